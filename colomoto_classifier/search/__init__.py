"""From observed states to the family of minimal classifiers, and their decoding."""
