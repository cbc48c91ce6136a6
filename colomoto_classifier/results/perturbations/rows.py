"""One mutant or condition of a screen, from its task to its row."""

from dataclasses import dataclass, field
from typing import Literal

from colomoto_classifier.decoding.facts import MOST_PHENOTYPES
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.perturbations.survey import (
    NothingSeparates,
    Occurring,
    PanelVerdict,
    survey,
)
from colomoto_classifier.results.account.account import Account, lone_phenotype
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.steps import Milestone
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Phenotype
from colomoto_classifier.states.request import Request
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


@dataclass
class Row:
    """What is not known, or does not exist, is None."""

    name: str
    status: Literal["complete", "partial", "failed"] = "complete"
    phenotypes: tuple[Phenotype, ...] | None = None
    count: int | None = None
    size: int | None = None
    best: tuple[str, ...] | None = None
    panel_works: bool | None = None
    same_rule: bool | None = None
    notes: list[str] = field(default_factory=list)


def screened(
    question: Question, name: str, request: Request, panel: tuple[int, ...] | None, limits: Limits
) -> Row:
    """Run in any thread, process or machine; the search itself has a child process there."""
    row, names, finished_size = Row(name), question.states.components.names, 0
    observed: Observed | Samples | None = None
    is_stuck = False
    try:
        for message in run(limits, survey, question, request, panel):
            match message:
                case Setting():
                    observed = message.observed
                case Occurring(codes) if observed:
                    row.phenotypes = tuple(map(observed.phenotypes.name, codes[:MOST_PHENOTYPES]))
                    if len(codes) > MOST_PHENOTYPES:
                        row.notes.append(f"only {MOST_PHENOTYPES} of its phenotypes are listed")
                    if len(codes) == 1:
                        lone = lone_phenotype(observed.phenotypes, row.phenotypes[0])
                        row.notes.append(
                            f"it has one phenotype, so nothing needs measuring: {lone}"
                        )
                case PanelVerdict():
                    row.panel_works, row.same_rule, cause = message
                    if cause:
                        row.notes.append(f"same_rule is open, as {cause}")
                case NothingSeparates():
                    row.count, is_stuck = 0, True
                    row.notes.append("nothing measurable is enough")
                case Milestone():
                    if (best := next(ranked(message.family), None)) is not None:
                        row.size, row.best = len(best), tuple(names[p] for p in best)
                    if message.up_to is None:
                        row.count = message.family.count
                    if row.count == 0:
                        row.notes.append(f"no set of up to {question.max_size} is enough")
                    finished_size = message.up_to or 0
    except LimitReached as limit:
        if row.count is None:
            row.status = "partial"
            row.notes.append(str(limit))
            if finished_size and row.best is None:
                row.notes.append(f"no set of up to {finished_size} is enough")
    except ClassifierError as error:
        row.status = "failed"
        row.notes.append(str(error))
    if observed:
        row.notes[:0] = Account(observed, limits, question.measurable).notes(is_stuck)
    return row
