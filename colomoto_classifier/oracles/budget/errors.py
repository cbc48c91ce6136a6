"""The errors of sets of markers, exact and as quick lower bounds."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.arrays import Indices, indices_of, mask_of_flags
from colomoto_classifier.oracles.budget.cover import settle, wrong_rows
from colomoto_classifier.oracles.budget.partition import Counts, Partition
from colomoto_classifier.oracles.budget.products import Products
from colomoto_classifier.oracles.budget.weights import Weights, rounded_down, weight_of

_MOST_NUMBERS = 1 << 25


class _PairsWithin(NamedTuple):
    """Which pairs of the markers from `first` on may bring `start` within the budget."""

    start: tuple[int, ...]
    budget: int
    first: int
    lines: dict[int, int] | None
    """A bit mask for each marker that has any. None if counting without a matrix is quicker."""


class Errors:
    """Counts the errors of sets of markers. A marker is a column of `levels`.

    Filling the unknown cells in any way only removes conflicts, and so does rounding the weights
    down. So errors counted in that way are a lower bound. The exact ones are computed only where
    that bound does not settle a question.
    """

    def __init__(
        self, levels: NDArray[np.int8], ranks: Indices, weights: Weights | None = None
    ) -> None:
        self._levels, self._ranks, self._weights = levels, ranks, weights
        self.markers = levels.shape[1]
        self._with_empty_cells = mask_of_flags((levels == UNKNOWN).any(axis=0))
        self._filled = np.empty(levels.shape[::-1], dtype=np.int8)
        for marker, column in enumerate(levels.T):
            self._filled[marker] = _filled(column, ranks)
        self._rounded: NDArray[np.int64] | None
        self._rounded, self._dropped_bits = (None, 0) if weights is None else rounded_down(weights)
        self._counts = Counts(self._filled, ranks, self._rounded)
        self._path: list[tuple[int, Partition]] = []
        self._last_pairs: _PairsWithin | None = None
        self._is_within = lru_cache(maxsize=1 << 16)(self._decide)
        self._exact = lru_cache(maxsize=1 << 16)(self._count_wrong_rows)

    def of(self, markers: Iterable[int]) -> int:
        return self._exact(tuple(sorted(markers)))

    def are_within(self, markers: Sequence[int], budget: int) -> bool:
        if self._counts.errors(self._partition(markers)) > budget >> self._dropped_bits:
            return False
        return self._inexact(markers) != -1 or self._is_within(tuple(sorted(markers)), budget)

    def with_each(self, markers: Sequence[int], others: Sequence[int], budget: int) -> list[int]:
        """Return the errors with each of the others added; those above `budget` may be too low."""
        bounds = self._counts.errors_with_each(self._partition(markers), np.array(others, np.intp))
        errors, inexact = [b << self._dropped_bits for b in bounds.tolist()], self._inexact(markers)
        for index in np.flatnonzero(bounds <= budget >> self._dropped_bits).tolist():
            if inexact >> others[index] & 1:
                errors[index] = self.of([*markers, others[index]])
        return errors

    def within_with_each(self, markers: Sequence[int], others: int, budget: int) -> int:
        """Return those of the others, a bit mask, with which the markers are within the budget."""
        within = self._may_be_within(markers, others, budget >> self._dropped_bits)
        for other in elements_of(within and within & self._inexact(markers)):
            if not self._is_within(tuple(sorted([*markers, other])), budget):
                within ^= 1 << other
        return within

    def within_among(self, sets: Sequence[int], budget: int) -> list[bool]:
        """Like `are_within`, for many unrelated sets of markers that are bit masks."""
        bounds = self._counts.errors_of_each(sets)
        if bounds is None:
            return [self.are_within(elements_of(number), budget) for number in sets]
        return [
            bound <= budget >> self._dropped_bits
            and (
                not (self._dropped_bits or number & self._with_empty_cells)
                or self._is_within((*elements_of(number),), budget)
            )
            for number, bound in zip(sets, bounds, strict=True)
        ]

    def _inexact(self, markers: Sequence[int]) -> int:
        """Return the markers that, added to these, give only a bound; -1 if these alone do."""
        if self._dropped_bits or any(self._with_empty_cells >> marker & 1 for marker in markers):
            return -1
        return self._with_empty_cells

    def _may_be_within(self, markers: Sequence[int], others: int, budget: int) -> int:
        """Searches vary the last marker first, so one matrix answers many calls in a row."""
        if markers and others:
            start, last = tuple(markers[:-1]), markers[-1]
            lowest = min(last, (others & -others).bit_length() - 1)
            known = self._last_pairs
            if not (known and known[:2] == (start, budget) and known.first <= lowest):
                known = self._last_pairs = self._pairs_within(start, lowest, others, budget)
            if known.lines is not None:
                return known.lines.get(last, 0) & others
        columns = indices_of(others)
        flags = np.zeros(self.markers, dtype=bool)
        flags[columns] = self._counts.errors_with_each(self._partition(markers), columns) <= budget
        return mask_of_flags(flags)

    def _pairs_within(
        self, start: tuple[int, ...], first: int, others: int, budget: int
    ) -> "_PairsWithin":
        partition, columns = self._partition(start), np.arange(first, self.markers)
        if not self._is_matrix_quicker(partition, first, others.bit_count()):
            return _PairsWithin(start, budget, first, None)
        # Two more readings still leave errors in a pattern that shows many phenotypes. Where each
        # shows just two, that lower bound is 0 and rules out no column.
        if int(partition.groups[-1]) >= 2 * len(partition.first_groups):
            columns = columns[self._counts.floor_with_each(partition, columns) <= budget]
        if not len(columns):
            return _PairsWithin(start, budget, first, {})
        products = Products(self._filled[[*start, *columns]].T, self._ranks, self._rounded)
        within = products.errors_with_pairs(range(len(start)), len(start)) <= budget
        some = within.any(axis=1)
        flags = np.zeros((some.sum(), self.markers), dtype=bool)
        flags[:, columns] = within[some]
        lines = dict(zip(columns[some].tolist(), map(mask_of_flags, flags), strict=True))
        return _PairsWithin(start, budget, first, lines)

    def _is_matrix_quicker(self, partition: Partition, first: int, count: int) -> bool:
        """Compare one matrix with `count` passes over the rows, by their rough nanoseconds."""
        rows, width = len(partition.rows), sum(self._factors[first:])
        if not rows or max(width, len(self._ranks)) * sum(self._factors) > _MOST_NUMBERS:
            return False
        groups = int(partition.groups[-1]) + 1
        by_matrix = 50_000 * groups + (groups + rows // 50) * width**2
        return by_matrix < count * (50_000 + rows * count)

    @cached_property
    def _factors(self) -> list[int]:
        """How many columns of the matrix product each marker takes."""
        tops = self._filled.max(axis=1)
        return [1] * self.markers if tops.max() <= 1 else [top + 1 for top in tops.tolist()]

    def _decide(self, markers: tuple[int, ...], budget: int) -> bool:
        # Rows that the columns without unknown cells tell from all others play no part.
        filled = [marker for marker in markers if not self._with_empty_cells >> marker & 1]
        known = self._counts.split_at_once(filled) or self._partition(filled)
        rounding = len(known.rows) if self._dropped_bits else 0
        if self._counts.errors(known) + rounding << self._dropped_bits <= budget:
            return True
        levels = self._levels[known.rows[:, None], markers]
        ranks = np.unique(self._ranks[known.rows], return_inverse=True)[1]
        weights = None if self._weights is None else self._weights[known.rows]
        if (verdict := settle(levels, ranks, budget, weights)) is not None:
            return verdict
        return weight_of(wrong_rows(levels, ranks, weights), weights) <= budget

    def _count_wrong_rows(self, markers: tuple[int, ...]) -> int:
        wrong = wrong_rows(self._levels[:, markers], self._ranks, self._weights)
        return weight_of(wrong, self._weights)

    def _partition(self, markers: Sequence[int]) -> Partition:
        """Split the rows by these markers, reusing the prefix shared with the previous call."""
        path, shared = self._path, 0
        while shared < min(len(path), len(markers)) and path[shared][0] == markers[shared]:
            shared += 1
        del path[shared:]
        partition = path[-1][1] if path else self._counts.whole
        for marker in markers[shared:]:
            if len(partition.rows):
                partition = self._counts.refined(partition, marker)
            path.append((marker, partition))
        return partition


def _filled(column: NDArray[np.int8], ranks: Indices) -> NDArray[np.int8]:
    """Number the levels that occur, and give an unknown cell the one that other phenotypes show.

    That keeps most of its conflicts, and so makes the lower bound tight.
    """
    known = column != UNKNOWN
    if not known.any():
        return np.zeros_like(column)
    occurs = np.bincount(column[known]) > 0
    filled: NDArray[np.int8] = (occurs.cumsum() - 1).astype(np.int8)[column]
    if not known.all():
        counts = np.zeros((ranks.max() + 1, occurs.sum()), dtype=np.intp)
        np.add.at(counts, (ranks[known], filled[known]), 1)
        filled[~known] = (counts.sum(axis=0) - 2 * counts).argmax(axis=1)[ranks[~known]]
    return filled
