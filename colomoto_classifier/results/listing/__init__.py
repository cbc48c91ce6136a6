"""The steady states and attractors that a model lists."""
