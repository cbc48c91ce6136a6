"""Try the sets size by size, leaving out those that hold a smaller classifier."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.oracles.protocol import CountedPairs
from colomoto_classifier.search.steps import Milestone, Steps


def levelwise(
    pairs: CountedPairs,
    members: Sequence[tuple[int, ...]],
    max_size: int | None,
    given: Sequence[int] = (),
) -> Steps:
    """Yield a milestone for each size. `given` are further markers, which are measured anyway."""
    largest = len(members) if max_size is None else min(max_size, len(members))
    if pairs.agreeing_on(given) is None:
        yield Milestone(Family.of_sets([()], members), None)
        return
    classifiers: list[tuple[int, ...]] = []
    # For each set that is not enough, the later markers that do not make it enough either.
    failing: dict[tuple[int, ...], int] = {(): (1 << len(members)) - 1}
    for size in range(largest):
        yield Milestone(Family.of_sets(classifiers, members), size)
        worth_trying, failing = _extensions(failing) if size else failing.items(), {}
        for start, mask in worth_trying:
            if mask:
                enough = pairs.enough_with_each([*given, *start], mask)
                classifiers += [(*start, last) for last in elements_of(enough)]
                failing[start] = mask ^ enough
            yield None
        if not any(failing.values()):
            break
    yield Milestone(Family.of_sets(classifiers, members), None)


def _extensions(failing: dict[tuple[int, ...], int]) -> Iterator[tuple[tuple[int, ...], int]]:
    """Yield each failing set, with the later markers that complete no smaller classifier in it."""
    for start, mask in failing.items():
        for last in elements_of(mask):
            later = mask >> last + 1 << last + 1
            for index in range(len(start)):
                later &= failing.get((*start[:index], *start[index + 1 :], last), 0)
            yield (*start, last), later
