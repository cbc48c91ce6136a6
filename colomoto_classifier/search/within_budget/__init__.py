"""Searches that use the errors of a set, and so work only on a table."""
