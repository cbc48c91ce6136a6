"""What the search algorithms have in common: they are generators that can be paused."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from colomoto_classifier.logic.family import Family
from colomoto_classifier.messages import counted, option
from colomoto_classifier.oracles.protocol import Difference, Differences


class Milestone(NamedTuple):
    """All minimal classifiers of at most `up_to` components, or the whole answer if it is None."""

    family: Family
    up_to: int | None

    def so_far(self) -> str | None:
        if self.up_to is None:
            return None
        known = f"{counted(self.family.count, 'set')} of up to {counted(self.up_to, 'component')}"
        return f"{known} so far; {option('max_size', self.up_to + 1)} would stop at the next size"


Steps: TypeAlias = Iterator[Milestone | None]
"""Yields None wherever it may be paused."""


class Inseparable(Exception):
    """Two states of different phenotypes differ on too few markers for any set to classify."""

    def __init__(self, difference: Difference) -> None:
        self.difference = difference


def separable(difference: Difference, tolerate: int) -> Difference:
    if len(difference) <= tolerate:
        raise Inseparable(difference)
    return difference


def readable_parts(markers: Sequence[int], tolerate: int) -> Iterable[tuple[int, ...]]:
    """Return each part of a panel that is left when `tolerate` readings are missing."""
    return combinations(markers, max(0, len(markers) - tolerate))


def missed_by(markers: Sequence[int], pairs: Differences, tolerate: int) -> Difference | None:
    """Return a difference set that the markers hit at most `tolerate` times, if there is one."""
    differences = map(pairs.difference_avoiding, readable_parts(markers, tolerate))
    return next((difference for difference in differences if difference is not None), None)
