"""Files, URLs and live objects as networks and tables. `source` is the way in for models."""
