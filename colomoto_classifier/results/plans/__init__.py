"""The result of `plan`, and its text, HTML, JSON and picture."""
