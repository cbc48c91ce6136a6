"""Hand the mutants of a screen to an executor, and gather their rows into a frame."""

import contextlib
import os
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.logic.progress import Progress
from colomoto_classifier.messages import listing
from colomoto_classifier.results.perturbations.rows import Row, screened
from colomoto_classifier.search.question import Question
from colomoto_classifier.states.request import Request, shown_mutant
from colomoto_classifier.worker.bar import Bar
from colomoto_classifier.worker.limits import LimitReached, Limits, default_gigabytes

if TYPE_CHECKING:
    import pandas as pd

_SECONDS_BETWEEN_LOOKS = 0.2
# A search process takes a few hundred megabytes before it starts.
_LEAST_GIGABYTES = 1


@dataclass(frozen=True)
class _SharedLimits(Limits):
    """Ctrl-C reaches only the main thread, which passes it on through `stop`."""

    stop: threading.Event = field(default_factory=threading.Event)

    def enforce(self, seconds: float, memory_bytes: int) -> None:
        if self.stop.is_set():
            raise LimitReached("the screen was stopped")
        super().enforce(seconds, memory_bytes)


def collect_screen(
    question: Question,
    mutants: Sequence[tuple[str, Mutant | ClassifierError]],
    panel: tuple[int, ...] | None,
    limits: Limits,
    executor: Executor | None,
) -> "pd.DataFrame":
    rows: dict[int, Row] = {}
    futures: dict[Future[Row], int] = {}
    with contextlib.ExitStack() as stack:
        each = replace(limits, progress=False)
        if executor is None:
            executor, each = stack.enter_context(_on_all_cores(limits))
        # Whatever ends the screen early, no mutant is left waiting in the executor.
        stack.callback(lambda: [future.cancel() for future in futures])
        for number, (name, mutant) in enumerate(mutants):
            if isinstance(mutant, ClassifierError):
                rows[number] = Row(name, "failed", notes=[str(mutant)])
            else:
                futures[executor.submit(screened, question, name, mutant, panel, each)] = number
        for future in _as_completed(list(futures), limits.progress):
            rows[futures[future]] = _row_of(future, mutants[futures[future]][0])
    ordered = [rows[number] for number in range(len(mutants))]
    if unfinished := [row.mutant for row in ordered if row.status != "complete"]:
        assert isinstance(question.states, Request)
        shown = [f"[{shown_mutant(question.states.network, name)}]" for name in unfinished]
        warn(
            f"{len(unfinished):,} of {len(ordered):,} mutants have no complete answer "
            f"({listing(shown)}): see their status and note"
        )
    return _frame(ordered, with_panel=panel is not None)


@contextlib.contextmanager
def _on_all_cores(limits: Limits) -> Iterator[tuple[Executor, Limits]]:
    """Threads are enough, as each only waits for a child process. They share the memory."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    threads = max(1, min(cores or 1, int(default_gigabytes() / _LEAST_GIGABYTES)))
    each = _SharedLimits(
        limits.timeout, limits.memory_limit or default_gigabytes() / threads, False
    )
    with ThreadPoolExecutor(threads) as executor:
        try:
            yield executor, each
        finally:
            each.stop.set()


def _as_completed(futures: Sequence[Future[Row]], progress: bool | None) -> Iterator[Future[Row]]:
    finished, start, done = SimpleQueue[Future[Row]](), time.monotonic(), 0
    for future in futures:
        future.add_done_callback(finished.put)
    with contextlib.closing(Bar(progress)) as bar:
        while done < len(futures):
            bar.show(Progress("screening mutants", done, len(futures)), time.monotonic() - start)
            with contextlib.suppress(Empty):
                yield finished.get(timeout=_SECONDS_BETWEEN_LOOKS)
                done += 1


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
