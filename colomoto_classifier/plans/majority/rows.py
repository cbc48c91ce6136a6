"""The rows that reach a node of a tree, and the best that one or two more readings do on them."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.oracles.arrays import Indices, changes, distinct_rows
from colomoto_classifier.oracles.budget.cover import wrong_rows
from colomoto_classifier.oracles.budget.products import Numbers, Products
from colomoto_classifier.oracles.budget.weights import rounded_down, sums_by
from colomoto_classifier.oracles.table import TableOracle


class Tally(NamedTuple):
    """Weights by reading, for the rows of one node that show it."""

    by_phenotype: Numbers
    majority: list[int]
    attainable: list[int]
    """The most that any tree gets right, as equal rows reach the same leaf."""
    readings: dict[int, list[int]]
    """For each marker that splits the rows, its readings that occur."""


class MergedRows:
    """Equal rows are merged and sorted by phenotype. A reading is a marker at one level."""

    def __init__(
        self, oracle: TableOracle, positions: Sequence[int], prices: Sequence[int]
    ) -> None:
        levels = oracle.samples.table.levels[:, list(positions)]
        firsts, merged = distinct_rows(levels, oracle.priorities)
        order = oracle.priorities[firsts].argsort(kind="stable")
        levels, self._ranks = levels[firsts[order]], oracle.ranks[firsts[order]]
        self._priorities = oracle.priorities[firsts[order]]
        self._weights = sums_by(merged, oracle.weights)[order]
        rounded, self.dropped_bits = rounded_down(self._weights)
        self._products = Products(levels, self._priorities, rounded)
        # Adding 1 makes an empty cell a level of its own.
        outvoted = wrong_rows(levels + 1, self._priorities, self._weights)
        self._attainable = np.where(outvoted, 0, self._weights)
        self._shows, self._firsts = self._products.shows, self._products.firsts
        self.marker_of: list[int] = np.repeat(range(len(prices)), np.diff(self._firsts)).tolist()
        self.has_empty_cells = bool((levels < 0).any())
        self.all = np.arange(len(levels))
        self._prices = np.array(prices)

    def level(self, reading: int) -> int:
        return reading - int(self._firsts[self.marker_of[reading]])

    def readings_of(self, rows: Indices, marker: int) -> list[int]:
        first, end = self._firsts[marker : marker + 2]
        found: list[int] = (first + np.flatnonzero(self._shows[rows, first:end].any(0))).tolist()
        return found

    def showing(self, rows: Indices, reading: int) -> Indices:
        return np.compress(self._shows[rows, reading], rows)

    def majority(self, rows: Indices) -> tuple[int, Code]:
        """Return its weight and its phenotype. In a tie the commoner phenotype wins."""
        starts = self._starts(rows)
        sums = np.add.reduceat(self._weights[rows], starts)
        return int(sums.max()), (int(self._ranks[rows[starts[sums.argmax()]]]),)

    def attainable(self, rows: Indices) -> int:
        return int(self._attainable[rows].sum())

    def tally(self, rows: Indices) -> Tally:
        shows = self._shows[rows]
        by_phenotype = np.add.reduceat(shows * self._weights[rows, None], self._starts(rows))
        majority = by_phenotype.max(axis=0)
        readings: dict[int, list[int]] = {}
        for reading in np.flatnonzero(majority).tolist():
            readings.setdefault(self.marker_of[reading], []).append(reading)
        splitting = {marker: some for marker, some in readings.items() if len(some) > 1}
        attainable = self._attainable[rows] @ shows
        return Tally(by_phenotype, majority.tolist(), attainable.tolist(), splitting)

    def right_one_deep(self, rows: Indices, max_cost: int) -> list[int]:
        """By reading: the most that is right with it and one more, in rounded weights."""
        flags = np.zeros((1, len(self.all)), dtype=bool)
        flags[0, rows] = True
        (right,) = self._products.right_after_readings(flags)
        found: list[int] = self._best_second(right, np.array([max_cost]))[0].tolist()
        return found

    def right_two_deep(self, rows: Indices, readings: list[int], max_costs: list[int]) -> list[int]:
        """For each reading: the most that is right with two more, in rounded weights."""
        flags = np.zeros((len(readings), len(self.all)), dtype=bool)
        flags[:, rows] = self._shows[rows][:, readings].T
        found: list[int] = []
        for right in self._products.right_after_readings(flags):
            costs = np.array(max_costs[len(found) : len(found) + len(right)])
            by_marker = np.add.reduceat(self._best_second(right, costs), self._firsts[:-1], axis=1)
            found += by_marker.max(axis=1).tolist()
        return found

    @cached_property
    def _pair_prices(self) -> Numbers:
        """By reading and second marker. The reading's own marker stands for a leaf, and is free."""
        same = np.equal.outer(self.marker_of, range(len(self._prices)))
        return np.asarray(self._prices[self.marker_of, None] + np.where(same, 0, self._prices))

    def _best_second(self, right: Numbers, max_costs: Numbers) -> Numbers:
        if max_costs.min() < 2 * self._prices[-1]:
            right = right * (self._pair_prices <= max_costs[:, None, None])
        return np.asarray(right.max(axis=2), dtype=np.int64)

    def _starts(self, rows: Indices) -> Indices:
        return np.flatnonzero(changes(self._priorities[rows]))
