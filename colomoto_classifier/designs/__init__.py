"""Plates that tell candidate models or mutants apart, and what their results say."""
