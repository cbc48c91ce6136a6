"""The observed states and their phenotypes, as constraints."""
