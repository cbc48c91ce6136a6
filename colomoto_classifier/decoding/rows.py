"""Tasks that say which rows of a table some columns get wrong."""

from collections.abc import Iterator, Sequence

import numpy as np

from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.table import RowOracle
from colomoto_classifier.states.phenotypes import Code


def count_errors(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[int]]:
    oracle, counts = _row_oracle(pickled), list[int]()
    for positions in sets:
        report("counting errors", len(counts), len(sets))
        counts.append(int(oracle.wrong_rows(positions).sum()))
    yield counts


def predict_wrong_rows(
    pickled: bytes, positions: tuple[int, ...]
) -> Iterator[dict[int, Code | None]]:
    """Yield what each wrong row is taken for; None if it lacks the readings to say."""
    oracle = _row_oracle(pickled)
    trusted, taken_for = oracle.trusted_by(positions), dict[int, Code | None]()
    for row in np.flatnonzero(oracle.wrong_rows(positions)).tolist():
        levels = zip(positions, oracle.samples.table.levels[row, positions].tolist(), strict=True)
        codes = trusted.phenotypes_showing({p: 1 << k for p, k in levels if k != UNKNOWN})
        taken_for[row] = codes[0] if len(codes) == 1 else None
    yield taken_for


def find_lost(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[int]]:
    """Yield, for each phenotype, how many of the sets get all of its rows wrong."""
    oracle = _row_oracle(pickled)
    losses = np.zeros(len(oracle.rows_of), dtype=int)
    for positions in sets:
        right = oracle.ranks[~oracle.wrong_rows(positions)]
        losses += np.bincount(right, minlength=len(losses)) == 0
    yield losses.tolist()


def find_tied(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[int]:
    """Yield how many of the sets have a pattern on which phenotypes tie."""
    yield sum(map(_row_oracle(pickled).has_tie, sets))


def group_contradictions(pickled: bytes, positions: Sequence[int]) -> Iterator[list[int]]:
    yield _row_oracle(pickled).contradictions(positions).tolist()


def _row_oracle(pickled: bytes) -> RowOracle:
    oracle = oracle_of(pickled)
    assert isinstance(oracle, RowOracle)
    return oracle
