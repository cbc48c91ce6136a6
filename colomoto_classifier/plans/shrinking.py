"""Among the trees of one cost: the smallest, and then one with the fewest different markers."""

from typing import TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import (
    EFFORT_FOR_A_SUBTREE,
    EFFORT_FOR_FEWER_MARKERS,
    EFFORT_TO_SHRINK,
)
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.fewest_markers import FewestMarkers, Split
from colomoto_classifier.plans.fitting import Fitting, Hitting
from colomoto_classifier.plans.growing import Growing
from colomoto_classifier.plans.pool import PathReadings, Pool
from colomoto_classifier.plans.tree import Step

_Node: TypeAlias = tuple[int, int, int]
"""A subset, what its tree may cost, and the least size of such a tree."""


class Shrinking:
    """Replaces each subtree by the smallest possible, from the leaves up, while effort lasts.

    Ties go to the first in the markers' order, so the result does not depend on the pool.
    """

    def __init__(
        self, pool: Pool, hitting: Hitting, fitting: Fitting, growing: Growing, effort: Effort
    ) -> None:
        self._pool, self._fitting, self._growing, self._effort = pool, fitting, growing, effort
        self._hitting, self._forest = hitting, growing.forest
        self._end = effort.spent + EFFORT_TO_SHRINK
        # By subset and cost: a lower bound on the size, and the root of a tree that attains it.
        self._at_least: dict[tuple[int, int], int] = {}
        self._roots: dict[tuple[int, int], int] = {}
        self._smallest: set[PathReadings] = set()
        """The paths below which the tree is known to be the smallest."""

    def shrunk(self, tree: int, max_cost: int) -> int:
        tree = self._smaller(tree, max_cost, ())[0]
        self._end = self._effort.spent + EFFORT_FOR_FEWER_MARKERS
        return self._with_fewer_markers(tree, max_cost, (), 0)

    def _smaller(self, tree: int, max_cost: int, readings: PathReadings) -> tuple[int, bool]:
        """Return a tree within `max_cost` that is no larger, and whether it is the smallest."""
        forest = self._forest
        if not isinstance(node := forest.nodes[tree], Step):
            return tree, True
        marker, price = node.position, self._hitting.prices[node.position]
        below = {
            level: self._smaller(number, max_cost - price, (*readings, (marker, level)))
            for level, number in node.branches
        }
        tree = forest.step(marker, price, [(level, one[0]) for level, one in below.items()])
        if self._effort.spent < self._end and all(is_smallest for _, is_smallest in below.values()):
            with self._effort.at_most(min(EFFORT_FOR_A_SUBTREE, self._end - self._effort.spent)):
                while self._size(self._pool.showing(readings), max_cost, forest.sizes[tree] + 1):
                    known = (1 << len(self._pool.states)) - 1
                    if (smallest := self._proved(readings, max_cost, known)) is not None:
                        self._smallest.add(readings)
                        return smallest, True
        return tree, False

    def _with_fewer_markers(
        self, tree: int, max_cost: int, readings: PathReadings, used: int
    ) -> int:
        """Return a tree of the same size. The markers in `used` are read elsewhere in the plan."""
        forest, prices = self._forest, self._hitting.prices
        count = (forest.markers[tree] & ~used).bit_count()
        if not isinstance(node := forest.nodes[tree], Step) or not count:
            return tree
        if readings in self._smallest:
            with self._effort.at_most((self._end - self._effort.spent) // 2):
                while True:
                    subset = self._pool.showing(readings)
                    size = self._size(subset, max_cost, forest.sizes[tree] + 1)
                    assert size
                    search = FewestMarkers(self._choices, forest, prices, self._effort, used)
                    other = search.tree((subset, max_cost, size))
                    if size == forest.sizes[tree] and (
                        (forest.markers[other] & ~used).bit_count() >= count
                    ):
                        return tree
                    if (confirmed := self._confirmed(other, readings)) is not None:
                        return confirmed
        marker, branches = node.position, dict(node.branches)
        for level, below in node.branches:
            elsewhere = used | 1 << marker
            for other_level, other in branches.items():
                elsewhere |= forest.markers[other] if other_level != level else 0
            path = (*readings, (marker, level))
            left = max_cost - prices[marker]
            branches[level] = self._with_fewer_markers(below, left, path, elsewhere)
        return forest.step(marker, prices[marker], branches.items())

    def _choices(self, node: _Node) -> Code | list[Split[_Node]]:
        """Return every way to start a tree of the least size."""
        (subset, max_cost, size), pool, prices = node, self._pool, self._hitting.prices
        if size == 1:
            return pool.first(subset).code
        # `candidates` names only the cheapest of the markers that split the subset alike.
        candidates = self._fitting.candidates(subset, min(max_cost, size // 2 * prices[-1]))
        promising = {frozenset(part for _, part in pool.parts(subset, m)) for m in candidates}
        splits = []
        for marker in elements_of(self._hitting.affordable(max_cost)):
            self._effort.spend(3)
            parts, left = pool.parts(subset, marker), max_cost - prices[marker]
            if frozenset(part for _, part in parts) in promising and (
                sizes := self._sizes([part for _, part in parts], left, size + 1)
            ):
                branches = [(k, (part, left, sizes[part])) for k, part in parts]
                splits.append(Split(marker, branches))
        return splits

    def _confirmed(self, tree: int, readings: PathReadings) -> int | None:
        """Return the tree with proved leaves, or put a counterexample in the pool."""
        if not isinstance(node := self._forest.nodes[tree], Step):
            return self._growing.leaf(readings)
        branches, marker = dict(node.branches), node.position
        if list(self._growing.levels(readings, marker)) != list(branches):
            return None
        for level, below in node.branches:
            if (confirmed := self._confirmed(below, (*readings, (marker, level)))) is None:
                return None
            branches[level] = confirmed
        return self._forest.step(marker, self._hitting.prices[marker], branches.items())

    def _sizes(self, parts: list[int], max_cost: int, limit: int) -> dict[int, int] | None:
        """Return the least size for each part, if with their root that is below the limit."""
        sizes = {
            part: self._least_size(part, max_cost) for part in sorted(parts, key=int.bit_count)
        }
        for part, bound in sizes.items():
            size = self._size(part, max_cost, limit - 1 - sum(sizes.values()) + bound)
            if size is None:
                return None
            sizes[part] = size
        return sizes

    def _size(self, subset: int, max_cost: int, limit: int) -> int | None:
        """Return the least size of a tree on the pool, if it is below the limit."""
        pool, prices, key = self._pool, self._hitting.prices, (subset, max_cost)
        if (least := self._least_size(subset, max_cost)) >= limit:
            return None
        if least == 1 or key in self._roots:
            return least
        best = None
        # A tree of few nodes has no long path, and so cannot cost much.
        usable = min(max_cost, (limit - 2) // 2 * prices[-1])
        for marker in sorted(self._fitting.candidates(subset, usable)):
            self._effort.spend(10)
            parts = [part for _, part in pool.parts(subset, marker)]
            if sizes := self._sizes(parts, max_cost - prices[marker], limit):
                limit, best = 1 + sum(sizes.values()), marker
                if limit == least:
                    break
        self._at_least[key] = limit
        if best is None:
            return None
        self._roots[key] = best
        return limit

    def _least_size(self, subset: int, max_cost: int) -> int:
        if known := self._at_least.get((subset, max_cost)):
            return known
        phenotypes = sum(1 for _ in self._pool.phenotypes(subset))
        steps = -(-(phenotypes - 1) // (self._fitting.most_levels - 1))
        return phenotypes + steps

    def _proved(self, readings: PathReadings, max_cost: int, known: int) -> int | None:
        """Return the tree that `_size` found on the known states, unless new states refute it."""
        pool, growing = self._pool, self._growing
        if not (subset := pool.showing(readings) & known):
            return None
        if pool.is_pure(subset):
            return growing.leaf(readings)
        marker = self._roots[subset, max_cost]
        price, branches = self._hitting.prices[marker], []
        levels = list(growing.levels(readings, marker))
        for level in levels:
            below = self._proved((*readings, (marker, level)), max_cost - price, known)
            if below is not None:
                branches.append((level, below))
        return self._forest.step(marker, price, branches) if len(branches) == len(levels) else None
