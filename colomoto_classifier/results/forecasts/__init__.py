"""What `forecast` returns, and how it is shown."""
