"""Plans within a budget of errors, on a table. A leaf predicts the majority of its rows.

A row that lacks a reading on its path reaches no leaf, and so is wrong. The search maximises the
weight that is right, which adds up over the branches of a node.
"""
