"""The tasks that tell, when no set is enough, which budget of errors would give one."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.budget.pairs import ErrorCounts
from colomoto_classifier.oracles.members.oracle import MemberOracle
from colomoto_classifier.oracles.table import TableOracle
from colomoto_classifier.search.steps import readable_parts

# These allow a few seconds of work, as the result is only advice.
_MOST_CELLS_TO_COUNT = 2_000_000_000
_MOST_STEPS = 30_000
_STEPS_FOR_UNKNOWN_CELLS = 10


class Budget(NamedTuple):
    """A budget with which the same question has an answer."""

    errors: int
    is_least: bool


def least_budget(
    samples: Samples, positions: Sequence[int], max_size: int | None, tolerate: int
) -> Iterator[int | Budget]:
    """Yield the number of rows that contradict others, then ever lower budgets."""
    report("finding the least budget of errors")
    oracle = TableOracle(samples)
    yield int((oracle.contradictions(positions) > 0).sum())
    has_unknown = (samples.table.levels[:, positions] == UNKNOWN).any()
    most_steps = _MOST_STEPS // (_STEPS_FOR_UNKNOWN_CELLS if has_unknown else 1)

    def is_affordable(steps: int, panels: int) -> bool:
        return steps <= most_steps and panels * len(samples.table.labels) <= _MOST_CELLS_TO_COUNT

    yield from lower_budgets(oracle.errors(positions), max_size, tolerate, is_affordable)


def lower_budgets(
    errors: ErrorCounts,
    max_size: int | None,
    tolerate: int,
    is_affordable: Callable[[int, int], bool],
) -> Iterator[Budget]:
    """Yield ever lower budgets, down to the least if that many calls and panels are affordable."""
    markers = range(errors.markers)
    size = len(markers) if max_size is None else min(max_size, len(markers))

    def worst(panel: Sequence[int]) -> int:
        return max(map(errors.of, readable_parts(panel, tolerate)))

    if size in (0, len(markers)):
        yield Budget(worst(markers[:size]), True)
        return
    best = worst(_greedy(errors, size))
    yield Budget(best, False)
    panels = math.comb(len(markers), size)
    steps = panels * math.comb(size, tolerate) if tolerate else math.comb(len(markers), size - 1)
    if not is_affordable(steps, panels):
        return
    if tolerate:
        best = min(map(worst, combinations(markers, size)))
    else:
        for start in combinations(markers[:-1], size - 1):
            best = min(
                best, *errors.with_each(start, markers[max(start, default=-1) + 1 :], best - 1)
            )
    yield Budget(best, True)


def _greedy(errors: ErrorCounts, size: int) -> list[int]:
    chosen, others = list[int](), list(range(errors.markers))
    while len(chosen) < size:
        counts = errors.with_each(chosen, others, -1)
        chosen.append(others.pop(counts.index(min(counts))))
    return chosen


# This allows a few seconds of work, as the result is only advice.
_MOST_PANELS = 30_000


def least_budget_of_members(
    observed: Observed, positions: Sequence[int], max_size: int | None, tolerate: int
) -> Iterator[Budget]:
    report("finding the least budget of errors")
    assert observed.members
    oracle = MemberOracle(observed, observed.members)
    if not tolerate:
        # One of each group of interchangeable components does for all.
        groups = ([p for p in group if p in positions] for group in oracle.groups())
        positions = [group[0] for group in groups if group]
    yield from lower_budgets(
        oracle.errors(positions),
        max_size,
        tolerate,
        lambda steps, panels: max(steps, panels) <= _MOST_PANELS,
    )
