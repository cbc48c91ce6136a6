"""Tasks that say how a classifier's readings decide the phenotype.

Each takes the observed states pickled, which is their key in a cache that outlives the task.
"""

import math
import pickle
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from colomoto_classifier.algebra.interpolation import Monomials, indicators
from colomoto_classifier.logic.progress import report
from colomoto_classifier.search.oracle import Patterns, oracle_for
from colomoto_classifier.search.rules import Rule, rules_from_patterns
from colomoto_classifier.states.cubes import LevelSet
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Code
from colomoto_classifier.states.samples import Samples

MAX_PATTERNS = 1 << 16
# Where more patterns than this are possible, a rule is found without listing them.
_MOST_PATTERNS_FOR_RULES = 1 << 12
_LARGEST_CACHED_TABLE = 1 << 10


class Decoding(NamedTuple):
    """By phenotype; None where it was not asked for or would be too large."""

    rules: dict[Code, Rule] | None
    polynomials: dict[Code, Monomials] | None


def decode(
    pickled: bytes, classifiers: Sequence[tuple[int, ...]], rules: bool, polynomials: bool
) -> Iterator[list[Decoding]]:
    decoder, decodings = _decoder(pickled), list[Decoding]()
    for positions in classifiers:
        report("decoding", len(decodings), len(classifiers))
        decodings.append(decoder.decode(positions, rules, polynomials))
    yield decodings


def list_patterns(pickled: bytes, positions: tuple[int, ...]) -> Iterator[Patterns | None]:
    yield _decoder(pickled).oracle.patterns(positions, MAX_PATTERNS)


def predict(
    pickled: bytes, readings: Sequence[Mapping[int, LevelSet]]
) -> Iterator[list[list[Code]]]:
    """Yield, for each row of readings, up to two phenotypes that show it."""
    oracle = _decoder(pickled).oracle
    rows = [tuple(row.items()) for row in readings]
    codes = {row: oracle.phenotypes_showing(dict(row)) for row in set(rows)}
    yield [codes[row] for row in rows]


class _Decoder:
    """Sets that differ only by interchangeable components share one table of patterns."""

    def __init__(self, observed: Observed | Samples) -> None:
        self.oracle = oracle_for(observed)
        self._max_levels = [component.max_level for component in observed.components]
        # An expression has its two phenotypes even when one never occurs.
        self._always = tuple(observed.phenotypes.names) * observed.phenotypes.holds_or_not()
        self._stand_ins: dict[int, tuple[int, bool]] = {}
        for group in self.oracle.groups():
            boolean = [position for position in group if self._max_levels[position] == 1]
            self._stand_ins |= {p: (boolean[0], group[p] != group[boolean[0]]) for p in boolean}
        self._patterns = lru_cache(maxsize=64)(self.oracle.patterns)
        self._decode_alike = lru_cache(maxsize=4096)(self._decode)

    def decode(self, positions: tuple[int, ...], rules: bool, polynomials: bool) -> Decoding:
        stand_ins = tuple([self._stand_ins.get(p, (p, False)) for p in positions])
        max_levels = tuple([self._max_levels[position] for position in positions])
        is_large = math.prod(level + 1 for level in max_levels) > _MOST_PATTERNS_FOR_RULES
        if rules and is_large and (found := self.oracle.rules(positions)):
            forms = self._decode_alike(stand_ins, max_levels, False, polynomials).polynomials
            return Decoding(dict.fromkeys(self._always, Rule((), False)) | found, forms)
        return self._decode_alike(stand_ins, max_levels, rules, polynomials)

    def _decode(
        self,
        stand_ins: tuple[tuple[int, bool], ...],
        max_levels: tuple[int, ...],
        rules: bool,
        polynomials: bool,
    ) -> Decoding:
        shared = tuple(sorted({position for position, _ in stand_ins}))
        patterns = self._patterns(shared, MAX_PATTERNS) if rules or polynomials else None
        if patterns is None:
            return Decoding(None, None)
        columns = [(shared.index(position), flipped) for position, flipped in stand_ins]
        table = tuple(
            sorted(
                (tuple([levels[i] ^ flip for i, flip in columns]), code)
                for levels, code in patterns
            )
        )
        solve = _solve_cached if len(table) <= _LARGEST_CACHED_TABLE else _solve
        return solve(table, max_levels, self._always, rules, polynomials)


@lru_cache(maxsize=2)
def _decoder(pickled: bytes) -> _Decoder:
    return _Decoder(pickle.loads(pickled))


def _solve(
    table: Patterns,
    max_levels: tuple[int, ...],
    always: tuple[Code, ...],
    rules: bool,
    polynomials: bool,
) -> Decoding:
    rows_of: dict[Code, list[int]] = {code: [] for code in always}
    for row, (_, code) in enumerate(table):
        rows_of.setdefault(code, []).append(row)
    patterns, decoding = [levels for levels, _ in table], Decoding(None, None)
    if rules:
        masks = [sum(1 << row for row in rows) for rows in rows_of.values()]
        found = rules_from_patterns(patterns, masks)
        decoding = decoding._replace(rules=dict(zip(rows_of, found, strict=True)))
    if polynomials:
        bits = [(member, k) for member, top in enumerate(max_levels) for k in range(1, top + 1)]
        points = [
            tuple([index for index, (member, k) in enumerate(bits) if levels[member] >= k])
            for levels in patterns
        ]
        forms = indicators(len(bits), [[points[row] for row in rows] for rows in rows_of.values()])
        decoding = decoding._replace(polynomials=dict(zip(rows_of, forms, strict=True)))
    return decoding


_solve_cached = lru_cache(maxsize=1024)(_solve)
