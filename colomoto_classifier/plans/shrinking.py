"""The smallest tree among those of one cost."""

from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.finders import Readings
from colomoto_classifier.plans.fitting import Fitting
from colomoto_classifier.plans.growing import Growing
from colomoto_classifier.plans.hitting import Hitting
from colomoto_classifier.plans.pool import Pool
from colomoto_classifier.plans.tree import Step

_EFFORT_FOR_A_SUBTREE = 300_000
_EFFORT_IN_ALL = 1_000_000


class Shrinking:
    """Replaces each subtree by the smallest possible, from the leaves up, while effort lasts.

    Ties go to the first in the markers' order, so the result does not depend on the pool.
    """

    def __init__(
        self, pool: Pool, hitting: Hitting, fitting: Fitting, growing: Growing, effort: Effort
    ) -> None:
        self._pool, self._fitting, self._growing, self._effort = pool, fitting, growing, effort
        self._hitting, self._forest = hitting, growing.forest
        self._end = effort.spent + _EFFORT_IN_ALL
        # By subset and cost: a lower bound on the size, and the root of a tree that attains it.
        self._at_least: dict[tuple[int, int], int] = {}
        self._roots: dict[tuple[int, int], int] = {}

    def shrunk(self, tree: int, max_cost: int, readings: Readings = ()) -> tuple[int, bool]:
        """Return a tree within `max_cost` that is no larger, and whether it is the smallest."""
        forest = self._forest
        if not isinstance(node := forest.nodes[tree], Step):
            return tree, True
        marker, price = node.position, self._hitting.prices[node.position]
        below = {
            level: self.shrunk(number, max_cost - price, (*readings, (marker, level)))
            for level, number in node.branches
        }
        tree = forest.step(marker, price, [(level, one[0]) for level, one in below.items()])
        if all(is_smallest for _, is_smallest in below.values()):
            with self._effort.at_most(min(_EFFORT_FOR_A_SUBTREE, self._end - self._effort.spent)):
                while self._size(self._pool.showing(readings), max_cost, forest.sizes[tree] + 1):
                    known = (1 << len(self._pool.states)) - 1
                    if (smallest := self._proved(readings, max_cost, known)) is not None:
                        return smallest, True
        return tree, False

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
            left = max_cost - prices[marker]
            parts = sorted((part for _, part in pool.parts(subset, marker)), key=int.bit_count)
            bounds = [self._least_size(part, left) for part in parts]
            size = 1 + sum(bounds)
            for part, bound in zip(parts, bounds, strict=True):
                if (below := self._size(part, left, limit - size + bound)) is None:
                    break
                size += below - bound
            else:
                limit, best = size, marker
                if size == least:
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

    def _proved(self, readings: Readings, max_cost: int, known: int) -> int | None:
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
