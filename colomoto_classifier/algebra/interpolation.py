"""Normal forms from values, without a Gröbner basis."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce
from itertools import compress, count
from typing import TypeAlias

from colomoto_classifier.algebra.brial import BooleSet, pbori
from colomoto_classifier.algebra.sets import Sets

MAX_TERMS = 1 << 16

Monomials: TypeAlias = tuple[tuple[int, ...], ...]
"""A polynomial over F2: each monomial as the indices of its variables, in lex order."""


def point_set(variables: int, points: Iterable[tuple[int, ...]]) -> BooleSet:
    """Return points, each a row of 0s and 1s, as the family of the variables that are 1."""
    return reduce(pbori().BooleSet.union, map(_point, points), _sets(variables).no_set)


def indicators(variables: int, classes: Sequence[BooleSet]) -> list[Monomials] | None:
    """Return for each point set the lex-smallest polynomial that is 1 on it and 0 on the others.

    Return None if one has more than `MAX_TERMS` terms.
    """
    brial, sets = pbori(), _sets(variables)
    everything = reduce(brial.BooleSet.union, classes)
    forms = [brial.interpolate_smallest_lex(everything.diff(ones), ones).set() for ones in classes]
    if any(form.size_double() > MAX_TERMS for form in forms):
        return None
    return [tuple(sets.members(form)) for form in forms]


@lru_cache(maxsize=1 << 14)
def _point(values: tuple[int, ...]) -> BooleSet:
    return _sets(len(values)).single(compress(count(), values))


_sets = lru_cache(maxsize=64)(Sets)
