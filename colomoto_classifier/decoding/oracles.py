"""The oracle of some pickled observed states, kept between tasks, and what it confuses."""

import pickle
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle, Pair, Pairs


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
