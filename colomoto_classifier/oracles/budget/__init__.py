"""The errors of sets of columns: the fewest rows to leave out so that they classify the rest."""
