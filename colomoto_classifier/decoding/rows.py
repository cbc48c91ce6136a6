"""Tasks that say which rows of a table some columns get wrong."""

from collections.abc import Iterator, Sequence

import numpy as np

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.tasks import oracle_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.table import TableOracle


def weigh_errors(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[int]]:
    """Yield the errors of each set, in the units of `Samples.max_errors`."""
    oracle, counts = _row_oracle(pickled), list[int]()
    for positions in sets:
        report("counting errors", len(counts), len(sets))
        counts.append(oracle.errors_of(positions))
    yield counts


def count_errors(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[float]]:
    """Yield the errors of each set, in the units of the user's weights."""
    (counts,) = weigh_errors(pickled, sets)
    yield list(map(_row_oracle(pickled).samples.amount, counts))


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


def count_losses(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[int]]:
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


def _row_oracle(pickled: bytes) -> TableOracle:
    oracle = oracle_of(pickled)
    assert isinstance(oracle, TableOracle)
    return oracle
