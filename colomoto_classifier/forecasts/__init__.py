"""Simulated cells, their fates, and the panels that foretell those. `task` drives the rest."""
