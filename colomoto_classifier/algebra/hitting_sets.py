"""The minimal sets that meet every set of a family."""

from array import array
from collections.abc import Collection, Generator

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.progress import report

_SUBPROBLEMS_BETWEEN_PAUSES = 100


def hitting_sets(sets: Sets, family: BooleSet) -> Generator[None, None, BooleSet]:
    """Return all minimal hitting sets of an antichain. Yields often, so that it can be paused.

    Split on the top element v. A hitting set without v must meet what is left of every set;
    one with v must meet the sets that lack v, and is minimal unless it would do without v.
    Equal subproblems are one node of the ZDD, and are solved once.
    """
    numbers = {sets.no_set.navigation(): 0, sets.empty_set.navigation(): 1}
    waiting: list[list[BooleSet]] = [[] for _ in range(sets.size)]
    # For each top element, a flat list of triples: a subproblem and the two that it splits into.
    splits = [array("i") for _ in range(sets.size)]
    count = len(numbers)

    def number_of(subproblem: BooleSet) -> int:
        nonlocal count
        top = subproblem.navigation()
        number = numbers.setdefault(top, count)
        if number == count:
            count += 1
            waiting[top.value()].append(subproblem)
        return number

    root, without_supersets = number_of(family), sets.without_supersets
    for element, subproblems in enumerate(waiting):
        report("splitting the difference sets", element, sets.size)
        record = splits[element].extend
        while subproblems:
            for _ in range(min(len(subproblems), _SUBPROBLEMS_BETWEEN_PAUSES)):
                subproblem = subproblems.pop()
                # Its node is about to be freed, and another family may get the same address.
                number = numbers.pop(subproblem.navigation())
                lacking, shortened = subproblem.subset0(element), subproblem.subset1(element)
                remainder = shortened.union(without_supersets(lacking, shortened))
                record((number, number_of(remainder), number_of(lacking)))
            yield

    solved, node, done = [sets.empty_set, sets.no_set] + [None] * (count - 2), sets.node, 0
    for element in reversed(range(sets.size)):
        recorded = iter(splits.pop())
        for number, without, within in zip(recorded, recorded, recorded, strict=True):
            solved[number] = node(element, solved[within].diff(solved[without]), solved[without])
            done += 1
            if not done % _SUBPROBLEMS_BETWEEN_PAUSES:
                report("combining the classifiers", done, count)
                yield
    return solved[root]


def also_hitting(
    sets: Sets, minimal: BooleSet, target: Collection[int], extendable: BooleSet
) -> BooleSet:
    """Update minimal hitting sets for one more set to hit; drop those that may not be extended."""
    missing = sets.avoiding(minimal, target)
    if missing.empty():
        return minimal
    meeting = minimal.diff(missing)
    grown = missing.intersect(extendable).cartesian_product(sets.singletons(target))
    return meeting.union(sets.without_supersets(grown, meeting))
