"""From an oracle to a decision tree of least worst-case cost.

A marker is an index into the measurable components, cheapest first. Sets of markers and sets of
sampled states are bit masks. A cell is the set of states that show the readings on a path.
"""
