"""Results as text, HTML, exports and plots."""
