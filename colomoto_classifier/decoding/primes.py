"""Short rules from diagrams: the irredundant sums of prime terms of Minato and Morreale."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, reduce
from typing import Any, NamedTuple

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.relations import Bit
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.rule import Bound, Rule, in_order

_NEVER, _ALWAYS = 0, 1
_MOST_NODES = 200_000


class _Cover(NamedTuple):
    function: int
    terms: int
    literals: int
    height: int = 0
    parts: "tuple[_Cover, _Cover, _Cover] | None" = None
    """The terms with the top variable off, with it on, and without it."""


class _TooLong(Exception):
    pass


class Primes:
    """Keeps BDDs whose variables are numbered from the bottom, so that all sets share nodes."""

    def __init__(self) -> None:
        self._forget()

    def rules(
        self,
        classes: Mapping[Code, BooleSet],
        wanted: Iterable[Code],
        bits: Sequence[tuple[Bit, int]],
        most_terms: int,
    ) -> dict[Code, Rule] | None:
        """Return rules that tell the wanted classes from the others, unless one is too long.

        `bits` come with their variables, from the top. A bound's member is its position.
        """
        if len(self._nodes) > _MOST_NODES:
            self._forget()
        variables = [variable for _, variable in bits]
        functions = {code: self._imported(points, variables) for code, points in classes.items()}
        domain, rules = reduce(self._either, functions.values()), {}
        bounds = [(Bound(*bit, False), Bound(*bit, True)) for bit, _ in bits]
        for code in wanted:
            inside = functions[code]
            if not (best := self._shorter(inside, self._only(domain, inside), most_terms)):
                return None
            rules[code] = Rule(in_order(_terms(best[0], bounds)), best[1])
        return rules

    def _shorter(self, inside: int, outside: int, most_terms: int) -> tuple[_Cover, bool] | None:
        """Choose between a cover of the inside and a negated one of the outside."""
        best: tuple[_Cover, bool] | None = None
        for wanted, banned, negated in ((inside, outside, False), (outside, inside, True)):
            self._most_terms = most_terms
            try:
                cover = self._cover(wanted, banned)
            except _TooLong:
                continue
            if cover.terms <= most_terms and (best is None or cover.literals < best[0].literals):
                best, most_terms = (cover, negated), min(most_terms, cover.literals)
        return best

    def _forget(self) -> None:
        nodes = self._nodes = [(0, _NEVER, _NEVER), (0, _ALWAYS, _ALWAYS)]

        @cache
        def node(height: int, low: int, high: int) -> int:
            if low == high:
                return low
            nodes.append((height, low, high))
            return len(nodes) - 1

        def halves(a: int, b: int) -> tuple[int, int, int, int, int]:
            (height, a0, a1), (other, b0, b1) = nodes[a], nodes[b]
            if height == other:
                return height, a0, a1, b0, b1
            return (height, a0, a1, b, b) if height > other else (other, a, a, b0, b1)

        @cache
        def both(a: int, b: int) -> int:
            if a <= _ALWAYS or b <= _ALWAYS or a == b:
                return a if b == _ALWAYS or a == _NEVER else b
            height, a0, a1, b0, b1 = halves(a, b)
            return node(height, both(a0, b0), both(a1, b1))

        @cache
        def either(a: int, b: int) -> int:
            if a <= _ALWAYS or b <= _ALWAYS or a == b:
                return a if b == _NEVER or a == _ALWAYS else b
            height, a0, a1, b0, b1 = halves(a, b)
            return node(height, either(a0, b0), either(a1, b1))

        @cache
        def only(a: int, b: int) -> int:
            if a in (_NEVER, b) or b <= _ALWAYS:
                return a if b == _NEVER else _NEVER
            height, a0, a1, b0, b1 = halves(a, b)
            return node(height, only(a0, b0), only(a1, b1))

        @cache
        def cover(wanted: int, banned: int) -> _Cover:
            if wanted == _NEVER or banned == _NEVER:
                return _Cover(_NEVER, 0, 0) if wanted == _NEVER else _Cover(_ALWAYS, 1, 0)
            height, wanted0, wanted1, banned0, banned1 = halves(wanted, banned)
            low = cover(both(wanted0, banned1), banned0)
            high = cover(both(wanted1, banned0), banned1)
            left = either(only(wanted0, low.function), only(wanted1, high.function))
            rest = cover(left, either(banned0, banned1))
            if (terms := low.terms + high.terms + rest.terms) > self._most_terms:
                raise _TooLong
            literals = low.literals + high.literals + rest.literals + low.terms + high.terms
            covered = either(low.function, rest.function), either(high.function, rest.function)
            return _Cover(node(height, *covered), terms, literals, height, (low, high, rest))

        self._node, self._either, self._only, self._cover = node, either, only, cover

    def _imported(self, points: BooleSet, variables: Sequence[int]) -> int:
        height_of = {variable: len(variables) - rank for rank, variable in enumerate(variables)}
        ring, node = points.ring(), self._node
        known = {ring.zero().navigation(): (0, _NEVER), ring.one().navigation(): (0, _ALWAYS)}

        def function(place: Any, height: int) -> int:
            if (found := known.get(place)) is None:
                own = height_of[place.value()]
                low = function(place.else_branch(), own - 1)
                found = known[place] = own, node(own, low, function(place.then_branch(), own - 1))
            own, result = found
            # A variable that a ZDD skips is 0.
            while result and own < height:
                own += 1
                result = node(own, result, _NEVER)
            return result

        return function(points.navigation(), len(variables))


def _terms(cover: _Cover, bounds: Sequence[Sequence[Bound]]) -> list[tuple[Bound, ...]]:
    """`bounds` has those of each variable, from the top: off, then on."""
    if cover.parts is None:
        return [()] if cover.terms else []
    (low, high, rest), (off, on) = cover.parts, bounds[-cover.height]
    terms = _terms(rest, bounds) if rest.terms else []
    if low.terms:
        terms += [(off, *term) for term in _terms(low, bounds)]
    if high.terms:
        terms += [(on, *term) for term in _terms(high, bounds)]
    return terms
