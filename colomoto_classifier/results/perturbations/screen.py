"""Hand the mutants of a screen to an executor, and gather their rows into a frame."""

from collections.abc import Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.messages import listing
from colomoto_classifier.results.perturbations.rows import Row, screened
from colomoto_classifier.search.question import Question
from colomoto_classifier.states.request import Request, shown_mutant
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.parallel import in_parallel

if TYPE_CHECKING:
    import pandas as pd


def collect_screen(
    question: Question,
    mutants: Sequence[tuple[str, Mutant | ClassifierError]],
    panel: tuple[int, ...] | None,
    limits: Limits,
    executor: Executor | None,
) -> "pd.DataFrame":
    rows: dict[int, Row] = {}
    jobs = {}
    for number, (name, mutant) in enumerate(mutants):
        if isinstance(mutant, ClassifierError):
            rows[number] = Row(name, "failed", notes=[str(mutant)])
        else:
            jobs[number] = partial(screened, question, name, mutant, panel)
    numbers = list(jobs)
    with closing(in_parallel(list(jobs.values()), limits, "screening mutants", executor)) as done:
        for index, future in done:
            rows[numbers[index]] = _row_of(future, mutants[numbers[index]][0])
    ordered = [rows[number] for number in range(len(mutants))]
    if unfinished := [row.mutant for row in ordered if row.status != "complete"]:
        assert isinstance(question.states, Request)
        shown = [f"[{shown_mutant(question.states.network, name)}]" for name in unfinished]
        warn(
            f"{len(unfinished):,} of {len(ordered):,} mutants have no complete answer "
            f"({listing(shown)}): see their status and note"
        )
    return _frame(ordered, with_panel=panel is not None)


def _row_of(future: Future[Row], name: str) -> Row:
    try:
        return future.result()
    except (Exception, CancelledError) as error:
        # Such as a worker that died. The other rows still hold.
        return Row(name, "failed", notes=[f"{type(error).__name__}: {error}"])


def _frame(rows: Sequence[Row], with_panel: bool) -> "pd.DataFrame":
    import pandas as pd

    fits = all((row.count or 0) < 2**63 for row in rows)
    dtypes = {"mutant": None, "status": None, "phenotypes": "object"}
    dtypes |= {"count": "Int64" if fits else "object", "size": "Int64", "best": "object"}
    if with_panel:
        dtypes |= {"panel_works": "boolean", "same_rule": "boolean"}
    frame = pd.DataFrame(
        {
            column: pd.Series([getattr(row, column) for row in rows], dtype=dtype)
            for column, dtype in dtypes.items()
        }
    )
    frame["note"] = ["; ".join(row.notes) for row in rows]
    frame.attrs["complete"] = all(row.status == "complete" for row in rows)
    return frame
