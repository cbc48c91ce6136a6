"""What users type, checked, as one typed value."""
