"""The rules and polynomials of classifiers. Interchangeable components share the work."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.interpolation import Monomials, indicators, point_set, rearranged
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.decoding.covers import rules_from_patterns
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.family import Diagram
from colomoto_classifier.logic.rule import Bound, Rule, in_order
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Code
from colomoto_classifier.states.samples import Samples

MAX_PATTERNS = 1 << 16
# Where more patterns than this are possible, it is quicker not to list them.
_MOST_PATTERNS_TO_LIST = 1 << 11

StandIns: TypeAlias = tuple[tuple[int, bool], ...]
"""For each member of a set: the position that stands for it, and whether that is its opposite."""


# Equal bounds become one object, which is quick to send to the user's process.
_shared_bound = lru_cache(maxsize=1 << 14)(Bound)


class Decoding(NamedTuple):
    """By phenotype; None where it was not asked for or would be too large."""

    rules: dict[Code, Rule] | None
    polynomials: dict[Code, Monomials] | None


class Decodings:
    def __init__(self, observed: Observed | Samples) -> None:
        self.oracle = oracle_for(observed)
        self._max_levels = [component.max_level for component in observed.components]
        # An expression has its two phenotypes even when one never occurs, and a table has all
        # of its own even when a budget of errors loses one.
        keeps_all = isinstance(observed, Samples) or observed.phenotypes.holds_or_not()
        self._always = tuple(observed.phenotypes.names) if keeps_all else ()
        self._stand_ins: dict[int, tuple[int, bool]] = {}
        for group in self.oracle.groups():
            boolean = [position for position in group if self._max_levels[position] == 1]
            self._stand_ins |= {p: (boolean[0], group[p] != group[boolean[0]]) for p in boolean}
        self._patterns = lru_cache(maxsize=256)(self._find_patterns)
        self._shared_rules = lru_cache(maxsize=4096)(self._find_rules)
        self._shared_points = lru_cache(maxsize=1024)(self._find_points)
        self._decoding = lru_cache(maxsize=4096)(self._find_decoding)

    def of(self, positions: Sequence[int], rules: bool, polynomials: bool) -> Decoding:
        stand_ins = tuple([self._stand_ins.get(p, (p, False)) for p in positions])
        return self._decoding(stand_ins, rules, polynomials)

    def _find_decoding(self, stand_ins: StandIns, rules: bool, polynomials: bool) -> Decoding:
        shared = tuple(sorted({position for position, _ in stand_ins}))
        return Decoding(
            self._rules(stand_ins, shared) if rules else None,
            self._polynomials(stand_ins, shared) if polynomials else None,
        )

    def _rules(self, stand_ins: StandIns, shared: tuple[int, ...]) -> dict[Code, Rule] | None:
        rules = self._shared_rules(shared)
        members = {p: (member, flip) for member, (p, flip) in reversed(list(enumerate(stand_ins)))}
        places = [members[position] for position in shared]

        def own(bound: Bound) -> Bound:
            member, flipped = places[bound.member]
            return _shared_bound(member, bound.level, bound.above != flipped)

        return rules and {
            code: Rule(in_order(map(own, term) for term in cover), negated)
            for code, (cover, negated) in rules.items()
        }

    def _find_rules(self, shared: tuple[int, ...]) -> dict[Code, Rule] | None:
        rules = self.oracle.rules(shared) if self._is_large(shared) else None
        if rules is None and (patterns := self._patterns(shared)):
            rules = dict(zip(patterns, rules_from_patterns(list(patterns.values())), strict=True))
        return rules and dict.fromkeys(self._always, Rule((), False)) | rules

    def _polynomials(
        self, stand_ins: StandIns, shared: tuple[int, ...]
    ) -> dict[Code, Monomials] | None:
        classes = self._shared_points(shared)
        if not classes:
            return None
        bits = [(p, k, flip) for p, flip in stand_ins for k in range(self._max_levels[p])]
        copies: dict[tuple[int, int], list[int]] = {}
        for bit, (position, threshold, _) in enumerate(bits):
            copies.setdefault((position, threshold), []).append(bit)
        places = [copies[shared_bit] for shared_bit in sorted(copies)]
        flipped = [bit for bit, (_, _, flip) in enumerate(bits) if flip]
        points = [rearranged(diagram, places, flipped) for diagram in classes.values()]
        if any(part is None for part in points) or not (forms := indicators(len(bits), points)):
            return None
        return dict.fromkeys(self._always, ()) | dict(zip(classes, forms, strict=True))

    def _find_points(self, shared: tuple[int, ...]) -> dict[Code, Diagram]:
        """Return the patterns by phenotype, in bits, or nothing if that is too hard."""
        classes = self.oracle.point_sets(shared) if self._is_large(shared) else None
        tops = [self._max_levels[position] for position in shared]
        if classes is None:
            classes = {code: _points(rows, tops) for code, rows in self._patterns(shared).items()}
        sets = Sets(sum(tops))
        return {code: sets.export(points) for code, points in classes.items()}

    def _find_patterns(self, shared: tuple[int, ...]) -> dict[Code, list[Levels]]:
        """Return the patterns by phenotype, or nothing if they are too many."""
        patterns: dict[Code, list[Levels]] = {}
        for levels, code in self.oracle.patterns(shared, MAX_PATTERNS) or ():
            patterns.setdefault(code, []).append(levels)
        return patterns

    def _is_large(self, positions: Sequence[int]) -> bool:
        return math.prod(self._max_levels[p] + 1 for p in positions) > _MOST_PATTERNS_TO_LIST


def _points(rows: list[Levels], tops: Sequence[int]) -> BooleSet:
    bit_columns = [
        map(threshold.__le__, column)
        for column, top in zip(zip(*rows, strict=True), tops, strict=True)
        for threshold in range(1, top + 1)
    ]
    return point_set(len(bit_columns), zip(*bit_columns, strict=True) if tops else [()])
