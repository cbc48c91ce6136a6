"""The default method: two algorithms take turns, and the first to finish gives the answer.

One goes size by size. It supplies the exact partial answers, and wins where the sets wanted are
small. The other has nothing to show until its end, but is usually far quicker to get there.
"""

import math
import time
from collections.abc import Iterator, Sequence

from colomoto_classifier.limits import (
    HEAD_START_SECONDS,
    LARGEST_SIZE_WITHOUT_TURNS,
    LATER_SHARE_OF_DEEPENING,
    LATER_SHARE_OF_THE_LATTICE,
    MOST_MARKERS_OF_A_LATTICE,
    MOST_SETS_WITHOUT_TURNS,
    SECONDS_OF_EQUAL_SHARES,
    TURN_SECONDS,
)
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import CountedPairs, Oracle, Pairs
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.exhaustive import exhaustive
from colomoto_classifier.search.levelwise import levelwise
from colomoto_classifier.search.steps import Inseparable, Milestone, Steps


def race(
    oracle: Oracle,
    members: Sequence[tuple[int, ...]],
    tolerate: int,
    max_size: int | None,
) -> Iterator[Milestone]:
    firsts = [positions[0] for positions in members]
    pairs = oracle.pairs(firsts)
    if pairs.agreeing_on(range(len(members))):
        raise Inseparable(())
    differences = pairs.differences()
    if differences is None:
        for milestone in filter(None, without_differences(pairs, members, tolerate, max_size)):
            report(f"finding classifiers of size {(milestone.up_to or 0) + 1}")
            yield milestone
        return
    # Look for too small a difference set first, so that the witness does not depend on timing.
    if tolerate and (too_small := pairs.difference_within(tolerate)) is not None:
        raise Inseparable(too_small)

    def size_by_size() -> Steps:
        yield from deepening(oracle.pairs(firsts), members, tolerate, max_size)

    at_once = exhaustive(differences, members, tolerate, max_size)
    share = LATER_SHARE_OF_DEEPENING if max_size is None else 1
    yield from _in_turns(at_once, size_by_size(), HEAD_START_SECONDS, share)


def without_differences(
    pairs: Pairs, members: Sequence[tuple[int, ...]], tolerate: int, max_size: int | None
) -> Steps:
    """Choose the algorithms for pairs whose difference sets cannot be listed."""
    deeper = deepening(pairs, members, tolerate, max_size)
    if tolerate or not isinstance(pairs, CountedPairs):
        return deeper
    trying = levelwise(pairs, members, max_size)
    if max_size is not None and (
        max_size <= LARGEST_SIZE_WITHOUT_TURNS
        or math.comb(len(members), min(max_size, len(members) // 2)) <= MOST_SETS_WITHOUT_TURNS
    ):
        return trying
    if len(members) > MOST_MARKERS_OF_A_LATTICE:
        return _in_turns(trying, deeper, TURN_SECONDS, 1)
    # It imports NumPy, which a search on a model never needs.
    from colomoto_classifier.search.lattice import lattice

    share = LATER_SHARE_OF_THE_LATTICE if max_size is None else 1
    return _in_turns(trying, lattice(pairs, members, max_size), TURN_SECONDS, share)


def _in_turns(first: Steps, second: Steps, head_start: float, share: float) -> Iterator[Milestone]:
    """Run both until one ends. `first` starts alone, then both get the same time, and in the long
    run `second` gets `share` times as much as `first`.
    """
    spent, finished_size = [0.0, head_start], -1
    while True:
        later = max(0, spent[0] - SECONDS_OF_EQUAL_SHARES)
        turn, start = int(spent[1] < spent[0] + (share - 1) * later), time.monotonic()
        for step in (first, second)[turn]:
            if step and (step.up_to is None or step.up_to > finished_size):
                yield step
                if step.up_to is None:
                    return
                finished_size = step.up_to
            if time.monotonic() - start > TURN_SECONDS:
                break
        spent[turn] += time.monotonic() - start
