"""One mutant or condition of a screen, from its task to its row."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Literal, NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code, Phenotype
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import Account, lone_phenotype
from colomoto_classifier.caveats.inquiries import occurring
from colomoto_classifier.caveats.witness import Witness, witness_of
from colomoto_classifier.caveats.wording import Caveat
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_CONFUSED_PAIRS, MOST_PHENOTYPES
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.sampler import Sampler
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.find import obstacle_of
from colomoto_classifier.search.race import race
from colomoto_classifier.search.setting import Setting, markers_of, prepare
from colomoto_classifier.search.steps import Inseparable, Milestone, readable_parts
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_FACTS_OF_ONE_ROW = ("excused_pairs", "silent_models", "ignored_states", "cycles_left_out")


class Occurring(NamedTuple):
    codes: list[Code]


class PanelVerdict(NamedTuple):
    works: bool
    same_rule: bool | None = None
    """Whether it also works on the mutant's states and the unmutated ones together."""
    why_not_compared: str | None = None


class NothingSeparates(NamedTuple):
    witness: Witness
    confused: int | None
    """How many pairs of phenotypes are; None if they are too many to list."""


def survey(
    question: Question, request: Request, panel: Sequence[int] | None
) -> Iterator[Setting | Occurring | PanelVerdict | Milestone | NothingSeparates]:
    """Ask the question of a mutant or under a condition, and yield the quickest facts first."""
    unmutated = question.states
    assert isinstance(unmutated, Request)
    setting, oracle = prepare(replace(question, states=request))
    yield setting
    observed = setting.observed.as_constraint()
    sampler = oracle.new_sampler() if isinstance(oracle, SatOracle) else Sampler(observed)
    yield Occurring(occurring(sampler))
    if panel is not None:
        if _is_enough(question, oracle, panel):
            yield PanelVerdict(True)
            if request.mutants != unmutated.mutants:
                yield _compared(question, unmutated, request, panel)
        else:
            yield PanelVerdict(False, False)
    members = markers_of(question, setting.groups, oracle)
    try:
        yield from race(oracle, members, question.tolerate, question.max_size)
    except Inseparable as inseparable:
        witness = witness_of(observed, *obstacle_of(inseparable, oracle, members, observed))
        listed = oracle.confused(question.measurable, question.tolerate)
        count = sum(1 for _ in islice(listed, MOST_CONFUSED_PAIRS + 1))
        yield NothingSeparates(witness, count if count <= MOST_CONFUSED_PAIRS else None)


def _compared(
    question: Question, unmutated: Request, mutated: Request, panel: Sequence[int]
) -> PanelVerdict:
    """The panel works in the mutant. What is wrong with the unmutated model must not fail it."""
    pooled = replace(mutated, mutants=unmutated.mutants | mutated.mutants)
    try:
        setting, oracle = prepare(replace(question, states=pooled))
    except ClassifierError as error:
        return PanelVerdict(True, None, f"in the unmutated model {error}")
    if unmutated.mutants.keys() <= set(setting.observed.as_constraint().silent_mutants):
        return PanelVerdict(True, None, "the unmutated model has no observed state")
    return PanelVerdict(True, _is_enough(question, oracle, panel))


def _is_enough(question: Question, oracle: Oracle, panel: Sequence[int]) -> bool:
    if question.one_to_one and any(map(oracle.variation, panel)):
        return False
    parts = readable_parts(range(len(panel)), question.tolerate)
    return not any(map(oracle.pairs(panel).agreeing_on, parts))


@dataclass
class ScreenRow:
    """What is not known, or does not exist, is None."""

    name: str
    status: Literal["complete", "partial", "failed"] = "complete"
    phenotypes: tuple[Phenotype, ...] | None = None
    count: int | None = None
    size: int | None = None
    best: tuple[str, ...] | None = None
    pairs: int | None = None
    lacks_candidate: bool = False
    """Whether a model or mutant that is to be told from the others has no observed state."""
    panel_works: bool | None = None
    same_rule: bool | None = None
    notes: list[Caveat] = field(default_factory=list)


def screened(
    question: Question, name: str, request: Request, panel: tuple[int, ...] | None, limits: Limits
) -> ScreenRow:
    """Run in any thread, process or machine; the search itself has a child process there."""
    row, names, finished_size = ScreenRow(name), question.states.components.names, 0
    observed: Observed | Samples | None = None
    confused: int | None = None
    is_stuck = False
    try:
        for message in run(limits, survey, question, request, panel):
            match message:
                case Setting():
                    observed = message.observed
                case Occurring(codes) if observed:
                    row.phenotypes = tuple(map(observed.phenotypes.name, codes[:MOST_PHENOTYPES]))
                    if len(codes) > MOST_PHENOTYPES:
                        row.notes.append(
                            wording.many_phenotypes(MOST_PHENOTYPES, row.phenotypes[:1])
                        )
                    if len(codes) == 1:
                        row.notes.append(lone_phenotype(observed.phenotypes, codes[0]))
                case PanelVerdict():
                    row.panel_works, row.same_rule, cause = message
                    if cause:
                        row.notes.append(wording.rule_not_compared(cause))
                case NothingSeparates(witness, confused):
                    row.count, is_stuck = 0, True
                    row.notes.append(
                        wording.nothing_is_enough(None if confused else witness.explanation)
                    )
                case Milestone():
                    if (best := next(ranked(message.family), None)) is not None:
                        row.size, row.best = len(best), tuple(names[p] for p in best)
                    confused = len(observed.confused) if observed else None
                    if message.up_to is None:
                        row.count = message.family.count
                    if row.count == 0:
                        row.notes.append(wording.too_small(question.max_size or 0))
                    finished_size = message.up_to or 0
    except LimitReached as limit:
        if row.count is None:
            row.status = "partial"
            row.notes.append(wording.partial_sets(str(limit), finished_size))
    except ClassifierError as error:
        row.status = "failed"
        row.notes.append(wording.failed(str(error)))
    if observed:
        account = Account(observed, limits, question.measurable)
        # All rows share the start and the models' components, so those are said once, elsewhere.
        own = [fact for fact in account.limitations() if fact.kind in _FACTS_OF_ONE_ROW]
        advice = account.other_questions() if is_stuck else ()
        row.notes = [*account.warnings(), *own, *row.notes, *advice]
        if row.phenotypes and len(row.phenotypes) < MOST_PHENOTYPES and confused is not None:
            row.pairs = math.comb(len(row.phenotypes), 2) - confused
        if request.labelled_by and row.phenotypes:
            expected = min(len(request.phenotypes.names), MOST_PHENOTYPES)
            row.lacks_candidate = len(row.phenotypes) < expected
    return row
