"""The task behind `plan`."""

import sys
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.plans.finders import finder_for
from colomoto_classifier.plans.planner import Draft, LowerBound, Marker, Planner
from colomoto_classifier.plans.tree import Leaf, Tree
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.find import Obstacle, closest_pair
from colomoto_classifier.search.setting import Setting, prepare

_FRAMES_A_READING = 6


class OverBudget(NamedTuple):
    """All markers together have more errors than the budget allows."""

    errors: int


def find_plan(
    question: Question, prices: Mapping[int, int]
) -> Iterator[Setting | Obstacle | OverBudget | Draft | LowerBound]:
    """Yield the setting, then ever better plans and bounds. Prices are by position."""
    setting, oracle = prepare(question)
    yield setting
    observed = setting.observed
    components = observed.components
    markers = sorted(
        min(Marker(prices[p], p, components[p].max_level + 1) for p in group)
        for group in setting.groups
    )
    positions = [marker.position for marker in markers]
    # The search goes one level deeper for each reading on a path.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + _FRAMES_A_READING * len(markers)))
    if observed.max_errors:
        yield from _within_budget(markers, oracle)
        return
    pairs = oracle.pairs(positions)
    if pairs.agreeing_on(range(len(markers))):
        measured = frozenset(question.measurable)
        yield Obstacle(closest_pair(oracle, len(components), positions), measured)
        if observed.are_measured:
            yield from _within_budget(markers, oracle)
        return
    yield Draft(tuple(positions), sum(marker.price for marker in markers))
    yield from Planner(markers, pairs, finder_for(oracle, positions)).improvements()


def _within_budget(
    markers: list[Marker], oracle: Oracle
) -> Iterator[Draft | LowerBound | OverBudget]:
    # These import NumPy, which a plan on a model never needs.
    from colomoto_classifier.oracles.table import TableOracle
    from colomoto_classifier.plans.majority.planner import MajorityPlanner

    assert isinstance(oracle, TableOracle)
    positions, budget = [marker.position for marker in markers], oracle.samples.max_errors
    if (guessing := oracle.errors_of([])) <= budget:
        commonest = oracle.samples.codes[oracle.wrong_rows([]).argmin()]
        yield Draft(Tree((Leaf(commonest),)), 0, guessing)
    elif (least := oracle.errors_of(positions)) > budget:
        yield OverBudget(least)
    else:
        yield from MajorityPlanner(markers, oracle).improvements()
