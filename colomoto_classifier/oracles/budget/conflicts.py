"""The graph of the rows that some columns confuse. It is never stored whole."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.arrays import Indices, distinct_rows, index_of, mask_of_flags
from colomoto_classifier.oracles.budget.weights import Weights, sums_by

_BITS_KEPT = 1 << 28


class Conflicts:
    """A node is the rows that are equal in levels and phenotype, and weighs what they do.

    Nodes are numbered by their first row, so nothing depends on the order of columns or levels.
    """

    def __init__(
        self, levels: NDArray[np.int8], ranks: Indices, weights: Weights | None = None
    ) -> None:
        firsts, self.node_of_row = distinct_rows(levels, ranks)
        self.weights: list[int] = sums_by(self.node_of_row, weights).tolist()
        self.ranks: list[int] = ranks[firsts].tolist()
        self._levels, node_ranks = levels[firsts], ranks[firsts]
        self._index = index_of(self._levels, self._levels.max(axis=0) + 1)
        remembered = lru_cache(maxsize=_BITS_KEPT // len(firsts))
        self.of_rank = remembered(lambda rank: mask_of_flags(node_ranks == rank))
        self.neighbours = remembered(self._neighbours)

    def parts(self) -> Iterator[int]:
        """Yield each connected set of two nodes or more."""
        seen = bytearray(len(self.weights))
        for start in range(len(seen)):
            if seen[start] or not self.neighbours(start):
                continue
            part = pending = 1 << start
            while pending:
                node = first_of(pending)
                seen[node] = True
                new = self.neighbours(node) & ~part
                part, pending = part | new, pending & pending - 1 | new
            yield part

    def ranks_in(self, part: int) -> list[int]:
        return sorted({self.ranks[node] for node in elements_of(part)})

    def _neighbours(self, node: int) -> int:
        nodes = self._index.all_rows ^ self.of_rank(self.ranks[node])
        for at_level, level in zip(self._index.at_level, self._levels[node].tolist(), strict=True):
            if level != UNKNOWN and not (nodes := nodes & at_level[level]):
                break
        return nodes
