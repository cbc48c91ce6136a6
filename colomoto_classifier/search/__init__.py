"""From observed states to the family of minimal classifiers; one algorithm a file."""
