"""Close the gap between the best plan so far and the proved lower bound."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from colomoto_classifier.limits import EFFORT_FOR_A_PANELS_TREE, EFFORT_TO_GROW_AGAIN, FIRST_EFFORT
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Pairs
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.fitting import Fitting, Hitting
from colomoto_classifier.plans.growing import Growing
from colomoto_classifier.plans.pool import Pool, StateSource
from colomoto_classifier.plans.shrinking import Shrinking
from colomoto_classifier.plans.tree import Tree
from colomoto_classifier.search.lightest import LightestSets


class PricedMarker(NamedTuple):
    price: int
    position: int
    level_count: int


class Draft(NamedTuple):
    """The best plan so far: a tree or, if that is too large to build, a panel to read in order."""

    route: Tree | tuple[int, ...]
    cost: int
    errors: int = 0
    has_fewest_errors: bool = True
    """Whether it is proved that no plan of this cost has fewer."""


class LowerBound(NamedTuple):
    """No plan costs less than this."""

    cost: int


class Planner:
    def __init__(self, markers: Sequence[PricedMarker], pairs: Pairs, finder: StateSource) -> None:
        """The markers come cheapest first, and together they tell the phenotypes apart."""
        self._positions = [marker.position for marker in markers]
        self._effort = effort = Effort()
        self._hitting = Hitting([marker.price for marker in markers], effort)
        self._pool = Pool(finder, [marker.level_count for marker in markers], effort)
        self._fitting = Fitting(self._pool, self._hitting, effort)
        self._growing = Growing(self._pool, self._fitting, self._hitting.prices)
        # A fixed panel is a plan too, and gives the first bound. Of equal prices the smaller wins.
        weights = [marker.price * (len(markers) + 1) + 1 for marker in markers]
        self._panels = LightestSets(pairs, weights)
        self._estimates = self._panels.estimates()
        self._panel = self._panels.greedy() or 0
        self._tree: int | None = None
        self._lower, self._upper = 0, self._hitting.price(self._panel)

    def improvements(self) -> Iterator[Draft | LowerBound]:
        has_many_states = len(self._pool.states) > 1
        yield from self._take_panel(self._panel, FIRST_EFFORT)
        effort, greedy = FIRST_EFFORT, None
        while self._lower < self._upper:
            with self._effort.at_most(effort):
                self._find_cheapest_panel()
            if self._tree is None or self._hitting.price(self._panel) < self._upper:
                yield from self._take_panel(self._panel, effort)
            yield from self._raise_bound(effort)
            # On a few sampled states a greedy tree is poor, and only swells the pool.
            is_promising = has_many_states or self._tree is None
            if greedy is None and is_promising and self._lower < self._upper:
                with self._effort.at_most(2 * effort):
                    greedy = self._growing.greedily((1 << len(self._positions)) - 1)
                    if self._growing.forest.costs[greedy] < self._upper:
                        yield self._take(greedy)
            with self._effort.at_most(effort):
                while self._lower < self._upper:
                    yield self._attempt(self._upper - 1)
            effort *= 2
        yield from self._shrink()

    def _find_cheapest_panel(self) -> None:
        """Each call goes on where the last one ran out of effort."""
        targets = self._panels.targets
        known = len(targets)
        for weight, panel in self._estimates:
            price = weight // (len(self._positions) + 1)
            if panel is not None or price >= self._upper:
                self._panel, self._estimates = panel or self._panel, iter(())
                return
            calls, known = len(targets) - known, len(targets)
            self._effort.spend(20 + known // 10 + calls * (200 + 5 * len(self._positions)))

    def _raise_bound(self, effort: int) -> Iterator[Draft | LowerBound]:
        """Try ever higher costs, in steps of an eighth of the gap between the bounds."""
        with self._effort.at_most(effort):
            while self._lower < self._upper:
                yield self._attempt(self._lower + (self._upper - self._lower) // 8)

    def _attempt(self, max_cost: int) -> Draft | LowerBound:
        report("planning")
        if (tree := self._growing.within(max_cost)) is not None:
            return self._take(tree)
        self._lower = max_cost + 1
        return LowerBound(self._lower)

    def _take_panel(self, panel: int, effort: int) -> Iterator[Draft]:
        self._tree, self._upper = None, self._hitting.price(panel)
        yield Draft(tuple(self._positions[marker] for marker in elements_of(panel)), self._upper)
        with self._effort.at_most(effort):
            yield self._take(self._growing.greedily(panel))

    def _take(self, tree: int) -> Draft:
        forest = self._growing.forest
        self._tree, self._upper = tree, forest.costs[tree]
        return Draft(forest.tree(tree, self._positions), self._upper)

    def _shrink(self) -> Iterator[Draft]:
        report("making the plan smaller")
        if self._tree is None:
            yield from self._take_panel(self._panel, EFFORT_FOR_A_PANELS_TREE)
        if (tree := self._tree) is None:
            return
        growing, sizes = self._growing, self._growing.forest.sizes
        with self._effort.at_most(EFFORT_TO_GROW_AGAIN):
            while (again := growing.afresh(self._upper)) is not None and sizes[again] < sizes[tree]:
                yield self._take(tree := again)
        shrinking = Shrinking(self._pool, self._hitting, self._fitting, growing, self._effort)
        yield self._take(shrinking.shrunk(tree, self._upper))
