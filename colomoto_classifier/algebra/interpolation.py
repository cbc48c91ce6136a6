"""Normal forms from values, without a Gröbner basis."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

from colomoto_classifier.algebra.brial import BooleSet, pbori
from colomoto_classifier.algebra.sets import Sets

Monomials: TypeAlias = tuple[tuple[int, ...], ...]
"""A polynomial over F2: each monomial as the indices of its variables, in lex order."""


def indicators(variables: int, classes: Sequence[Sequence[tuple[int, ...]]]) -> list[Monomials]:
    """Return for each class the lex-smallest polynomial that is 1 on it and 0 on the others.

    A point is given by the variables that are 1 in it.
    """
    sets = Sets(variables)
    families, everything = [], sets.no_set
    for points in classes:
        family = sets.no_set
        for point in points:
            family = family.union(_point(variables, point))
        families.append(family)
        everything = everything.union(family)
    interpolate = pbori().interpolate_smallest_lex
    return [tuple(sets.members(interpolate(everything.diff(ones), ones))) for ones in families]


@lru_cache(maxsize=1 << 14)
def _point(variables: int, point: tuple[int, ...]) -> BooleSet:
    return Sets(variables).single(point)
