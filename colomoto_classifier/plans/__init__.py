"""From an oracle to a decision tree of least worst-case cost.

A marker is an index into the measurable components, cheapest first, and its price is a whole
number. The cost of a tree is the price of its dearest path. The pool holds the observed states met
so far, and a subset is those of them that reach a node. Subsets and sets of markers are bit masks.
"""
