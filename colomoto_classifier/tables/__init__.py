"""Questions about measured samples, without a model."""
