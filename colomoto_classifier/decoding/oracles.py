"""The oracle of some pickled observed states, kept between tasks, and what it confuses."""

import pickle
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice

from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle, Pair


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
