"""The rules and polynomials of classifiers."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.covers import rules_from_patterns
from colomoto_classifier.decoding.polynomials import Interpolator, Polynomials
from colomoto_classifier.decoding.representatives import CanonicalSet, Representatives
from colomoto_classifier.decoding.unions import UnionTree
from colomoto_classifier.limits import (
    MOST_PATTERNS,
    MOST_PATTERNS_WITHOUT_A_DIAGRAM,
    MOST_TERMS_OF_A_POLYNOMIAL,
)
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.rule import Bound, Rule, Rules
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle

if TYPE_CHECKING:
    from colomoto_classifier.decoding.digits import DigitRules
    from colomoto_classifier.decoding.projection import Projection

_MOST_PATTERNS_BEFORE_THE_SOLVER = 1 << 11
# With at most this many observed patterns, covering their list gives the shorter rules.
_FEW_PATTERNS = 64

# Equal bounds become one object, which is quick to send to the user's process.
_shared_bound = lru_cache(maxsize=1 << 14)(Bound)


class Decoding(NamedTuple):
    """None stands for what was not asked for or would be too large."""

    members: Mapping[int, tuple[int, bool]]
    """The rules are written on representatives: for each, its member and whether it is negated."""
    rules: Rules[Code] | None
    polynomials: Polynomials | None


class Decodings:
    def __init__(self, observed: Observed | Samples, oracle: Oracle) -> None:
        self._oracle, self._components = oracle, observed.components
        self._levels = [component.max_level + 1 for component in observed.components]
        self._each_attractor = observed.phenotypes.each_attractor
        self._representatives = Representatives(observed.components, oracle.groups())
        self._patterns = lru_cache(maxsize=256)(self._find_patterns)

    def of(
        self,
        sets: Sequence[tuple[int, ...]],
        rules: bool,
        polynomials: bool,
        most_terms: int = MOST_TERMS_OF_A_POLYNOMIAL,
    ) -> Iterator[Decoding]:
        """Yield the decoding of each set, for the phenotypes that occur."""
        canonical = self._representatives.canonical
        for_rules = list(map(canonical, sets))
        for_polynomials = [
            one if len(one.members) == len(positions) else canonical(positions, last=True)
            for positions, one in zip(sets, for_rules, strict=True)
        ]
        ruled, interpolated = self._rules(for_rules), self._polynomials(for_polynomials, most_terms)
        for one in for_rules:
            yield Decoding(
                one.members,
                next(ruled) if rules else None,
                next(interpolated) if polynomials else None,
            )

    def _polynomials(
        self, sets: Sequence[CanonicalSet], most_terms: int
    ) -> Iterator[Polynomials | None]:
        projection = self._projection_for(sets)
        project = projection.points_on if projection else None
        interpolator = Interpolator(
            self._components, sets, project, self._is_large, self._patterns, most_terms
        )
        yield from map(interpolator.of, sets)

    def _rules(self, sets: Sequence[CanonicalSet]) -> Iterator[Rules[Code] | None]:
        # An attractor's code is only its number, so rules for its digits would be unreadable.
        projection = None if self._each_attractor else self._projection_for(sets)
        large = filter(self._is_large, dict.fromkeys(one.representatives for one in sets))
        tree = UnionTree(projection.onto, large) if projection else None

        @cache
        def shared_rules(shared: tuple[int, ...]) -> tuple[Rules[Code] | None, list[set[int]]]:
            shown = tree.onto(shared) if tree and self._is_large(shared) else None
            rules = None
            if shown and shown.size() > _FEW_PATTERNS:
                rules = self._digit_rules.of(shown)
            rules = rules or self._whole_rules(shared)
            parts = rules.parts if rules else ()
            return rules, [{b.member for term in p.cover for b in term} for p in parts]

        known_parts: dict[object, Rule] = {}

        @cache
        def arranged(
            shared: tuple[int, ...], order: tuple[int, ...], flipped: tuple[int, ...]
        ) -> Rules[Code] | None:
            rules, used = shared_rules(shared)
            parts = []
            for part, positions in zip(rules.parts if rules else (), used, strict=True):
                own = [tuple(filter(positions.__contains__, some)) for some in (order, flipped)]
                if (key := (id(part), *own)) not in known_parts:
                    known_parts[key] = _arranged(part, *own)
                parts.append(known_parts[key])
            return rules and Rules(tuple(parts), rules.recipes)

        for shared, members in sets:
            flipped = tuple([position for position in shared if members[position][1]])
            # A long rule keeps the order of the representatives, so that sets can share its text.
            yield arranged(shared, shared if self._is_large(shared) else tuple(members), flipped)

    def _whole_rules(self, shared: tuple[int, ...]) -> Rules[Code] | None:
        """Return one cover for each phenotype, where `DigitRules` would combine several."""
        rules = None
        if self._possible(shared) > _MOST_PATTERNS_BEFORE_THE_SOLVER:
            few = self._oracle.patterns(shared, MOST_PATTERNS_WITHOUT_A_DIAGRAM)
            rules = None if few else self._oracle.rules(shared)
        if rules is None and (patterns := self._patterns(shared)):
            rules = dict(zip(patterns, rules_from_patterns(list(patterns.values())), strict=True))
        if rules is None:
            return None
        parts = tuple(_renamed(*rule, shared) for rule in rules.values())
        return Rules(parts, {code: ((number, True),) for number, code in enumerate(rules)})

    def _find_patterns(self, shared: tuple[int, ...]) -> dict[Code, list[Levels]]:
        """Return the patterns by phenotype, or nothing if they are too many."""
        patterns: dict[Code, list[Levels]] = {}
        for levels, code in self._oracle.patterns(shared, MOST_PATTERNS) or ():
            patterns.setdefault(code, []).append(levels)
        return patterns

    def _projection_for(self, sets: Sequence[CanonicalSet]) -> "Projection | None":
        is_needed = any(self._is_large(one.representatives) for one in sets)
        return self._projection if is_needed else None

    @cached_property
    def _projection(self) -> "Projection | None":
        # It imports AEON, which small sets do not need.
        from colomoto_classifier.decoding.projection import Projection

        observed = self._oracle.finished if isinstance(self._oracle, SatOracle) else None
        return Projection(observed) if observed else None

    @cached_property
    def _digit_rules(self) -> "DigitRules":
        from colomoto_classifier.decoding.digits import DigitRules

        return DigitRules()

    def _possible(self, positions: Sequence[int]) -> int:
        return math.prod(map(self._levels.__getitem__, positions))

    def _is_large(self, positions: Sequence[int]) -> bool:
        return self._possible(positions) > MOST_PATTERNS_WITHOUT_A_DIAGRAM


def _arranged(rule: Rule, order: Sequence[int], flipped: Collection[int]) -> Rule:
    """Return the rule with its members in this order, and the `flipped` ones negated."""
    rank_of = {position: rank for rank, position in enumerate(order)}
    terms = [
        sorted([(rank_of[m], level, above != (m in flipped)) for m, level, above in term])
        for term in rule.cover
    ]
    terms.sort()
    terms.sort(key=len)
    return _renamed(terms, rule.negated, order)


def _renamed(
    terms: Iterable[Iterable[tuple[int, int, bool]]], negated: bool, positions: Sequence[int]
) -> Rule:
    bounds = [tuple([_shared_bound(positions[m], k, above) for m, k, above in t]) for t in terms]
    return Rule(tuple(bounds), negated)
