"""Seeded tables with contradictions, and their errors by plain enumeration."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import pandas as pd

WEIGHTINGS = [None, "balanced", "whole", "too fine for floats"]


class NoisyTable:
    """Every other seed has unknown cells, and two seeds in three have three phenotypes or more."""

    def __init__(self, seed, names="ABCDE", rows=(8, 16), unknown=0.15):
        self.random = rng = random.Random(seed)
        self.names, unknown = list(names), unknown * (seed % 2)
        self.rows = [
            [None if rng.random() < unknown else rng.randint(0, 1 + (n == "A")) for n in names]
            for _ in range(rng.randint(*rows))
        ]
        if seed % 5 == 0:
            # An opposite twin.
            for row in self.rows:
                row[-1] = None if row[1] is None else 1 - row[1]
        kinds = ["B", "NK", "T", "other"][: 2 + seed % 3]
        self.labels = [*kinds, *(rng.choice(kinds) for _ in self.rows[len(kinds) :])]
        self.frame = pd.DataFrame(self.rows, columns=self.names).assign(type=self.labels)
        self.errors = cache(self._errors)
        self.row_weights = [1] * len(self.rows)

    def weights(self, weighting):
        """Return the option `weights`, and what it means in exact fractions."""
        if weighting == "balanced":
            sizes = Counter(self.labels)
            return weighting, [Fraction(len(self.rows), len(sizes) * sizes[k]) for k in self.labels]
        if weighting is None:
            return None, self.row_weights
        choices = [1, 2, 5] if weighting == "whole" else [1 / 3, 2 / 3, 1 / 70, 1]
        given = self.random.choices(choices, k=len(self.rows))
        return given, [Fraction(str(weight)) for weight in given]

    def distance(self, first, second, panel):
        pairs = [(first[k], second[k]) for k in map(self.names.index, panel)]
        return sum(a != b and None not in (a, b) for a, b in pairs)

    def confused_rows(self, panel, tolerate=0):
        return [
            (i, j)
            for i, j in combinations(range(len(self.rows)), 2)
            if self.labels[i] != self.labels[j]
            and self.distance(self.rows[i], self.rows[j], panel) <= tolerate
        ]

    def worst(self, panel, tolerate=0):
        return max(map(self.errors, combinations(panel, max(0, len(panel) - tolerate))))

    def subsets(self, names=None):
        names = self.names if names is None else names
        return [s for size in range(len(names) + 1) for s in combinations(names, size)]

    def minimal_sets(self, budget, tolerate=0, max_size=None):
        enough = [panel for panel in self.subsets() if self.worst(panel, tolerate) <= budget]
        minimal = [s for s in enough if not any(set(other) < set(s) for other in enough)]
        return [panel for panel in minimal if max_size is None or len(panel) <= max_size]

    def _errors(self, panel):
        """The rows that can stay are a clique among the pairs that are not confused."""
        graph = nx.complete_graph(len(self.rows))
        graph.remove_edges_from(self.confused_rows(panel))
        kept = (sum(self.row_weights[row] for row in rows) for rows in nx.find_cliques(graph))
        return sum(self.row_weights) - max(kept)
