"""Raise the cost until a tree is within the budget, then make that tree simple."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import EFFORT_TO_SIMPLIFY
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.table import TableOracle
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.fewest_markers import FewestMarkers, Split
from colomoto_classifier.plans.majority.rows import MergedRows
from colomoto_classifier.plans.majority.search import (
    LEAF,
    MajoritySearch,
    Option,
    Subproblem,
)
from colomoto_classifier.plans.planner import Draft, LowerBound, PricedMarker
from colomoto_classifier.plans.tree import Forest

_GROWTH_OF_EFFORT = 10


class MajorityPlanner:
    def __init__(self, markers: Sequence[PricedMarker], oracle: TableOracle) -> None:
        """The markers come cheapest first."""
        self._positions = [marker.position for marker in markers]
        self._prices = [marker.price for marker in markers]
        self._total = oracle.samples.total
        self._wanted = self._total - oracle.samples.max_errors
        self._rows = MergedRows(oracle, self._positions, self._prices)
        self._forest, self._effort = Forest(), Effort()
        self._search = MajoritySearch(self._rows, self._prices, self._effort)
        self._greedy_choices: dict[int, int | None] = {}
        self._options: dict[Subproblem, list[Option]] = {}
        self._sizes: dict[Subproblem, tuple[int, bool]] = {}
        """A lower bound on the size of an optimal tree, and whether some tree attains it."""

    def improvements(self) -> Iterator[Draft | LowerBound]:
        """Yield ever better plans and bounds. If no tree is within the budget, none is a plan."""
        lower, upper, optimum = 0, sum(self._prices), None
        for cost in _rising_costs(upper):
            right, tree = self._greedy(self._root(cost))
            if right >= self._wanted:
                upper = self._forest.costs[tree]
                yield self._draft(tree, right, has_fewest_errors=right == self._total)
                break
        costs = _rising_costs(upper)
        while lower <= upper:
            report("planning")
            root = self._root(next(costs) if optimum is None else upper)
            if (right := self._search.most_right(root, self._wanted)) < self._wanted:
                yield LowerBound(lower := root.max_cost + 1)
                continue
            tree = self._first_optimal(root)
            optimum, upper = self._root(self._forest.costs[tree]), self._forest.costs[tree] - 1
            yield (draft := self._draft(tree, right))
        if optimum:
            report("making the plan smaller")
            tree = self._simplest(optimum, 0, self._effort.spent + EFFORT_TO_SIMPLIFY)
            yield draft._replace(route=self._forest.tree(tree, self._positions))

    def _root(self, max_cost: int) -> Subproblem:
        return Subproblem(0, max_cost, self._rows.all)

    def _draft(self, tree: int, right: int, *, has_fewest_errors: bool = True) -> Draft:
        route, cost = self._forest.tree(tree, self._positions), self._forest.costs[tree]
        return Draft(route, cost, self._total - right, has_fewest_errors)

    def _split(self, node: Subproblem, marker: int) -> Split[Subproblem]:
        readings = self._rows.readings_of(node.rows, marker)
        return Split(marker, [(self._rows.level(r), self._search.child(node, r)) for r in readings])

    def _greedy(self, node: Subproblem) -> tuple[int, int]:
        """Return what is right and the tree, by Gini impurity, cut off at the node's cost."""
        right, code = self._rows.majority(node.rows)
        if node.path not in self._greedy_choices:
            self._greedy_choices[node.path] = self._purest(node, right)
        marker = self._greedy_choices[node.path]
        if marker is not None and self._prices[marker] <= node.max_cost:
            below = {k: self._greedy(child) for k, child in self._split(node, marker).branches}
            if (more := sum(weight for weight, _ in below.values())) > right:
                branches = [(level, tree) for level, (_, tree) in below.items()]
                return more, self._forest.step(marker, self._prices[marker], branches)
        return right, self._forest.leaf(code)

    def _purest(self, node: Subproblem, right: int) -> int | None:
        if right == self._rows.attainable(node.rows):
            return None
        tally = self._rows.tally(node.rows)
        if not tally.readings:
            return None
        shares = (tally.by_phenotype / self._total).astype(float)
        purity = ((shares**2).sum(axis=0) / np.maximum(shares.sum(axis=0), 1e-300)).tolist()
        after = {m: sum([purity[r] for r in some]) for m, some in tally.readings.items()}
        worst = min(after.values())
        return max(after, key=lambda m: (after[m] - worst) / (self._prices[m] or 1e-3))

    def _first_optimal(self, node: Subproblem) -> int:
        marker = self._search.best(node)[1]
        if marker is None or marker == LEAF:
            return self._forest.leaf(self._rows.majority(node.rows)[1])
        below = [(k, self._first_optimal(child)) for k, child in self._split(node, marker).branches]
        return self._forest.step(marker, self._prices[marker], below)

    def _simplest(self, node: Subproblem, used: int, end: int) -> int:
        """Return an optimal tree, as small as the effort up to `end` finds, with few markers.

        Subtrees come first. A node costs many times what they did, which tells if it is in reach.
        """
        marker, start = self._search.best(node)[1], self._effort.spent
        if marker is None or marker == LEAF:
            return self._first_optimal(node)
        branches, elsewhere = [], used | 1 << marker
        for level, child in self._split(node, marker).branches:
            branches.append((level, tree := self._simplest(child, elsewhere, end)))
            elsewhere |= self._forest.markers[tree]
        if _GROWTH_OF_EFFORT * (self._effort.spent - start) < end - self._effort.spent:
            with self._effort.at_most((end - self._effort.spent) // 2):
                forest, prices = self._forest, self._prices
                return FewestMarkers(self._choices, forest, prices, self._effort, used).tree(node)
        return self._forest.step(marker, self._prices[marker], branches)

    def _choices(self, node: Subproblem) -> Code | list[Split[Subproblem]]:
        """Return every way to start an optimal tree of the least size."""
        if (size := self._least_size(node, math.inf)) == 1:
            return self._rows.majority(node.rows)[1]
        options = self._optimal_options(node)
        smallest = (one for one in options if self._size_with(node, one, size + 1) == size)
        return [self._split(node, option.marker) for option in smallest]

    def _least_size(self, node: Subproblem, limit: float) -> int:
        """Return the least size of an optimal tree; from `limit` up, only a lower bound."""
        size, is_exact = self._sizes.get(node, (1, False))
        if not is_exact and size < limit:
            sizes = list[int]()
            for option in self._optimal_options(node):
                sizes.append(self._size_with(node, option, min([limit, *sizes])))
            size = min(sizes, default=1)
            self._sizes[node] = size, size < limit
        return size

    def _size_with(self, node: Subproblem, option: Option, limit: float) -> int:
        """Like `_least_size`, for the trees that start with one marker."""
        size = option.least_size
        for reading, least in option.inner:
            if size < limit:
                self._effort.spend(10)
                child = self._search.child(node, reading)
                size += max(0, self._least_size(child, limit - size + least) - least)
        return size

    def _optimal_options(self, node: Subproblem) -> list[Option]:
        if node not in self._options:
            self._effort.spend(30)
            right, marker = self._search.best(node)
            options = [] if marker == LEAF else self._search.options(node, right, with_ties=True)
            self._options[node] = sorted(options, key=lambda one: (one.least_size, one.marker))
        return self._options[node]


def _rising_costs(last: int) -> Iterator[int]:
    """The search time grows fast with the cost, so the steps are small."""
    cost = 0
    while cost < last:
        yield cost
        cost += 1 + cost // 6
    yield last
