"""The kinds of observed states; one module a kind."""
