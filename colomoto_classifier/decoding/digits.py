"""Rules for large sets, put together from rules for the digits of the phenotype's code.

A digit, such as one readout, depends on few members, so many sets share its rule. Digits that have
members in common form a cluster with one rule, as an AND of their own rules would repeat tests.
"""

from collections.abc import Collection
from functools import cache, reduce
from operator import and_
from typing import TypeAlias

from colomoto_classifier.algebra.relations import PHENOTYPE, Bit
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.primes import Primes
from colomoto_classifier.decoding.projection import Shown
from colomoto_classifier.logic.rule import Recipe, Rule, Rules

_MOST_REMEMBERED = 20_000
_MOST_BITS_TO_JOIN_ALWAYS = 10


Digits: TypeAlias = tuple[int, ...]


class DigitRules:
    def __init__(self) -> None:
        self._primes = Primes()
        self._known: dict[tuple[Digits, frozenset[Bit]], dict[Code, Rule] | None] = {}
        self._identifying: dict[Code, list[int]] = {}
        self._recipes = cache(self._find_recipes)

    def of(self, shown: Shown) -> Rules[Code] | None:
        """Return the rules, or None if one is too long."""
        if not self._identifying:
            self._identifying = _identifying_digits(shown.by_code())
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        clusters: dict[Digits, frozenset[Bit]] = {}
        for digit in sorted(set().union(*self._identifying.values())):
            digits, bits = [digit], _needed_bits(shown, digit)
            for others in [
                others for others in clusters if _belong_together(clusters[others], bits)
            ]:
                digits += others
                bits |= clusters.pop(others)
            clusters[tuple(sorted(digits))] = bits
        for key in clusters.items():
            if key not in self._known:
                self._known[key] = self._rules(shown, *key)
            if self._known[key] is None:
                return None
        needed, recipes = self._recipes(tuple(sorted(clusters)))
        known = {digits: self._known[digits, bits] or {} for digits, bits in clusters.items()}
        return Rules(tuple([known[digits][values] for digits, values in needed]), recipes)

    def _rules(self, shown: Shown, digits: Digits, bits: frozenset[Bit]) -> dict[Code, Rule] | None:
        """Return a rule for each row of values of the digits; for one digit, only that it is 1."""
        own = shown.only(bits.union((PHENOTYPE, digit) for digit in digits))
        classes = own.by_code()
        return self._primes.rules(classes, classes if len(digits) > 1 else [(1,)], own.readings())

    def _find_recipes(
        self, clusters: tuple[Digits, ...]
    ) -> tuple[list[tuple[Digits, Code]], dict[Code, Recipe]]:
        """Return which rules are the parts, and how each phenotype is made of them."""
        numbers: dict[tuple[Digits, Code], int] = {}
        recipes = {}
        for code, identifying in self._identifying.items():
            recipe = []
            for digits in filter(set(identifying).intersection, clusters):
                values = tuple(code[digit] for digit in digits)
                part = values if len(digits) > 1 else (1,)
                recipe.append((numbers.setdefault((digits, part), len(numbers)), part == values))
            recipes[code] = tuple(recipe)
        return list(numbers), recipes


def _belong_together(some: frozenset[Bit], others: frozenset[Bit]) -> bool:
    """Tell whether two digits share enough bits to be worth the cost of a joint rule."""
    common = len(some & others)
    is_short = len(some | others) <= _MOST_BITS_TO_JOIN_ALWAYS
    return common > 0 and (is_short or 3 * common > min(len(some), len(others)))


def _needed_bits(shown: Shown, digit: int) -> frozenset[Bit]:
    """Return a minimal set of bits that decides the digit, or all if it is the only digit."""
    readings, needed = shown.readings(), []
    if len(shown.digits()) == 1:
        return frozenset(readings)
    classes = shown.only({*readings, (PHENOTYPE, digit)}).by_code()
    on, off = classes[1,], classes[0,]
    for bit, variable in readings.items():
        wider_on = on.r_exists(variable)
        if wider_on.l_and(off).is_false():
            on, off = wider_on, off.r_exists(variable)
        else:
            needed.append(bit)
    return frozenset(needed)


def _identifying_digits(codes: Collection[Code]) -> dict[Code, list[int]]:
    """Return for each code a minimal set of digits that distinguishes it from all others."""
    columns = list(zip(*codes, strict=True))
    having = [
        [sum(1 << number for number, own in enumerate(column) if own == value) for value in (0, 1)]
        for column in columns
    ]
    identifying, everything = {}, (1 << len(codes)) - 1
    for code in codes:
        kept = list(range(len(code)))
        # Drop zeros first, so that a named phenotype keeps its own digit rather than all others.
        for digit in sorted(kept, key=code.__getitem__):
            agreeing = [having[other][code[other]] for other in kept if other != digit]
            if reduce(and_, agreeing, everything).bit_count() == 1:
                kept.remove(digit)
        identifying[code] = kept
    return identifying
