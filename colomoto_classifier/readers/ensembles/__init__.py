"""Many models at once: archives, folders and collections, and AEON's partly specified models."""
