"""Short rules from BDDs: the irredundant sums of prime terms of Minato and Morreale."""

from collections.abc import Iterable, Mapping
from functools import partial, reduce
from typing import NamedTuple

from biodivine_aeon import Bdd, BddVariable

from colomoto_classifier.algebra.relations import Bit
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.rule import Bound, Cover, Rule, in_order, rule_within_limit

_MOST_REMEMBERED = 20_000


class _Cover(NamedTuple):
    function: Bdd
    terms: list[tuple[Bound, ...]]


class _TooLong(Exception):
    pass


class Primes:
    """Makes rules on the BDDs of one `Projection`, and remembers the covers of their parts."""

    def __init__(self) -> None:
        self._tests: dict[BddVariable, tuple[Bdd, Bound, Bound]] = {}
        self._known: dict[tuple[Bdd, Bdd], _Cover] = {}
        self._most_terms = 0

    def rules(
        self, classes: Mapping[Code, Bdd], wanted: Iterable[Code], bits: Mapping[Bit, BddVariable]
    ) -> dict[Code, Rule] | None:
        """Return rules that tell the wanted classes from the others, unless one is too long.

        A bound's member is its position.
        """
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        domain, rules = reduce(Bdd.l_or, classes.values()), {}
        for bit, variable in bits.items():
            is_on = domain.__ctx__().mk_literal(variable, True)
            self._tests[variable] = is_on, Bound(*bit, False), Bound(*bit, True)
        for code in wanted:
            inside, outside = classes[code], domain.l_and_not(classes[code])
            rule = rule_within_limit(
                partial(self._short_cover, inside, outside),
                partial(self._short_cover, outside, inside),
            )
            if rule is None:
                return None
            rules[code] = rule
        return rules

    def _short_cover(self, wanted: Bdd, banned: Bdd, most_terms: int) -> Cover | None:
        """Return terms that cover all wanted patterns and no banned one; None if too many."""
        self._most_terms = most_terms
        try:
            terms = self._cover(wanted, banned).terms
        except _TooLong:
            return None
        return in_order(terms) if len(terms) <= most_terms else None

    def _cover(self, wanted: Bdd, banned: Bdd) -> _Cover:
        if wanted.is_false():
            return _Cover(wanted, [])
        if banned.is_false():
            return _Cover(banned.l_not(), [()])
        if known := self._known.get((wanted, banned)):
            return known
        top = min(_top(wanted), _top(banned))
        (wanted0, wanted1), (banned0, banned1) = _halves(wanted, top), _halves(banned, top)
        # A pattern needs a test of the top variable only if its twin across it is banned.
        low = self._cover(wanted0.l_and(banned1), banned0)
        high = self._cover(wanted1.l_and(banned0), banned1)
        left0 = wanted0.l_and_not(low.function) if low.terms else wanted0
        left1 = wanted1.l_and_not(high.function) if high.terms else wanted1
        left = left0.l_or(left1)
        cover = self._cover(left, banned if left.is_false() else banned0.l_or(banned1))
        if low.terms or high.terms:
            is_on, off, on = self._tests[top]
            tested = [*((off, *t) for t in low.terms), *((on, *t) for t in high.terms)]
            function = Bdd.if_then_else(is_on, high.function, low.function)
            cover = _Cover(function.l_or(cover.function), tested + cover.terms)
        if len(cover.terms) > self._most_terms:
            raise _TooLong
        self._known[wanted, banned] = cover
        return cover


def _top(bdd: Bdd) -> BddVariable:
    variable = bdd.node_variable(bdd.root())
    assert variable is not None
    return variable


def _halves(bdd: Bdd, variable: BddVariable) -> tuple[Bdd, Bdd]:
    if _top(bdd) != variable:
        return bdd, bdd
    return bdd.r_restrict({variable: False}), bdd.r_restrict({variable: True})
