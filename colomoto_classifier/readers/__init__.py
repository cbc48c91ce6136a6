"""Files, URLs and live objects as networks and tables; one module a format."""
