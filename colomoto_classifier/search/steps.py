"""What the search algorithms have in common: they are generators that can be paused."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from colomoto_classifier.logic.family import Family
from colomoto_classifier.oracles.protocol import Difference


class Milestone(NamedTuple):
    """All minimal classifiers of at most `up_to` components, or the whole answer if it is None."""

    family: Family
    up_to: int | None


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
