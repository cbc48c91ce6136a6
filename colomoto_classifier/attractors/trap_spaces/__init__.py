"""The minimal trap spaces as a lazy constraint, so that they are never listed."""
