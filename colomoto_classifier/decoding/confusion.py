"""The task behind `confused`."""

import pickle
from collections.abc import Iterator, Sequence
from itertools import islice

from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Pair
from colomoto_classifier.oracles.sat.confusion import confused_pairs
from colomoto_classifier.states.samples import Samples


def list_confused(
    pickled: bytes, positions: Sequence[int], tolerate: int, limit: int
) -> Iterator[list[Pair]]:
    """Yield a pair of states for each two phenotypes that these components confuse."""
    observed = pickle.loads(pickled)
    if isinstance(observed, Samples):
        from colomoto_classifier.oracles.table import RowOracle

        pairs = RowOracle(observed).confused(positions, tolerate)
    else:
        pairs = confused_pairs(observed, positions, tolerate)
    found: list[Pair] = []
    for pair in islice(pairs, limit):
        report("finding confused phenotypes", len(found))
        found.append(pair)
    yield found
