"""Share many small computations among the cores, inside a search process."""

import fcntl
import os
import time
from collections.abc import Callable, Generator, Sequence
from functools import cache
from typing import Any, TypeVar

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import SECONDS_BEFORE_FORKING
from colomoto_classifier.logic.progress import report

Item = TypeVar("Item")
Value = TypeVar("Value")

_CHUNKS_FOR_A_CORE = 32

_function: Callable[[Any], Any]
"""What a worker of the pool computes."""


def usable_cores() -> int:
    """Return how many cores this process may keep busy, given its affinity and any CPU quota."""
    from loky import cpu_count

    return int(cpu_count())


def mapped_on_all_cores(
    function: Callable[[Item], Value], items: Sequence[Item], stage: str
) -> Generator[Value, None, None]:
    """Yield the function's values in order. Closing the generator stops the work."""
    start, cores = time.monotonic(), cache(usable_cores)
    for done, item in enumerate(items):
        is_slow = time.monotonic() - start > SECONDS_BEFORE_FORKING
        if is_slow and (workers := min(cores(), len(items) - done)) > 1:
            break
        report(stage, done, len(items))
        yield function(item)
    else:
        return
    from multiprocessing import get_context

    from loky import BrokenProcessPool, ProcessPoolExecutor

    # A fork starts at once and has all the data, where a new interpreter would take a second.
    pool = ProcessPoolExecutor(
        workers, context=get_context("fork"), initializer=_start_worker, initargs=(function,)
    )
    try:
        size = 1 + (len(items) - done) // (workers * _CHUNKS_FOR_A_CORE)
        for number, value in enumerate(pool.map(_call, items[done:], chunksize=size), done):
            report(stage, number, len(items))
            yield value
    except BrokenProcessPool:
        raise ClassifierError(f"a process ended while {stage}") from None
    finally:
        pool.shutdown(kill_workers=True)


def die_when_closed(pipe: int) -> None:
    """End this process when the other end of a pipe closes, as it does when its holder ends.

    That raises SIGIO, which on Linux stops even a library call that never returns to Python.
    """
    fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(pipe, fcntl.F_SETFL, fcntl.fcntl(pipe, fcntl.F_GETFL) | os.O_ASYNC)


def _start_worker(function: Callable[[Any], Any]) -> None:
    from multiprocessing import parent_process

    global _function
    _function, parent = function, parent_process()
    assert parent
    die_when_closed(parent.sentinel)


def _call(item: object) -> Any:
    return _function(item)
