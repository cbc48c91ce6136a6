"""The task behind one row of `screen`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from colomoto_classifier.decoding.facts import occurring
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.race import race
from colomoto_classifier.search.steps import Inseparable, Milestone
from colomoto_classifier.states.observing.review import mutant_warning
from colomoto_classifier.states.phenotypes import Code
from colomoto_classifier.states.request import Request


class Occurring(NamedTuple):
    codes: list[Code]


class PanelVerdict(NamedTuple):
    works: bool
    same_rule: bool | None = None
    """Whether it also works on the mutant's states and the unmutated ones together."""
    why_not_compared: str | None = None


class NothingSeparates(NamedTuple):
    pass


def survey(
    question: Question, request: Request, panel: Sequence[int] | None
) -> Iterator[Setting | Occurring | PanelVerdict | Milestone | NothingSeparates]:
    """Ask the question of a mutant or under a condition, and yield the quickest facts first."""
    unmutated = question.states
    assert isinstance(unmutated, Request)
    setting, oracle = replace(question, states=request).prepare()
    assert isinstance(oracle, SatOracle)
    yield setting
    yield Occurring(occurring(oracle.new_sampler()))
    if panel is not None:
        if _is_enough(question, oracle, panel):
            yield PanelVerdict(True)
            if request.mutants != unmutated.mutants:
                yield _compared(question, unmutated, request, panel)
        else:
            yield PanelVerdict(False, False)
    members = question.markers(setting.groups, oracle)
    try:
        yield from race(oracle, members, question.tolerate, question.max_size)
    except Inseparable:
        yield NothingSeparates()


def _compared(
    question: Question, unmutated: Request, mutated: Request, panel: Sequence[int]
) -> PanelVerdict:
    """The panel works in the mutant. What is wrong with the unmutated model must not fail it."""
    pooled = replace(mutated, mutants=unmutated.mutants | mutated.mutants)
    try:
        setting, oracle = replace(question, states=pooled).prepare()
    except ClassifierError as error:
        return PanelVerdict(True, None, f"in the unmutated model {error}")
    if all(mutant_warning(pooled, name) in setting.observed.warnings for name in unmutated.mutants):
        return PanelVerdict(True, None, "the unmutated model has no observed state")
    return PanelVerdict(True, _is_enough(question, oracle, panel))


def _is_enough(question: Question, oracle: Oracle, panel: Sequence[int]) -> bool:
    if question.one_to_one and any(map(oracle.variation, panel)):
        return False
    parts = readable_parts(range(len(panel)), question.tolerate)
    return not any(map(oracle.pairs(panel).agreeing_on, parts))
