"""Hand the mutants or conditions of a screen to an executor, and gather their rows into a frame."""

import math
from collections.abc import Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.phenotypes import OTHER
from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.caveats import wording
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.messages import listing
from colomoto_classifier.perturbations.conditions import stimuli, with_condition
from colomoto_classifier.perturbations.mutants import with_mutant
from colomoto_classifier.perturbations.survey import ScreenRow, screened
from colomoto_classifier.questions.conditions import describe_condition
from colomoto_classifier.questions.mutations import WILD_TYPE
from colomoto_classifier.questions.question import Question
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.parallel import in_parallel

if TYPE_CHECKING:
    import pandas as pd


def screen_mutants(
    question: Question,
    mutants: Sequence[tuple[str, Mutant | ClassifierError]],
    panel: tuple[int, ...] | None,
    limits: Limits,
    executor: Executor | None,
) -> "pd.DataFrame":
    request = question.states
    assert isinstance(request, Request)
    asked = [(name, _mutated(request, name, mutant)) for name, mutant in mutants]
    rows = _rows(question, asked, "mutant", panel, limits, executor)
    if list(request.mutants) != [WILD_TYPE]:
        background = [shown_mutant(request.network, own) for own in request.mutants]
        for row in (row for row in rows if row.name == WILD_TYPE):
            row.notes.insert(0, wording.shared_mutations(background))
    return _frame(
        question, rows, "mutant", ["panel_works", "same_rule"] if panel is not None else []
    )


def screen_conditions(
    question: Question,
    conditions: Sequence[object],
    panel: tuple[int, ...] | None,
    limits: Limits,
    executor: Executor | None,
) -> "pd.DataFrame":
    """The rows are ranked, with the easiest experiment first."""
    request = question.states
    assert isinstance(request, Request)
    asked = [(describe_condition(one), with_condition(request, one)) for one in conditions]
    rows = _rows(question, asked, "condition", panel, limits, executor)
    named = set(request.phenotypes.names.values()) - {OTHER}
    for row, (_, own) in zip(rows, asked, strict=True):
        filtered = set(own.read_by([own.where])) - {
            *request.read_by([request.where]),
            *request.inputs(),
        }
        if names := [request.network.components.display_names[p] for p in sorted(filtered)]:
            row.name, row.notes = (
                f"only cells with {row.name}",
                [wording.only_filters(names), *row.notes],
            )

    def difficulty(pair: tuple[ScreenRow, object]) -> tuple[float, ...]:
        row, condition = pair
        # Where the phenotypes are too many to count their pairs, a set tells all of them apart.
        pairs = row.pairs if row.pairs is not None else math.inf if row.best is not None else 0
        absent = len(named.difference(row.phenotypes or ()))
        size = math.inf if row.size is None else row.size
        return (
            row.status == "failed",
            row.lacks_candidate,
            -pairs,
            absent,
            size,
            stimuli(condition),
            -(row.count or 0),
        )

    ranking = [row for row, _ in sorted(zip(rows, conditions, strict=True), key=difficulty)]
    return _frame(question, ranking, "condition", ["panel_works"] if panel is not None else [])


def _mutated(
    request: Request, name: str, mutant: Mutant | ClassifierError
) -> Request | ClassifierError:
    if isinstance(mutant, ClassifierError):
        return mutant
    try:
        return with_mutant(request, name, mutant)
    except ClassifierError as error:
        return error


def _rows(
    question: Question,
    asked: Sequence[tuple[str, Request | ClassifierError]],
    noun: str,
    panel: tuple[int, ...] | None,
    limits: Limits,
    executor: Executor | None,
) -> list[ScreenRow]:
    rows: dict[int, ScreenRow] = {}
    jobs = {}
    for number, (name, request) in enumerate(asked):
        if isinstance(request, ClassifierError):
            rows[number] = ScreenRow(name, "failed", notes=[wording.failed(str(request))])
        else:
            jobs[number] = partial(screened, question, name, request, panel)
    numbers = list(jobs)
    with closing(in_parallel(list(jobs.values()), limits, f"screening {noun}s", executor)) as done:
        for index, future in done:
            rows[numbers[index]] = _row_of(future, asked[numbers[index]][0])
    ordered = [rows[number] for number in range(len(asked))]
    if unfinished := [row.name for row in ordered if row.status != "complete"]:
        assert isinstance(question.states, Request)
        shown = [f"[{shown_mutant(question.states.network, name)}]" for name in unfinished]
        warn(
            f"{len(unfinished):,} of {len(ordered):,} {noun}s have no complete answer "
            f"({listing(shown)}): see their status and note"
        )
    return ordered


def _row_of(future: Future[ScreenRow], name: str) -> ScreenRow:
    try:
        return future.result()
    except (Exception, CancelledError) as error:
        # Such as a worker that died. The other rows still hold.
        return ScreenRow(name, "failed", notes=[wording.failed(f"{type(error).__name__}: {error}")])


def _frame(
    question: Question, rows: Sequence[ScreenRow], noun: str, on_panel: Sequence[str]
) -> "pd.DataFrame":
    import pandas as pd

    fits = all((row.count or 0) < 2**63 for row in rows)
    dtypes = {"name": None, "status": None, "phenotypes": "object"}
    dtypes |= {
        "count": "Int64" if fits else "object",
        "size": "Int64",
        "best": "object",
        "pairs": "Int64",
    }
    dtypes |= dict.fromkeys(on_panel, "boolean")
    frame = pd.DataFrame(
        {
            column: pd.Series([getattr(row, column) for row in rows], dtype=dtype)
            for column, dtype in dtypes.items()
        }
    ).rename(columns={"name": noun})
    frame["note"] = [" ".join(map(str, row.notes)) for row in rows]
    frame.attrs["complete"] = all(row.status == "complete" for row in rows)
    frame.attrs["question"] = question.description
    return frame
