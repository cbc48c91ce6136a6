"""MaBoSS's language and arithmetic, and its .cfg files."""
