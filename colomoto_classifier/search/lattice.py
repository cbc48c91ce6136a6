"""For few markers: keep a bit for every set, and test only the sets that are still undecided.

A set that is enough settles all its supersets, and one that is not settles all its subsets. Those
at the border between the two kinds settle the most, so random sets are walked towards it.
"""

from collections.abc import Sequence

import numpy as np

from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.arrays import flags_of, indices_of, mask_of_flags
from colomoto_classifier.oracles.protocol import CountedPairs
from colomoto_classifier.search.steps import Milestone, Steps

_FEWEST_AT_ONCE, _MOST_AT_ONCE = 32, 256
_GROWTH = 1.1


def lattice(pairs: CountedPairs, members: Sequence[tuple[int, ...]], max_size: int | None) -> Steps:
    """Yield the minimal sets. A set is a bit mask, and a family has one bit for each mask."""
    total = 1 << len(members)
    lacking = [_lacking(marker, total) for marker in range(len(members))]
    random, bits = np.random.default_rng(0), 1 << np.arange(len(members))
    enough = failing = 0
    tried, at_once = bits[:0], float(_FEWEST_AT_ONCE)
    while (is_open := ~flags_of(enough | failing, total)).any():
        undecided = np.flatnonzero(is_open)
        report("settling every set", total - len(undecided), total)
        # Supersets of a set that is enough are settled, so its open neighbours are subsets.
        neighbours = tried[:, None] ^ bits
        draws = random.random(neighbours.shape) * is_open[neighbours]
        onward = neighbours[np.arange(len(tried)), draws.argmax(axis=1)][draws.any(axis=1)]
        at_once = min(at_once * _GROWTH, _MOST_AT_ONCE)
        tried = np.union1d(onward, random.choice(undecided, int(at_once) - len(onward)))
        verdicts = np.array(pairs.enough_among(tried.tolist()))
        flags = np.zeros((2, total), dtype=bool)
        flags[verdicts.astype(int), tried] = True
        failing, enough = failing | mask_of_flags(flags[0]), enough | mask_of_flags(flags[1])
        for marker, without in enumerate(lacking):
            enough |= (enough & without) << (1 << marker)
            failing |= failing >> (1 << marker) & without
        yield None

    minimal = enough
    for marker, without in enumerate(lacking):
        minimal &= ~((enough & without) << (1 << marker))
    classifiers = map(elements_of, indices_of(minimal).tolist())
    wanted = (one for one in classifiers if max_size is None or len(one) <= max_size)
    yield Milestone(Family.of_sets(wanted, members), None)


def _lacking(marker: int, total: int) -> int:
    """Return the family of the sets without this marker."""
    family, period = (1 << (1 << marker)) - 1, 2 << marker
    while period < total:
        family, period = family | family << period, 2 * period
    return family
