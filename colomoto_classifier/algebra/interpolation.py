"""Normal forms from values, without a Gröbner basis."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import compress, count
from typing import Any, Generic, TypeAlias, TypeVar

from colomoto_classifier.algebra.brial import BooleanMonomial, BooleanPolynomial, BooleSet, pbori
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Diagram

MAX_TERMS = 1 << 16
_MOST_NODES = 300_000

Monomials: TypeAlias = tuple[tuple[int, ...], ...]
"""A polynomial over F2: each monomial as the indices of its variables, in lex order."""


Key = TypeVar("Key")


@dataclass(frozen=True)
class Packed(Generic[Key]):
    """Some polynomials over F2 as plain data."""

    data: bytes
    """All their terms in no order, each as a little-endian mask of its variables."""
    lengths: dict[Key, int]
    """How many of the terms, in turn, each polynomial has."""


def point_set(variables: int, points: Iterable[tuple[int, ...]]) -> BooleSet:
    """Return points, each a row of 0s and 1s, as the family of the variables that are 1."""
    return reduce(pbori().BooleSet.union, map(_point, points), _sets(variables).no_set)


def rearranged(
    points: Diagram, places: Sequence[Sequence[int]], flipped: Iterable[int]
) -> BooleSet | None:
    """Return the points with each variable copied to its places, and then some places negated.

    Return None if their diagram is too large in that order.
    """
    sets = _sets(sum(map(len, places)))
    families, may_outgrow = [sets.no_set, sets.empty_set], 1 << sets.size > _MOST_NODES
    for variable, without, within in points.nodes():
        family = families[within]
        for place in places[variable]:
            family = family.change(place)
        families.append(family.union(families[without]))
        if may_outgrow and families[-1].n_nodes() > _MOST_NODES:
            return None
    return reduce(pbori().BooleSet.change, flipped, families[points.root])


def indicators(variables: int, classes: Sequence[BooleSet]) -> list[Monomials] | None:
    """Return for each point set the lex-smallest polynomial that is 1 on it and 0 on the others.

    The sets must be disjoint. Return None if one has more than `MAX_TERMS` terms.
    """
    brial, sets = pbori(), _sets(variables)
    everything = reduce(brial.BooleSet.union, classes)
    forms = [brial.interpolate_smallest_lex(everything.diff(ones), ones) for ones in classes[:-1]]
    # Normal forms are linear, and these add up to 1.
    terms = [form.set() for form in (*forms, sum(forms, sets.ring.one()))]
    if any(family.size_double() > MAX_TERMS for family in terms):
        return None
    return [tuple(map(_indices, family)) for family in terms]


def normal_forms(domain: BooleSet, classes: Sequence[BooleSet]) -> list[BooleanPolynomial]:
    """Return for each part of the domain the lex-smallest polynomial that is 1 only there."""
    interpolate = pbori().interpolate_smallest_lex
    forms = [interpolate(domain.diff(ones), ones) for ones in classes[:-1]]
    # Normal forms are linear, and these add up to 1.
    return [*forms, sum(forms, domain.ring().one())]


def standard_monomials(domain: BooleSet, order: Iterable[int]) -> BooleSet:
    """Return the terms that normal forms may have in a lex order, given largest variable first.

    Orders that agree on these have the same normal forms. Each variable in turn is pushed down:
    a point loses it, unless it would then be another point.
    """
    for variable in order:
        without, within = domain.subset0(variable), domain.subset1(variable)
        domain = without.union(within).union(without.intersect(within).change(variable))
    return domain


def packed(
    forms: Mapping[Key, BooleanPolynomial], variables: Sequence[int], flipped: Iterable[int]
) -> "Packed[Key] | None":
    """Write the polynomials out, with x + 1 for each flipped x. None past `MAX_TERMS` terms."""
    families = [form.set() for form in forms.values()]
    for variable in flipped:
        families = [_sum(family, family.subset1(variable)) for family in families]
    if any(family.size_double() > MAX_TERMS for family in families):
        return None
    bit_of = {variable: 1 << bit for bit, variable in enumerate(variables)}
    ring = families[0].ring()
    known = {ring.zero().navigation(): [], ring.one().navigation(): [0]}

    def terms(node: Any) -> list[int]:
        if (masks := known.get(node)) is None:
            bit = bit_of[node.value()]
            within = [mask | bit for mask in terms(node.then_branch())]
            masks = known[node] = within + terms(node.else_branch())
        return masks

    masks, width = [terms(family.navigation()) for family in families], len(variables) // 8 + 1
    data = b"".join([mask.to_bytes(width, "little") for some in masks for mask in some])
    return Packed(data, dict(zip(forms, map(len, masks), strict=True)))


def _sum(left: BooleSet, right: BooleSet) -> BooleSet:
    return left.diff(right).union(right.diff(left))


@lru_cache(maxsize=1 << 16)
def _indices(term: BooleanMonomial) -> tuple[int, ...]:
    # Equal terms become one object, which is quick to send to the user's process.
    return tuple(term.iterindex())


@lru_cache(maxsize=1 << 14)
def _point(values: tuple[int, ...]) -> BooleSet:
    return _sets(len(values)).single(compress(count(), values))


_sets = lru_cache(maxsize=64)(Sets)
