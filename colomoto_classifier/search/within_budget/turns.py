"""Under a budget of errors, two algorithms take turns. Who wins never changes the answer.

Trying every set is quickest where the classifiers are small. Deepening is where they are large
and few, as when the budget is close to the least possible.
"""

import time
from collections.abc import Collection, Sequence

from colomoto_classifier.oracles.protocol import Pairs
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.steps import Steps
from colomoto_classifier.search.within_budget.levelwise import CountedPairs, levelwise

_TURN_SECONDS = 0.1
_HEAD_START_SECONDS = 0.3
_LARGEST_SIZE_WITHOUT_DEEPENING = 3


def by_size(
    pairs: Pairs,
    members: Sequence[tuple[int, ...]],
    tolerate: int,
    max_size: int | None,
    given: Collection[int] = (),
) -> Steps:
    """Do what `deepening` does, by the quickest means that these pairs allow."""
    deeper = deepening(pairs, members, tolerate, max_size, given)
    if tolerate or not isinstance(pairs, CountedPairs):
        return deeper
    trying = levelwise(pairs, members, max_size, given)
    if max_size is not None and max_size <= _LARGEST_SIZE_WITHOUT_DEEPENING:
        return trying
    return _in_turns([trying, deeper])


def _in_turns(runners: Sequence[Steps]) -> Steps:
    spent, finished_size = [0.0, _HEAD_START_SECONDS], -1
    while True:
        turn, start = int(spent[1] < spent[0]), time.monotonic()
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
