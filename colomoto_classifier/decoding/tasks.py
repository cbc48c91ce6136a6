"""Tasks that say how a classifier's readings decide the phenotype.

Each takes the observed states pickled, which is their key in a cache that outlives the task.
"""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from colomoto_classifier.decoding.sharing import MAX_PATTERNS, Decoding, Decodings
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Patterns
from colomoto_classifier.states.cubes import LevelSet
from colomoto_classifier.states.phenotypes import Code


def decode(
    pickled: bytes, classifiers: Sequence[tuple[int, ...]], rules: bool, polynomials: bool
) -> Iterator[list[Decoding]]:
    known, decodings = _decodings(pickled), list[Decoding]()
    for positions in classifiers:
        report("decoding", len(decodings), len(classifiers))
        decodings.append(known.of(positions, rules, polynomials))
    yield decodings


def list_patterns(pickled: bytes, positions: tuple[int, ...]) -> Iterator[Patterns | None]:
    yield _decodings(pickled).oracle.patterns(positions, MAX_PATTERNS)


def predict(
    pickled: bytes, readings: Sequence[Mapping[int, LevelSet]]
) -> Iterator[list[list[Code]]]:
    """Yield, for each row of readings, up to two phenotypes that show it."""
    oracle = _decodings(pickled).oracle
    rows = [tuple(row.items()) for row in readings]
    codes = {row: oracle.phenotypes_showing(dict(row)) for row in set(rows)}
    yield [codes[row] for row in rows]


@lru_cache(maxsize=2)
def _decodings(pickled: bytes) -> Decodings:
    return Decodings(pickle.loads(pickled))
