"""Build trees that hold on all observed states. A counterexample to a leaf joins the pool."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.attractors.phenotypes import joined
from colomoto_classifier.plans.fitting import Fitting
from colomoto_classifier.plans.pool import PathReadings, Pool
from colomoto_classifier.plans.tree import Forest


class Growing:
    """Turns the choices of `Fitting` into proved trees, each returned as its number in `forest`."""

    def __init__(self, pool: Pool, fitting: Fitting, prices: Sequence[int]) -> None:
        self.forest = Forest()
        self._pool, self._fitting, self._prices = pool, fitting, prices
        self._proved: dict[int, int] = {}
        # A greedy tree that ran out of effort goes on from its finished subtrees.
        self._greedy: dict[tuple[int, PathReadings], int] = {}
        self._leaves: dict[frozenset[tuple[int, int]], int] = {}

    def within(self, max_cost: int, path: int = 0, readings: PathReadings = ()) -> int | None:
        """Return a tree for the states with these readings, or None if each costs too much."""
        known = self._proved.get(path)
        if known is not None and self.forest.costs[known] <= max_cost:
            return known
        if (leaf := self.leaf(readings)) is not None:
            return leaf
        fitting = self._fitting
        # A branch can fail only by adding counterexamples to the pool, so this loop ends.
        while (
            marker := fitting.first_marker(path, self._pool.showing(readings), max_cost)
        ) is not None:
            price, branches = self._prices[marker], []
            for level in self.levels(readings, marker):
                longer = fitting.longer(path, marker, level)
                below = self.within(max_cost - price, longer, (*readings, (marker, level)))
                if below is None:
                    break
                branches.append((level, below))
            else:
                self._proved[path] = self.forest.step(marker, price, branches)
                return self._proved[path]
        return None

    def afresh(self, max_cost: int) -> int | None:
        """Like `within`, but keep no choice that was made when fewer states were known."""
        self._proved.clear()
        self._fitting.forget_trees()
        return self.within(max_cost)

    def greedily(self, markers: int, readings: PathReadings = ()) -> int:
        """Return the greedy tree by information gain. The markers together must classify."""
        if (leaf := self.leaf(readings)) is not None:
            return leaf
        if (markers, readings) in self._greedy:
            return self._greedy[markers, readings]
        gains = self._pool.gains(self._pool.showing(readings), markers)
        marker = max(gains, key=lambda m: gains[m] / (self._prices[m] or 1e-3))
        branches = [
            (level, self.greedily(markers, (*readings, (marker, level))))
            for level in self.levels(readings, marker)
        ]
        tree = self.forest.step(marker, self._prices[marker], branches)
        self._greedy[markers, readings] = tree
        return tree

    def leaf(self, readings: PathReadings) -> int | None:
        """Return a leaf if the readings decide the phenotype; else put two that fit in the pool."""
        pool, key = self._pool, frozenset(readings)
        while key not in self._leaves:
            if not pool.is_pure(subset := pool.showing(readings)):
                return None
            if not pool.extend(readings, unlike=(states := pool.one_of_each(subset))):
                self._leaves[key] = self.forest.leaf(joined(state.code for state in states))
        return self._leaves[key]

    def levels(self, readings: PathReadings, marker: int) -> Iterator[int]:
        """Yield the levels that the marker can take next. Each gets a state in the pool."""
        for level in range(len(self._pool.at_level[marker])):
            longer = (*readings, (marker, level))
            if self._pool.showing(longer) or self._pool.extend(longer):
                yield level
