"""The errors of sets of markers, exact and as quick lower bounds."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.budget.bounds import settle
from colomoto_classifier.oracles.budget.cover import wrong_rows
from colomoto_classifier.oracles.budget.masks import mask_of, members_of
from colomoto_classifier.oracles.budget.partition import Counts, Indices, Partition


class Errors:
    """Counts the errors of sets of markers. A marker is a column of `levels`.

    Filling the unknown cells in any way only removes conflicts, so the errors on a filled table
    are a lower bound. The exact ones are computed only where that bound does not settle a question.
    """

    def __init__(self, levels: NDArray[np.int8], ranks: Indices) -> None:
        self._levels, self._ranks = levels, ranks
        self.markers = levels.shape[1]
        self._has_unknown: list[bool] = (levels == UNKNOWN).any(axis=0).tolist()
        filled = np.empty(levels.shape[::-1], dtype=np.int8)
        for marker, column in enumerate(levels.T):
            filled[marker] = _filled(column, ranks)
        self._counts = Counts(filled, ranks)
        self._path: list[tuple[int, Partition]] = []
        self._is_within = lru_cache(maxsize=1 << 16)(self._decide)
        self._exact = lru_cache(maxsize=1 << 16)(self._count_wrong_rows)

    def of(self, markers: Iterable[int]) -> int:
        return self._exact(tuple(sorted(markers)))

    def are_within(self, markers: Sequence[int], budget: int) -> bool:
        if self._partition(markers).errors() > budget:
            return False
        return not self._has_empty_cells(markers) or self._is_within(tuple(sorted(markers)), budget)

    def with_each(self, markers: Sequence[int], others: Sequence[int], budget: int) -> list[int]:
        """Return the errors with each of the others added; those above `budget` may be too low."""
        partition = self._partition(markers)
        bounds = self._counts.errors_with_each(partition, np.array(others, dtype=np.intp))
        errors: list[int] = bounds.tolist()
        for index in np.flatnonzero(bounds <= budget).tolist():
            if self._has_empty_cells(extended := [*markers, others[index]]):
                errors[index] = self.of(extended)
        return errors

    def within_with_each(
        self, markers: Sequence[int], others: Sequence[int], budget: int
    ) -> list[bool]:
        """Like `are_within`, with each of the others added."""
        columns = np.array(others, dtype=np.intp)
        may_be = self._counts.errors_with_each(self._partition(markers), columns) <= budget
        for index in np.flatnonzero(may_be).tolist():
            if self._has_empty_cells(extended := [*markers, others[index]]):
                may_be[index] = self._is_within(tuple(sorted(extended)), budget)
        verdicts: list[bool] = may_be.tolist()
        return verdicts

    def within_among(self, sets: Sequence[int], budget: int) -> list[bool]:
        """Like `are_within`, for many unrelated sets of markers that are the bits of numbers."""
        bounds = self._counts.errors_of_each(sets)
        if bounds is None:
            return [self.are_within(list(members_of(number)), budget) for number in sets]
        inexact = mask_of(np.array(self._has_unknown))
        return [
            bound <= budget
            and (not number & inexact or self._is_within((*members_of(number),), budget))
            for number, bound in zip(sets, bounds, strict=True)
        ]

    def _has_empty_cells(self, markers: Sequence[int]) -> bool:
        return any(map(self._has_unknown.__getitem__, markers))

    def _decide(self, markers: tuple[int, ...], budget: int) -> bool:
        # Rows that the columns without unknown cells tell from all others play no part.
        known = self._partition([marker for marker in markers if not self._has_unknown[marker]])
        if known.errors() <= budget:
            return True
        levels = self._levels[known.rows[:, None], markers]
        ranks = np.unique(self._ranks[known.rows], return_inverse=True)[1]
        verdict = settle(levels, ranks, budget)
        return int(wrong_rows(levels, ranks).sum()) <= budget if verdict is None else verdict

    def _count_wrong_rows(self, markers: tuple[int, ...]) -> int:
        return int(wrong_rows(self._levels[:, markers], self._ranks).sum())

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
