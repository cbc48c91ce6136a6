"""The task behind `plan`."""

import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import joined
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.plans.planner import Draft, LowerBound, Planner, PricedMarker
from colomoto_classifier.plans.pool import finder_for
from colomoto_classifier.plans.tree import Forest, Leaf, Tree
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
        min(PricedMarker(prices[p], p, components[p].max_level + 1) for p in group)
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
    yield Draft(tuple(sorted([*positions, *observed.known])), sum(one.price for one in markers))
    if not (observed.known or observed.positive):
        yield from Planner(markers, pairs, finder_for(oracle, positions)).improvements()
        return
    # To a plan, what is known is a free reading, and a blank is one more state.
    markers = sorted(
        [*markers, *(PricedMarker(0, p, components[p].max_level + 1) for p in observed.known)]
    )
    positions, states = [one.position for one in markers], observed.as_constraint().with_blanks()
    oracle = oracle_for(replace(states, known=()))
    for step in Planner(
        markers, oracle.pairs(positions), finder_for(oracle, positions)
    ).improvements():
        if isinstance(step, Draft) and isinstance(step.route, Tree) and states.has_blanks:
            yield step._replace(route=_without_blanks(step.route, states))
        else:
            yield step


def _without_blanks(tree: Tree, states: Observed) -> Tree:
    """Cut the branches that only a blank takes: there, the plan says that no state fits."""
    forest, numbers = Forest(), dict[int, int]()
    for number, node in enumerate(tree.nodes):
        if isinstance(node, Leaf):
            if real := [code[:-1] for code in states.phenotypes.each_in(node.code) if not code[-1]]:
                numbers[number] = forest.leaf(joined(real))
        elif branches := [(level, numbers[to]) for level, to in node.branches if to in numbers]:
            is_idle = node.position in states.known and len(branches) == 1
            numbers[number] = branches[0][1] if is_idle else forest.step(node.position, 0, branches)
    return forest.tree(numbers[tree.root], list(range(len(states.components))))


def _within_budget(
    markers: list[PricedMarker], oracle: Oracle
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
