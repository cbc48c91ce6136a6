"""Decision trees by plain recursion over listed states. Nothing here uses the package's search."""

import math
from functools import cache


def best_tree(labelled, costs):
    """Return the least cost and, at that cost, the fewest nodes; None if no tree decides.

    A labelled state is (levels, phenotype), and `costs` is by measurable position.
    """

    def splits(cell):
        for position, cost in costs.items():
            parts = {}
            for one in cell:
                parts.setdefault(one[0][position], set()).add(one)
            if len(parts) > 1:
                yield cost, list(map(frozenset, parts.values()))

    def is_decided(cell):
        return len({phenotype for _, phenotype in cell}) == 1

    @cache
    def least_cost(cell):
        options = (cost + max(map(least_cost, parts)) for cost, parts in splits(cell))
        return 0 if is_decided(cell) else min(options, default=math.inf)

    @cache
    def fewest_nodes(cell, budget):
        if least_cost(cell) > budget:
            return math.inf
        options = (1 + sum(fewest_nodes(p, budget - c) for p in parts) for c, parts in splits(cell))
        return 1 if is_decided(cell) else min(options)

    everything = frozenset(labelled)
    cost = least_cost(everything)
    return None if cost == math.inf else (cost, fewest_nodes(everything, cost))


def followed(plan, names, labelled, costs):
    """Follow a plan on every state, and return the cost of its dearest path and its nodes."""
    nodes, decided, dearest = {()}, {}, 0
    for state, phenotype in labelled:
        seen = {}
        while (name := plan.next(seen)) is not None:
            assert name not in seen
            seen[name] = state[names.index(name)]
            nodes.add(tuple(seen.items()))
        assert decided.setdefault(tuple(seen.items()), phenotype) == phenotype
        dearest = max(dearest, sum(costs[names.index(name)] for name in seen))
    return dearest, len(nodes)
