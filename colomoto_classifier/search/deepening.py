"""Find the classifiers size by size, and only the difference sets that this needs."""

from collections.abc import Generator, Iterable, Sequence
from itertools import combinations

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.hitting_sets import also_hitting
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Family
from colomoto_classifier.oracles.protocol import Difference, Pairs
from colomoto_classifier.search.steps import Milestone, Steps, missed_by, separable


def deepening(
    pairs: Pairs,
    members: Sequence[tuple[int, ...]],
    tolerate: int,
    max_size: int | None,
) -> Steps:
    """Yield a milestone for each size."""
    sets = Sets(len(members))
    largest = len(members) if max_size is None else min(max_size, len(members))
    known: list[Difference] = []
    classifiers = sets.no_set

    def also_meeting(
        candidates: BooleSet, differences: Iterable[Difference]
    ) -> Generator[None, None, BooleSet]:
        for difference in differences:
            for target in combinations(difference, len(difference) - tolerate):
                candidates = also_hitting(sets, candidates, target, extendable)
                yield
        return candidates

    for size in range(largest + 1):
        extendable = sets.up_to_size(size - 1) if size else sets.no_set
        candidates = yield from also_meeting(sets.empty_set, sorted(known, key=len))
        while not (unchecked := candidates.diff(classifiers)).empty():
            for candidate in sets.members(unchecked):
                if (missed := missed_by(candidate, pairs, tolerate)) is not None:
                    known.append(separable(missed, tolerate))
                    candidates = yield from also_meeting(candidates, [missed])
                    break
                classifiers = classifiers.union(sets.single(candidate))
                yield None
        family = Family(sets.export(classifiers), tuple(members))
        yield Milestone(family, size if size < largest else None)
