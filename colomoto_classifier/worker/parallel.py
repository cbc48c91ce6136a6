"""Run many tasks side by side, so that together they keep to the machine's cores and memory."""

import contextlib
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from queue import Empty, SimpleQueue
from typing import TypeVar

from colomoto_classifier.limits import LEAST_GIGABYTES_OF_A_JOB
from colomoto_classifier.logic.progress import Progress
from colomoto_classifier.worker.bar import Bar
from colomoto_classifier.worker.cores import usable_cores
from colomoto_classifier.worker.limits import LimitReached, Limits, default_gigabytes

_POLL_SECONDS = 0.2

Value = TypeVar("Value")


def in_parallel(
    jobs: Sequence[Callable[[Limits], Value]],
    limits: Limits,
    stage: str,
    executor: Executor | None = None,
) -> Generator[tuple[int, Future[Value]], None, None]:
    """Yield the index and future of each job as it ends. Closing the generator stops the rest.

    A job is called with the limits that it must pass on to `run`: the whole timeout, and its share
    of the memory unless a limit was given. `stage` labels the progress bar. For a user's executor,
    the jobs must be picklable.
    """
    each = replace(limits, progress=False)
    finished, start = SimpleQueue[Future[Value]](), time.monotonic()
    pending: dict[Future[Value], int] = {}
    with contextlib.ExitStack() as stack:
        if executor is None:
            executor, each = stack.enter_context(_on_all_cores(limits, len(jobs)))
        stack.callback(lambda: [future.cancel() for future in pending])
        bar = stack.enter_context(contextlib.closing(Bar(limits.progress)))
        # Python's own pools tell their size only by this attribute.
        workers = getattr(executor, "_max_workers", 0)
        for index, job in enumerate(jobs):
            future = executor.submit(_with_memory_share, job, each, workers)
            pending[future] = index
            future.add_done_callback(finished.put)
        while pending:
            bar.show(Progress(stage, len(jobs) - len(pending), len(jobs)), time.monotonic() - start)
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            yield pending.pop(future), future


def _with_memory_share(job: Callable[[Limits], Value], limits: Limits, workers: int) -> Value:
    """Run a job on the executor's machine, whose memory and cores may differ from the user's.

    An executor of unknown size is taken to run one job on each core, and at least two.
    """
    if limits.memory_limit is None:
        whole = default_gigabytes()
        share = max(
            whole / max(workers or usable_cores(), 2), min(LEAST_GIGABYTES_OF_A_JOB, whole / 2)
        )
        limits = replace(limits, memory_limit=share)
    return job(limits)


@dataclass(frozen=True)
class _StoppableLimits(Limits):
    """Ctrl-C reaches only the main thread, which passes it on through `stop`."""

    stop: threading.Event = field(default_factory=threading.Event)

    def enforce(self, seconds: float, memory_bytes: int) -> None:
        if self.stop.is_set():
            raise LimitReached("the work was stopped")
        super().enforce(seconds, memory_bytes)


@contextlib.contextmanager
def _on_all_cores(limits: Limits, jobs: int) -> Iterator[tuple[Executor, Limits]]:
    """Threads are enough, as each only waits for a child process."""
    threads = max(1, min(jobs, usable_cores(), int(default_gigabytes() / LEAST_GIGABYTES_OF_A_JOB)))
    gigabytes = limits.memory_limit or default_gigabytes() / threads
    each = _StoppableLimits(limits.timeout, gigabytes, False)
    with ThreadPoolExecutor(threads) as executor:
        try:
            yield executor, each
        finally:
            each.stop.set()
