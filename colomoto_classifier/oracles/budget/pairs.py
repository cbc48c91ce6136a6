"""The `Pairs` of a table with a budget: markers within the budget count as confusing no pair."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import Protocol

from colomoto_classifier.oracles.protocol import Difference, Pair, Pairs


class ErrorCounts(Protocol):
    """The errors of sets of markers: the weight of the rows, or models, that must be left out."""

    markers: int

    def of(self, markers: Iterable[int]) -> int: ...

    def are_within(self, markers: Sequence[int], budget: int) -> bool: ...

    def with_each(self, markers: Sequence[int], others: Sequence[int], budget: int) -> list[int]:
        """Return the errors with each of the others added; those above `budget` may be too low."""

    def within_with_each(self, markers: Sequence[int], others: int, budget: int) -> int:
        """Return those of the others, a bit mask, with which the markers are within the budget."""

    def within_among(self, sets: Sequence[int], budget: int) -> list[bool]:
        """Like `are_within`, for many unrelated sets of markers that are bit masks."""


class BudgetPairs:
    """Errors never rise with more markers. So a set is enough exactly when it meets the complement
    of every set that is not, and those complements take the place of difference sets.
    """

    def __init__(self, exact: Pairs, errors: ErrorCounts, budget: int) -> None:
        self._exact, self._errors, self._budget = exact, errors, budget

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        return None if self._is_enough(list(markers)) else self._exact.agreeing_on(markers)

    def difference_within(self, size: int) -> None:
        return None

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        failing, taken = list(markers), set(markers)
        if self._is_enough(failing):
            return None
        difference: list[int] = []
        for marker in self._weakest_first:
            if marker not in taken:
                (difference if self._is_enough([*failing, marker]) else failing).append(marker)
        return tuple(sorted(difference))

    def differences(self) -> None:
        return None

    def enough_with_each(self, markers: Sequence[int], others: int) -> int:
        return self._errors.within_with_each(markers, others, self._budget)

    def enough_among(self, sets: Sequence[int]) -> list[bool]:
        return self._errors.within_among(sets, self._budget)

    def _is_enough(self, markers: Sequence[int]) -> bool:
        return self._errors.are_within(markers, self._budget)

    @cached_property
    def _weakest_first(self) -> list[int]:
        markers = range(self._errors.markers)
        alone = self._errors.with_each((), markers, -1)
        return sorted(markers, key=lambda marker: -alone[marker])
