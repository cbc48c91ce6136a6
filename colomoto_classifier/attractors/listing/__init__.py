"""Steady states and attractors as lists and counts."""
