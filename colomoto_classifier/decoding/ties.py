"""The task that finds the sets in which a tie decides a prediction."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.oracles.table import RowOracle


def find_tied(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[int]:
    oracle = oracle_of(pickled)
    assert isinstance(oracle, RowOracle)
    yield sum(map(oracle.has_tie, sets))
