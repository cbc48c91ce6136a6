"""MaBoSS: the network in a .bnd file, and its parameters in a .cfg file."""
