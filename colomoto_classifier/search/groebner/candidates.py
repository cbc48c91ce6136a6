"""Lines 4 and 5 of Algorithm 1 allow any candidate and any order. This choice strikes out much."""

from itertools import count

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.sets import Sets


def smallest_then_widest(sets: Sets, candidates: BooleSet, found: BooleSet) -> list[int]:
    """Order the markers, largest first, for one of the smallest candidates.

    The candidate comes last: if it classifies, it is minimal. Just above it come as many markers
    as can join it without completing a classifier already found. So the normal form either shows
    a new classifier among those, or that they all together, a maximal set, are not enough.
    """
    by_size = (candidates.intersect(sets.up_to_size(size)) for size in count())
    candidate = next(sets.members(next(small for small in by_size if not small.empty())))
    joining: list[int] = []
    completing: list[int] = []
    # What each classifier that can still be completed lacks.
    lacking = found
    for marker in dict.fromkeys([*candidate, *range(sets.size)]):
        without, shortened = lacking.subset0(marker), lacking.subset1(marker)
        if shortened.intersect(sets.empty_set).empty():
            joining.append(marker)
            lacking = without.union(shortened)
        else:
            completing.append(marker)
            lacking = without
    return [*completing, *reversed(joining)]
