"""From observed states to the family of minimal classifiers; each algorithm has a file."""
