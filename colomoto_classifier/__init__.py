"""Minimal classifiers of the phenotypes of a logical model."""
