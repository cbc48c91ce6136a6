"""Trees that hold on all observed states: each leaf is proved, or its cell gains a state."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.plans.finders import Seen
from colomoto_classifier.plans.fitting import Fitting
from colomoto_classifier.plans.pool import Pool
from colomoto_classifier.plans.tree import Forest


class Growing:
    """Its trees are numbers in `forest`."""

    def __init__(self, pool: Pool, fitting: Fitting, prices: Sequence[int]) -> None:
        self.forest = Forest()
        self._pool, self._fitting, self._prices = pool, fitting, prices
        self._proved: dict[int, int] = {}
        self._leaves: dict[frozenset[tuple[int, int]], int] = {}

    def within(self, budget: int, path: int = 0, readings: Seen = ()) -> int | None:
        """Return a tree for the cell within the budget, or None if there is none."""
        known = self._proved.get(path)
        if known is not None and self.forest.costs[known] <= budget:
            return known
        if (leaf := self.leaf(readings)) is not None:
            return leaf
        fitting = self._fitting
        # A branch fails only on new states, and with those its marker is not chosen again.
        while (marker := fitting.first_marker(path, self._pool.cell(readings), budget)) is not None:
            price, branches = self._prices[marker], []
            for level in self.levels(readings, marker):
                longer = fitting.longer(path, marker, level)
                below = self.within(budget - price, longer, (*readings, (marker, level)))
                if below is None:
                    break
                branches.append((level, below))
            else:
                self._proved[path] = self.forest.step(marker, price, branches)
                return self._proved[path]
        return None

    def afresh(self, budget: int) -> int | None:
        """Like `within`, but keep no choice that was made when fewer states were known."""
        self._proved.clear()
        self._fitting.forget_trees()
        return self.within(budget)

    def greedily(self, markers: int, readings: Seen = ()) -> int:
        """Return a tree that always takes the most telling of some markers that are enough."""
        if (leaf := self.leaf(readings)) is not None:
            return leaf
        gains = self._pool.gains(self._pool.cell(readings), markers)
        marker = max(gains, key=lambda m: gains[m] / (self._prices[m] or 1e-3))
        branches = [
            (level, self.greedily(markers, (*readings, (marker, level))))
            for level in self.levels(readings, marker)
        ]
        return self.forest.step(marker, self._prices[marker], branches)

    def leaf(self, readings: Seen) -> int | None:
        """Return the cell as a leaf. If it is none, the pool then has two phenotypes in it."""
        pool, key = self._pool, frozenset(readings)
        if key not in self._leaves:
            cell = pool.cell(readings)
            if not pool.is_pure(cell) or pool.extend(readings, unlike=pool.first(cell)):
                return None
            self._leaves[key] = self.forest.leaf(pool.first(cell).code)
        return self._leaves[key]

    def levels(self, readings: Seen, marker: int) -> Iterator[int]:
        """Yield the levels that the marker takes in the cell. The pool has a state for each."""
        for level in range(len(self._pool.at_level[marker])):
            longer = (*readings, (marker, level))
            if self._pool.cell(longer) or self._pool.extend(longer):
                yield level
