"""The minimal sets that meet every set of a family."""

from collections.abc import Collection, Generator

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.progress import report


def hitting_sets(sets: Sets, family: BooleSet) -> Generator[None, None, BooleSet]:
    """Return all minimal hitting sets of an antichain. Yields often, so that it can be paused.

    Split on the top element v. A hitting set without v must meet what is left of every set;
    one with v must meet the sets that lack v, and is minimal unless it would do without v.
    Equal subproblems are one node of the ZDD, and are solved once.
    """
    numbers = {sets.no_set.navigation(): 0, sets.empty_set.navigation(): 1}
    waiting: list[list[tuple[int, BooleSet]]] = [[] for _ in range(sets.size)]
    splits: list[tuple[int, int, int, int]] = []
    count = len(numbers)

    def number_of(subproblem: BooleSet) -> int:
        nonlocal count
        top = subproblem.navigation()
        number = numbers.setdefault(top, count)
        if number == count:
            count += 1
            waiting[top.value()].append((number, subproblem))
        return number

    root = number_of(family)
    for element in range(sets.size):
        report("splitting the difference sets", element, sets.size)
        while waiting[element]:
            number, subproblem = waiting[element].pop()
            # Its node is about to be freed, and another family may get the same address.
            del numbers[subproblem.navigation()]
            lacking, shortened = subproblem.subset0(element), subproblem.subset1(element)
            remainder = shortened.union(sets.without_supersets(lacking, shortened))
            splits.append((number, element, number_of(remainder), number_of(lacking)))
            yield

    solved = [sets.empty_set, sets.no_set] + [None] * (count - 2)
    for done, (number, element, without, within) in enumerate(reversed(splits)):
        report("combining the classifiers", done, len(splits))
        solved[number] = sets.node(element, solved[within].diff(solved[without]), solved[without])
        yield
    return solved[root]


def also_hitting(
    sets: Sets, minimal: BooleSet, target: Collection[int], extendable: BooleSet
) -> BooleSet:
    """Update minimal hitting sets for one more target; only extendable ones may grow to meet it."""
    missing = sets.avoiding(minimal, target)
    if missing.empty():
        return minimal
    meeting = minimal.diff(missing)
    grown = missing.intersect(extendable).cartesian_product(sets.singletons(target))
    return meeting.union(sets.without_supersets(grown, meeting))
