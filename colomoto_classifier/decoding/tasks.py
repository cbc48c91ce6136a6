"""Tasks that say how a classifier's readings decide the phenotype.

Each takes the observed states pickled, which is their key in a cache that outlives the task.
"""

import math
import pickle
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, islice
from typing import TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.decodings import Decoding, Decodings
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_PATTERNS, MOST_TERMS_IN_A_TABLE, MOST_WAYS_TO_BE_WRONG
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.masks import first_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.row_index import RowIndex
from colomoto_classifier.messages import option
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle, Pair, Pairs, Patterns
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.patterns import has_more_phenotypes
from colomoto_classifier.oracles.sat.sampler import Sampler

_LARGEST_BATCH = 64


def decode_sets(
    pickled: bytes,
    sets: Sequence[tuple[int, ...]],
    rules: bool,
    polynomials: bool,
    most_attractors: int,
    total: int,
    most_terms: int = MOST_TERMS_IN_A_TABLE,
) -> Iterator[list[Decoding] | None]:
    """Yield the decodings in batches, or a single None if too many attractors are to be told apart.

    Progress is scaled to a `total` that may include the sets of another process.
    """
    report("decoding", 0, total)
    if _has_more_attractors(pickled, most_attractors):
        yield None
        return
    batch = []
    for done, decoding in enumerate(
        _decodings(pickled).of(sets, rules, polynomials, most_terms), 1
    ):
        report("decoding", done * total // len(sets), total)
        batch.append(decoding)
        # Batches start small, so that a time limit loses little of what is done.
        if len(batch) >= min(done // 8, _LARGEST_BATCH) or done == len(sets):
            yield batch
            batch = []


def list_patterns(pickled: bytes, positions: tuple[int, ...]) -> Iterator[Patterns | None]:
    yield oracle_of(pickled).patterns(positions, MOST_PATTERNS)


@lru_cache(maxsize=2)
def _decodings(pickled: bytes) -> Decodings:
    return Decodings(pickle.loads(pickled), oracle_of(pickled))


@lru_cache(maxsize=4)
def _has_more_attractors(pickled: bytes, most: int) -> bool:
    observed = pickle.loads(pickled)
    phenotypes = observed.phenotypes
    if not phenotypes.each_attractor:
        # Those that a user has asked for are all wanted.
        return False
    if phenotypes.names:
        return len(phenotypes.names) > most
    return 1 << len(phenotypes.literals) > most and has_more_phenotypes(Sampler(observed), most)


@lru_cache(maxsize=2)
def oracle_of(pickled: bytes) -> Oracle:
    return oracle_for(pickle.loads(pickled))


def list_confused(
    pickled: bytes, positions: Sequence[int], tolerate: int, limit: int
) -> Iterator[list[Pair]]:
    """Yield a pair of states for each two phenotypes that these components confuse."""
    found: list[Pair] = []
    for pair in islice(oracle_of(pickled).confused(positions, tolerate), limit):
        report("finding confused phenotypes", len(found))
        found.append(pair)
    yield found


def with_needed_known(
    pickled: bytes, sets: Sequence[tuple[int, ...]]
) -> Iterator[list[tuple[int, ...]]]:
    """Each known input that a set reads in vain would double the rows of its table."""
    observed = pickle.loads(pickled)
    if observed.max_errors:
        yield [tuple(sorted({*members, *observed.known})) for members in sets]
        return
    pairs, extended = _pairs_without_known(pickled), list[tuple[int, ...]]()
    for members in sets:
        report("decoding", len(extended), len(sets))
        read = {*members, *observed.known}
        for position in observed.known:
            if not pairs.agreeing_on(read - {position}):
                read.remove(position)
        extended.append(tuple(sorted(read)))
    yield extended


@lru_cache(maxsize=1)
def _pairs_without_known(pickled: bytes) -> Pairs:
    observed = replace(pickle.loads(pickled), known=(), positive=(), members=None)
    return oracle_for(observed).pairs(range(len(observed.components)))


_Readings: TypeAlias = tuple[tuple[int, LevelSet], ...]


def nearest_phenotypes(
    pickled: bytes,
    positions: tuple[int, ...],
    readings: Sequence[Mapping[int, LevelSet]],
    max_wrong: int,
    known: tuple[int, ...] = (),
) -> Iterator[list[list[Code]]]:
    """Yield for each row up to two phenotypes, of those that need the fewest readings changed.

    What is `known` was not measured, and so is never wrong.
    """
    oracle = oracle_of(pickled)
    if trusted_by := getattr(oracle, "trusted_by", None):
        oracle = trusted_by(positions)
    # Equal readings come as one and the same dict.
    distinct, answers = {id(row): row for row in readings}, dict[int, list[Code]]()
    showing = cache(_phenotypes_showing(oracle, positions, len(distinct)))

    def nearest(row: _Readings) -> list[Code]:
        sure = tuple(reading for reading in row if reading[0] in known)
        row = tuple(reading for reading in row if reading[0] not in known) if sure else row
        for wrong in range(min(max_wrong, len(row)) + 1):
            if math.comb(len(row), wrong) > MOST_WAYS_TO_BE_WRONG:
                raise ClassifierError(
                    f"there are more than {MOST_WAYS_TO_BE_WRONG:,} ways for {wrong} of {len(row)} "
                    f"readings to be wrong: lower {option('max_wrong')}"
                )
            codes: set[Code] = set()
            for part in combinations(row, len(row) - wrong):
                codes.update(showing(sure + part))
                if len(codes) > 1:
                    break
            if codes:
                return sorted(codes)[:2]
        return []

    for key, row in distinct.items():
        report("predicting", len(answers), len(distinct))
        answers[key] = nearest(tuple(sorted(row.items())))
    yield [answers[id(row)] for row in readings]


def _phenotypes_showing(
    oracle: Oracle, positions: Sequence[int], questions: int
) -> Callable[[_Readings], list[Code]]:
    """Where the questions outnumber the patterns, list those once instead of asking a solver."""
    # A pattern costs about as much as a question, so a list that is given up wastes little.
    most = min(questions // 4, MOST_PATTERNS // 4)
    if not (
        isinstance(oracle, SatOracle)
        and not oracle.observed.confused
        and (patterns := oracle.patterns(positions, most))
    ):
        return lambda readings: oracle.phenotypes_showing(dict(readings))
    index = RowIndex.empty(oracle.observed.components[p].max_level + 1 for p in positions)
    rows_of: dict[Code, int] = defaultdict(int)
    for levels, code in patterns:
        rows_of[code] |= index.add(levels)
    column_of = {position: column for column, position in enumerate(positions)}

    def showing(readings: _Readings) -> list[Code]:
        if not (rows := index.showing([(column_of[p], levels) for p, levels in readings])):
            return []
        code = patterns[first_of(rows)][1]
        others = rows & ~rows_of[code]
        return [code, patterns[first_of(others)][1]] if others else [code]

    return showing
