"""Answers about the members of a request: whose a state is, and how many must be left out."""
