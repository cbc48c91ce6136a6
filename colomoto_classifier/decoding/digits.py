"""Rules for large sets, put together from one rule for each digit of the phenotype's code.

A digit, such as one readout, depends on few members, so many sets share its rule.
"""

from collections.abc import Collection
from functools import reduce
from operator import and_

from colomoto_classifier.algebra.relations import Bit, Relation, forgetting, split
from colomoto_classifier.decoding.primes import Primes
from colomoto_classifier.logic.rule import Recipe, Rule, Rules
from colomoto_classifier.oracles.sat.rules import MAX_TERMS
from colomoto_classifier.states.phenotypes import Code

# Python's stack must hold a few calls for each.
_MOST_BITS = 200
_MOST_REMEMBERED = 20_000


class DigitRules:
    def __init__(self) -> None:
        self._primes = Primes()
        self._known: dict[tuple[int, tuple[Bit, ...]], Rule | None] = {}
        self._digits: list[int] = []
        self._recipes: dict[Code, Recipe] = {}

    def of(self, relation: Relation) -> Rules[Code] | None:
        """Return the rules, or None if one is too long."""
        if len(relation.variables) > _MOST_BITS:
            return None
        if not self._recipes:
            telling = _telling_digits(split(relation.points, relation.code_variables()))
            self._digits = sorted({digit for some in telling.values() for digit in some})
            self._recipes = {
                code: tuple((self._digits.index(digit), bool(code[digit])) for digit in some)
                for code, some in telling.items()
            }
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        parts = [rule for digit in self._digits if (rule := self._rule(relation, digit))]
        return Rules(tuple(parts), self._recipes) if len(parts) == len(self._digits) else None

    def _rule(self, relation: Relation, digit: int) -> Rule | None:
        others = relation.code_variables()
        own = others.pop(digit)
        points = forgetting(relation.points, others)
        on, off, needed = points.subset1(own), points.subset0(own), []
        for bit in relation.read_bits():
            variable = relation.variables[bit]
            if others:
                wider_on = on.subset0(variable).union(on.subset1(variable))
                wider_off = off.subset0(variable).union(off.subset1(variable))
                if wider_on.intersect(wider_off).empty():
                    on, off = wider_on, wider_off
                    continue
            needed.append((bit, variable))
        key = digit, tuple([bit for bit, _ in needed])
        if key not in self._known:
            self._known[key] = self._primes.rule(on, off, needed, MAX_TERMS)
        return self._known[key]


def _telling_digits(codes: Collection[Code]) -> dict[Code, list[int]]:
    """Return for each code some digits, none needless, on which no other code agrees with it."""
    columns = list(zip(*codes, strict=True))
    having = [
        [sum(1 << number for number, own in enumerate(column) if own == value) for value in (0, 1)]
        for column in columns
    ]
    telling, everything = {}, (1 << len(codes)) - 1
    for code in codes:
        kept = list(range(len(code)))
        # Zeros go first: a named phenotype is then its own digit, not the lack of the others.
        for digit in sorted(kept, key=code.__getitem__):
            agreeing = [having[other][code[other]] for other in kept if other != digit]
            if reduce(and_, agreeing, everything).bit_count() == 1:
                kept.remove(digit)
        telling[code] = kept
    return telling
