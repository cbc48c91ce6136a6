"""Find every minimal difference set, then all their minimal hitting sets at once."""

from collections import Counter
from collections.abc import Iterator, Sequence

from colomoto_classifier.algebra.hitting_sets import hitting_sets
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Difference
from colomoto_classifier.search.steps import Milestone, Steps, separable


def exhaustive(
    differences: Iterator[Difference],
    members: Sequence[tuple[int, ...]],
    tolerate: int,
    max_size: int | None,
) -> Steps:
    found: set[Difference] = set()
    for difference in differences:
        report("finding difference sets", len(found))
        found.add(separable(difference, tolerate))
        yield None

    order = _diagram_order(found)
    element_of = {marker: element for element, marker in enumerate(order)}
    sets = Sets(len(order))
    targets = sets.no_set
    for difference in found:
        targets = targets.union(sets.single(map(element_of.__getitem__, difference)))
        yield None
    # A set is hit t + 1 times exactly when each of its subsets with t fewer elements is hit.
    for _ in range(tolerate):
        targets = sets.shadow(targets)
    classifiers = yield from hitting_sets(sets, sets.minimal(targets))
    if max_size is not None:
        classifiers = classifiers.intersect(sets.up_to_size(max_size))
    yield Milestone(Family(sets.export(classifiers), tuple(members[m] for m in order)), None)


def _diagram_order(differences: set[Difference]) -> list[int]:
    """Keep the ZDD narrow: place next the difference set that has the fewest unplaced markers."""
    uses = Counter(marker for difference in differences for marker in difference)
    by_use = sorted(uses, key=lambda marker: (-uses[marker], marker))
    unfinished = {sum(1 << marker for marker in difference) for difference in differences}
    order = []
    while unfinished := unfinished - {0}:
        nearest = min(unfinished, key=int.bit_count)
        order += [marker for marker in by_use if nearest >> marker & 1]
        unfinished = {rest & ~nearest for rest in unfinished}
    return order
