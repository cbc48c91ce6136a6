"""The polynomials of many sets. Sets with the same normal forms share one interpolation."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.interpolation import (
    Interpolants,
    PackedTerms,
    StandardMonomials,
    packed,
    point_set,
)
from colomoto_classifier.algebra.relations import Bit, Relation, forgetting, split
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.representatives import CanonicalSet
from colomoto_classifier.decoding.unions import UnionTree
from colomoto_classifier.limits import MOST_NODES_OF_A_PROJECTION
from colomoto_classifier.logic.components import Components, Levels

Forms: TypeAlias = tuple[Interpolants[Code], dict[Bit, int]]
"""Polynomials, and the variable of each bit in them."""


class Polynomials(NamedTuple):
    terms: PackedTerms[Code]
    bits: tuple[int, ...]
    """For each variable of the terms, its index among the bits of all components."""

    def order(self) -> tuple[int, ...]:
        """Return the variables, the largest first."""
        return tuple(sorted(range(len(self.bits)), key=self.bits.__getitem__))


class _Shared:
    """The cache of the sets that have the same representatives."""

    def __init__(self, relation: Relation | None) -> None:
        self.relation = relation
        self.standard: StandardMonomials | None = None
        self.variables: dict[Bit, int] = {}
        self.keys: dict[tuple[int, ...], object] = {}
        """For each order of the members, a key that orders with equal normal forms share."""
        self.forms: dict[object, Forms | None] = {}
        self.terms: dict[tuple[object, frozenset[int]], PackedTerms[Code] | None] = {}


class Interpolator:
    """Is asked once for each set of a list, and so can drop a cache after its last use."""

    def __init__(
        self,
        components: Components,
        sets: Sequence[CanonicalSet],
        project: Callable[[Collection[int], int], Relation | None] | None,
        is_large: Callable[[tuple[int, ...]], bool],
        patterns: Callable[[tuple[int, ...]], dict[Code, list[Levels]]],
        most_terms: int,
    ) -> None:
        self._levels = [range(1, component.max_level + 1) for component in components]
        self._starts = list(accumulate(map(len, self._levels), initial=-1))
        self._patterns, self._most_terms = patterns, most_terms
        self._waiting = Counter(one.representatives for one in sets)
        self._large = dict.fromkeys(filter(is_large, self._waiting) if project else ())
        self._projections = UnionTree(project, self._large) if project else None
        self._shared: dict[tuple[int, ...], _Shared] = {}

    def of(self, one: CanonicalSet) -> Polynomials | None:
        """Return the polynomials of the phenotypes that occur, or None if they are too long."""
        positions, members = one
        if positions not in self._shared:
            projections = self._projections if positions in self._large else None
            relation = projections.onto(positions) if projections else None
            self._shared[positions] = _Shared(relation)
        self._waiting[positions] -= 1
        is_last = not self._waiting[positions]
        shared = self._shared.pop(positions) if is_last else self._shared[positions]
        order = tuple(members)
        if order not in shared.keys:
            is_alone = is_last and not shared.keys
            shared.keys[order] = order if is_alone else self._key(shared, positions, order)
        key = shared.keys[order]
        flipped = frozenset([position for position, (_, flip) in members.items() if flip])
        if (key, flipped) not in shared.terms:
            if key not in shared.forms:
                shared.forms[key] = self._forms(shared, one)
            shared.terms[key, flipped] = self._packed(shared.forms[key], positions, flipped)
        starts, terms = self._starts, shared.terms[key, flipped]
        bits = [starts[members[p][0]] + level for p in positions for level in self._levels[p]]
        return Polynomials(terms, tuple(bits)) if terms else None

    def _key(self, shared: _Shared, positions: tuple[int, ...], order: tuple[int, ...]) -> object:
        if shared.standard is None:
            if relation := shared.relation:
                domain = forgetting(relation.points, relation.code_variables())
                shared.variables = relation.variables
            elif rows := [row for some in self._patterns(positions).values() for row in some]:
                domain = self._points(rows, positions, positions)
                shared.variables = {bit: number for number, bit in enumerate(self._bits(positions))}
            else:
                return None
            shared.standard = StandardMonomials(domain)
        variables = map(shared.variables.__getitem__, self._bits(order))
        return shared.standard.under(variables).navigation()

    def _forms(self, shared: _Shared, one: CanonicalSet) -> Forms | None:
        members = {position: member for position, (member, _) in one.members.items()}
        if relation := shared.relation and self._moved(shared.relation, members):
            variables = relation.variables
            classes = split(relation.points, relation.code_variables())
        elif patterns := self._patterns(one.representatives):
            variables = {bit: number for number, bit in enumerate(self._bits(members))}
            classes = {
                c: self._points(rows, one.representatives, members) for c, rows in patterns.items()
            }
        else:
            return None
        return Interpolants(classes), variables

    def _packed(
        self, forms: Forms | None, positions: tuple[int, ...], flipped: Collection[int]
    ) -> PackedTerms[Code] | None:
        if forms is None:
            return None
        polynomials, variables = forms
        used = [variables[bit] for bit in self._bits(positions)]
        return packed(
            polynomials, used, [variables[position, 1] for position in flipped], self._most_terms
        )

    def _moved(self, relation: Relation, members: dict[int, int]) -> Relation | None:
        """Order the bits as their members are in the model, which is the order of the normal form.

        The digits of the phenotype keep their variables, which lie below those of all components.
        """
        places = {(p, k): self._starts[members[p]] + k for p, k in relation.read_bits()}
        return relation.moved(places, MOST_NODES_OF_A_PROJECTION)

    def _bits(self, positions: Collection[int]) -> list[Bit]:
        return [(position, level) for position in positions for level in self._levels[position]]

    def _points(
        self, rows: list[Levels], positions: tuple[int, ...], order: Collection[int]
    ) -> BooleSet:
        columns = dict(zip(positions, zip(*rows, strict=True), strict=True))
        bits = [map(level.__le__, columns[position]) for position, level in self._bits(order)]
        return point_set(len(bits), zip(*bits, strict=True) if bits else [()])
