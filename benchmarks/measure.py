"""Clocks, a memory gauge and Markdown tables."""

import contextlib
import multiprocessing
import statistics
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import psutil

Value = TypeVar("Value")


def timed(work: Callable[[], Value]) -> tuple[Value, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def median_seconds(work: Callable[[], object], runs: int = 5) -> float:
    return statistics.median(timed(work)[1] for _ in range(runs))


def seconds_within(limit: float, work: Callable[[], object]) -> float | None:
    """Time work that cannot be interrupted, in a copy of this process. None if it takes longer."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(timed(work)[1]))
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(limit) else None
    finally:
        child.kill()
        child.join()


@contextlib.contextmanager
def peak_megabytes() -> Iterator[list[float]]:
    """Sample the memory of this process and its children; the list holds the peak afterwards."""
    us, peak, done = psutil.Process(), [0.0], threading.Event()

    def sample() -> None:
        with contextlib.suppress(psutil.Error):
            peak[0] = max(peak[0], sum(p.memory_info().rss for p in [us, *us.children()]) / 1e6)

    def watch() -> None:
        while not done.wait(0.1):
            sample()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        done.set()
        watcher.join()
        sample()


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.3g} s"


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
