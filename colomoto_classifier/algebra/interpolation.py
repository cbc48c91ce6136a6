"""Normal forms by interpolation on a set of points, without a Gröbner basis."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import chain, compress, count, repeat
from typing import Any, Generic, TypeVar

from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet, pbori
from colomoto_classifier.algebra.sets import Sets

Key = TypeVar("Key")


@dataclass(frozen=True)
class PackedTerms(Generic[Key]):
    """Some polynomials over F2 as plain data."""

    data: bytes
    """The monomials of one polynomial after another, each a big-endian mask of its variables."""
    lengths: dict[Key, int]
    """The number of monomials of each polynomial, in the same order."""


def point_set(variables: int, points: Iterable[tuple[int, ...]]) -> BooleSet:
    """Return points, each a row of 0s and 1s, as the family of the variables that are 1."""
    return reduce(pbori().BooleSet.union, map(_point, points), _sets(variables).no_set)


class Interpolants(Generic[Key]):
    """For each set of points, the lex-smallest polynomial that is 1 on it and 0 on the others.

    Each is worked out when it is first read, as one that is too long makes the rest needless.
    """

    def __init__(self, classes: Mapping[Key, BooleSet]) -> None:
        self._classes, self._forms = classes, dict[Key, BooleanPolynomial]()
        self._domain = reduce(pbori().BooleSet.union, classes.values())

    def __iter__(self) -> Iterator[tuple[Key, BooleanPolynomial]]:
        domain, forms = self._domain, self._forms
        for key, ones in self._classes.items():
            if key not in forms and len(forms) == len(self._classes) - 1:
                # The polynomials of all classes add up to 1, which gives the last one.
                forms[key] = sum(forms.values(), domain.ring().one())
            elif key not in forms:
                forms[key] = pbori().interpolate_smallest_lex(domain.diff(ones), ones)
            yield key, forms[key]


class StandardMonomials:
    """The monomials that can occur in a normal form modulo the ideal of some points.

    Two monomial orders with the same standard monomials give the same normal forms.
    """

    def __init__(self, domain: BooleSet) -> None:
        self._domain = domain
        self._shifted: dict[tuple[Hashable, int], BooleSet] = {}

    def under(self, order: Iterable[int]) -> BooleSet:
        """Return the standard monomials of a lex order, which lists the largest variable first.

        The ZDD needs no reordering. It is down-shifted on each variable in turn: the variable is
        set to 0 in each point, unless the result is already one of the points.
        """
        points = self._domain
        for variable in order:
            if (shifted := self._shifted.get(key := (points.navigation(), variable))) is None:
                shifted, moved = points, points.subset1(variable).diff(points)
                if not moved.empty():
                    shifted = points.diff(moved.change(variable)).union(moved)
                self._shifted[key] = shifted
            points = shifted
        return points


def packed(
    forms: Interpolants[Key],
    variables: Sequence[int],
    flipped: Sequence[int],
    most_terms: int,
) -> "PackedTerms[Key] | None":
    """Write the polynomials out, with x + 1 for each flipped x. None past `most_terms` in one."""
    families = {}
    for key, form in forms:
        family = form.set()
        for variable in flipped:
            family = _sum(family, family.subset1(variable))
        if family.size_double() > most_terms:
            return None
        families[key] = family
    bit_of = {variable: 1 << bit for bit, variable in enumerate(variables)}
    ring = family.ring()
    known = {ring.zero().navigation(): [], ring.one().navigation(): [0]}

    def terms(node: Any) -> list[int]:
        if (masks := known.get(node)) is None:
            bit = bit_of[node.value()]
            within = [mask | bit for mask in terms(node.then_branch())]
            masks = known[node] = within + terms(node.else_branch())
        return masks

    masks = [terms(family.navigation()) for family in families.values()]
    width = len(variables) // 8 + 1
    data = b"".join(map(int.to_bytes, chain(*masks), repeat(width)))
    return PackedTerms(data, dict(zip(families, map(len, masks), strict=True)))


def _sum(left: BooleSet, right: BooleSet) -> BooleSet:
    return left.diff(right).union(right.diff(left))


@lru_cache(maxsize=1 << 14)
def _point(values: tuple[int, ...]) -> BooleSet:
    return _sets(len(values)).single(compress(count(), values))


_sets = lru_cache(maxsize=64)(Sets)
