"""Under a budget of errors, two algorithms take turns. Both give the same answer.

Going size by size is quickest where the classifiers are small. Where they are large, the whole
lattice of sets is quicker if the markers are few, and otherwise deepening is.
"""

import time
from collections.abc import Sequence

from colomoto_classifier.oracles.protocol import Pairs
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.steps import Steps
from colomoto_classifier.search.within_budget.levelwise import CountedPairs, levelwise

_TURN_SECONDS = 0.02
_HEAD_START_SECONDS = 0.02
_SECONDS_OF_EQUAL_SHARES = 0.5
_LATER_SHARE = 3
_LARGEST_SIZE_WITHOUT_TURNS = 3
_MOST_MARKERS_OF_A_LATTICE = 24


def by_size(
    pairs: Pairs,
    members: Sequence[tuple[int, ...]],
    tolerate: int,
    max_size: int | None,
) -> Steps:
    """Do what `deepening` does, by the quickest means that these pairs allow."""
    deeper = deepening(pairs, members, tolerate, max_size)
    if tolerate or not isinstance(pairs, CountedPairs):
        return deeper
    trying = levelwise(pairs, members, max_size)
    if max_size is not None and max_size <= _LARGEST_SIZE_WITHOUT_TURNS:
        return trying
    if len(members) > _MOST_MARKERS_OF_A_LATTICE:
        return _in_turns([trying, deeper], 1)
    # It imports NumPy, which a search on a model never needs.
    from colomoto_classifier.search.within_budget.lattice import lattice

    return _in_turns(
        [trying, lattice(pairs, members, max_size)], _LATER_SHARE if max_size is None else 1
    )


def _in_turns(runners: Sequence[Steps], later_share: float) -> Steps:
    spent, finished_size = [0.0, _HEAD_START_SECONDS], -1
    while True:
        # Later the second algorithm gets more of the time. Each size takes several times as long
        # as the last, so a partial answer loses only about one size by that.
        allowed = max(spent[0], later_share * (spent[0] - _SECONDS_OF_EQUAL_SHARES))
        turn, start = int(spent[1] < allowed), time.monotonic()
        for step in runners[turn]:
            if step and step.up_to is None:
                yield step
                return
            if step and step.up_to is not None and step.up_to > finished_size:
                finished_size = step.up_to
                yield step
            if time.monotonic() - start > _TURN_SECONDS:
                break
        spent[turn] += time.monotonic() - start
