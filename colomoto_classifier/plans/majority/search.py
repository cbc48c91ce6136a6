"""The most weight that a tree within a cost gets right: branch and bound with a cache.

As in MurTree (Demirović et al. 2022), the last two readings of a path are not searched, but follow
from the counts of all pairs of markers.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.oracles.arrays import Indices
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.majority.rows import MergedRows, Tally

LEAF = -1
ONE_STEP, THREE_STEPS = 3, 7
"""The fewest nodes of a tree that is not a leaf, and of one that beats all trees of two steps."""
_MOST_NODES_KEPT = 2_000_000


@dataclass(frozen=True)
class Subproblem:
    path: int
    """The readings that lead here, as a bit mask."""
    max_cost: int
    """What the tree below may cost."""
    rows: Indices = field(compare=False)


class Option(NamedTuple):
    """The best trees that start with one marker."""

    marker: int
    right: int
    leaves: int
    inner: list[tuple[int, int]]
    """The readings of the marker after which they go on, each with a lower bound on that size."""

    @property
    def least_size(self) -> int:
        return 1 + self.leaves + sum([size for _, size in self.inner])


class MajoritySearch:
    def __init__(self, rows: MergedRows, prices: Sequence[int], effort: Effort) -> None:
        self._rows, self._prices, self._effort = rows, prices, effort
        self._known: dict[tuple[int, int], tuple[int, int | None]] = {}
        """By path and cost: an upper bound, and the first marker of a tree that attains it."""
        self._two_deep: dict[tuple[int, int], int] = {}

    def child(self, node: Subproblem, reading: int) -> Subproblem:
        left = node.max_cost - self._prices[self._rows.marker_of[reading]]
        return Subproblem(node.path | 1 << reading, left, self._rows.showing(node.rows, reading))

    def most_right(self, node: Subproblem, wanted: int = 0) -> int:
        """Return the optimum if it is at least `wanted`, and otherwise a bound below that."""
        return self.best(node, wanted)[0]

    def best(self, node: Subproblem, wanted: int = 0) -> tuple[int, int | None]:
        """Like `most_right`, with the first marker: `LEAF` for none, and None with a mere bound."""
        known = self._known.get((node.path, node.max_cost))
        if known and (known[1] is not None or known[0] < wanted):
            return known
        best: tuple[int, int | None] = self._rows.majority(node.rows)[0], LEAF
        ceiling = known[0] if known else self._rows.attainable(node.rows)
        if best[0] < ceiling and node.max_cost >= self._prices[0]:
            for option in self.options(node, max(wanted, best[0] + 1), with_ties=False):
                best = option.right, option.marker
                if option.right == ceiling:
                    break
            if best[0] < wanted - 1:
                best = wanted - 1, None
        if len(self._known) + len(self._two_deep) > _MOST_NODES_KEPT:
            self._known.clear()
            self._two_deep.clear()
        self._known[node.path, node.max_cost] = best
        return best

    def options(self, node: Subproblem, wanted: int, *, with_ties: bool) -> Iterator[Option]:
        """Yield the first markers of trees that get at least `wanted` right.

        Without ties, each must also beat the one before.
        """
        tally = self._rows.tally(node.rows)
        splitting = {m: r for m, r in tally.readings.items() if self._prices[m] <= node.max_cost}
        self._effort.spend(100 + tally.by_phenotype.size // 5 + len(splitting))
        if not splitting:
            return
        low, high = self._bounds(node, tally, splitting)
        shallow = low.copy()
        order = sorted(splitting, key=lambda marker: -sum([low[r] for r in splitting[marker]]))
        if not with_ties and not self._rows.has_empty_cells:
            # A free reading never makes a tree worse.
            order = [marker for marker in order if not self._prices[marker]][:1] or order
        for marker in order:
            right = sum([high[reading] for reading in splitting[marker]])
            for reading in sorted(splitting[marker], key=lambda r: low[r] - high[r]):
                if right >= wanted and low[reading] < high[reading]:
                    needed = wanted - right + high[reading]
                    low[reading] = self.most_right(self.child(node, reading), needed)
                    right += low[reading] - high[reading]
            if right >= wanted:
                inner = [
                    (
                        r,
                        ONE_STEP
                        if low[r] == shallow[r] or self._rows.dropped_bits
                        else THREE_STEPS,
                    )
                    for r in splitting[marker]
                    if low[r] > tally.majority[r]
                ]
                yield Option(marker, right, len(splitting[marker]) - len(inner), inner)
                wanted = wanted if with_ties else right + 1

    def _bounds(
        self, node: Subproblem, tally: Tally, splitting: dict[int, list[int]]
    ) -> tuple[list[int], list[int]]:
        """Return, by reading, a lower and an upper bound on what the best subtree gets right."""
        prices, dropped = self._prices, self._rows.dropped_bits
        cheapest = [prices[marker] for marker in islice(splitting, 4)]
        # The most readings on a path below this node, counted up to 4.
        depth = sum(sum(cheapest[:k]) <= node.max_cost for k in range(1, len(cheapest) + 1))
        low, high = tally.majority.copy(), tally.attainable.copy()
        if depth == 1:
            return low, low
        readings = [reading for some in splitting.values() for reading in some]
        if depth == 2:
            self._effort.spend(100 + tally.by_phenotype.size * len(prices) // 500)
            by_reading = self._rows.right_one_deep(node.rows, node.max_cost)
            rounded = [by_reading[reading] for reading in readings]
        else:
            rounded = self._right_two_deep(node, readings, tally)
        rounding = len(node.rows) << dropped if dropped else 0
        for reading, right in zip(readings, rounded, strict=True):
            low[reading] = max(low[reading], right << dropped)
            if (
                depth <= 3
                or prices[self._rows.marker_of[reading]] + sum(cheapest[:3]) > node.max_cost
            ):
                high[reading] = min(high[reading], low[reading] + rounding)
        return low, high

    def _right_two_deep(self, node: Subproblem, readings: list[int], tally: Tally) -> list[int]:
        marker_of, known = self._rows.marker_of, self._two_deep
        keys = {
            r: (node.path | 1 << r, node.max_cost - self._prices[marker_of[r]]) for r in readings
        }
        new = [
            r for r in readings if keys[r] not in known and tally.majority[r] < tally.attainable[r]
        ]
        if new:
            self._effort.spend(100 + len(new) * tally.by_phenotype.size * len(self._prices) // 500)
            found = self._rows.right_two_deep(node.rows, new, [keys[r][1] for r in new])
            known.update(zip(map(keys.__getitem__, new), found, strict=True))
        return [known.get(keys[reading], 0) for reading in readings]
