"""Rings, set families and normal forms, on BRiAl."""
