"""Searches that use the errors of a set, whether those are rows of a table or models."""
