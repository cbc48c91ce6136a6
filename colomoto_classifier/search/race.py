"""The default method: both algorithms take turns, and the first to finish gives the answer.

The exhaustive one is usually far quicker but has nothing to show until its end. Deepening
supplies the exact partial answers, and wins under a small size bound. Both give the same
answer.
"""

import time
from collections.abc import Iterator, Sequence

from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.exhaustive import exhaustive
from colomoto_classifier.search.steps import Inseparable, Milestone, Steps
from colomoto_classifier.search.within_budget.turns import by_size

_TURN_SECONDS = 0.15
# Most exhaustive searches end within this time, before deepening builds its own solver.
_HEAD_START_SECONDS = 0.25
# Each size costs several times the last, so a smaller share costs deepening about one size.
_SECONDS_OF_EQUAL_SHARES = 0.6
_LATER_SHARE = 0.25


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
        for milestone in filter(None, by_size(pairs, members, tolerate, max_size)):
            report(f"finding classifiers of size {(milestone.up_to or 0) + 1}")
            yield milestone
        return
    # Look for too small a difference set first, so that the witness does not depend on timing.
    if tolerate and (too_small := pairs.difference_within(tolerate)) is not None:
        raise Inseparable(too_small)

    def size_by_size() -> Steps:
        yield from deepening(oracle.pairs(firsts), members, tolerate, max_size)

    searches = [exhaustive(differences, members, tolerate, max_size), size_by_size()]
    spent = [0.0, _HEAD_START_SECONDS]
    while True:
        allowed = spent[0]
        if max_size is None:
            allowed = min(allowed, _SECONDS_OF_EQUAL_SHARES + _LATER_SHARE * allowed)
        turn, start = int(spent[1] < allowed), time.monotonic()
        for step in searches[turn]:
            if step:
                yield step
                if step.up_to is None:
                    return
            if time.monotonic() - start > _TURN_SECONDS:
                break
        spent[turn] += time.monotonic() - start
