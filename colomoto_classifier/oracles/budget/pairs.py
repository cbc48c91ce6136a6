"""The `Pairs` of a table with a budget: markers within the budget count as confusing no pair."""

from collections.abc import Collection, Sequence
from functools import cached_property

from colomoto_classifier.oracles.budget.errors import Errors
from colomoto_classifier.oracles.protocol import Difference, Pair, Pairs


class BudgetPairs:
    """Errors never rise with more markers. So a set is enough exactly when it meets the complement
    of every set that is not, and those complements take the place of difference sets.
    """

    def __init__(self, exact: Pairs, errors: Errors, budget: int) -> None:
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

    def enough_with_each(self, markers: Sequence[int], others: Sequence[int]) -> list[bool]:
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
