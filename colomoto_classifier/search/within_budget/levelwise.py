"""Try the sets size by size, leaving out those that hold a smaller classifier."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.oracles.protocol import Pairs
from colomoto_classifier.search.steps import Milestone, Steps


@runtime_checkable
class CountedPairs(Pairs, Protocol):
    def enough_with_each(self, markers: Sequence[int], others: int) -> int:
        """Return those of the others, a bit mask, that each make the markers enough."""

    def enough_among(self, sets: Sequence[int]) -> list[bool]:
        """Tell for each set, given as the bits of a number, whether it is enough."""


def levelwise(
    pairs: CountedPairs,
    members: Sequence[tuple[int, ...]],
    max_size: int | None,
) -> Steps:
    """Yield a milestone for each size."""
    sets = Sets(len(members))
    largest = len(members) if max_size is None else min(max_size, len(members))
    is_done = pairs.agreeing_on(()) is None
    classifiers = sets.empty_set if is_done else sets.no_set
    # For each set that is not enough, the later markers that are worth adding to it.
    worth_trying: dict[tuple[int, ...], int] = {} if is_done else {(): (1 << len(members)) - 1}
    size = 0
    while worth_trying and size < largest:
        yield Milestone(Family(sets.export(classifiers), tuple(members)), size)
        size += 1
        failing: dict[tuple[int, ...], int] = {}
        for start, mask in worth_trying.items():
            if enough := pairs.enough_with_each(start, mask):
                found = sets.single(start).cartesian_product(sets.singletons(elements_of(enough)))
                classifiers = classifiers.union(found)
            failing[start] = mask ^ enough
            yield None
        worth_trying = {}
        for start, mask in failing.items() if size < largest else ():
            for last in elements_of(mask):
                later = mask >> last + 1 << last + 1
                for index in range(len(start)):
                    later &= failing.get((*start[:index], *start[index + 1 :], last), 0)
                if later:
                    worth_trying[*start, last] = later
            yield None
    yield Milestone(Family(sets.export(classifiers), tuple(members)), None)
