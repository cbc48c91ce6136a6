"""Tasks that say how a classifier's readings decide the phenotype.

Each takes the observed states pickled, which is their key in a cache that outlives the task.
"""

import pickle
from collections.abc import Iterator, Sequence
from functools import lru_cache

from colomoto_classifier.decoding.decodings import MAX_PATTERNS, Decoding, Decodings
from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.limits import MOST_TERMS_IN_A_TABLE
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Patterns
from colomoto_classifier.oracles.sat.patterns import has_more_phenotypes
from colomoto_classifier.oracles.sat.sampler import Sampler

MAX_ATTRACTORS = 1024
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
    yield oracle_of(pickled).patterns(positions, MAX_PATTERNS)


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
