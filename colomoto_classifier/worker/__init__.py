"""Runs the long work in a child process.

BRiAl, clingo, AEON and the SAT solver cannot all be interrupted, and some abort when memory runs
out. A child can always be stopped, and its death leaves the notebook standing.
"""
