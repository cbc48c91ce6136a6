"""Share many small computations among the cores, inside a search process.

A fork starts at once and has all the data, where a new search process would take a second.
"""

import fcntl
import os
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, TypeVar

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.machine import usable_cores
from colomoto_classifier.logic.progress import report

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_SECONDS_BEFORE_FORKING = 0.1

Item = TypeVar("Item")
Value = TypeVar("Value")


def mapped_on_all_cores(
    function: Callable[[Item], Value], items: Sequence[Item], stage: str
) -> Generator[Value, None, None]:
    """Yield the function's values in order. Closing the generator stops the work."""
    start, cores, done = time.monotonic(), usable_cores(), 0
    while done < len(items):
        is_slow = time.monotonic() - start > _SECONDS_BEFORE_FORKING
        if is_slow and (forks := min(cores, len(items) - done)) > 1:
            break
        report(stage, done, len(items))
        yield function(items[done])
        done += 1
    else:
        return
    with ExitStack() as running:
        pipes = [_fork(function, items[done + k :: forks], running) for k in range(forks)]
        for number in range(done, len(items)):
            report(stage, number, len(items))
            try:
                value, error = pipes[(number - done) % forks].recv()
            except EOFError:
                raise ClassifierError(f"a process ended while {stage}") from None
            if error:
                raise error
            yield value


def _fork(
    function: Callable[[Item], object], items: Sequence[Item], running: ExitStack
) -> "Connection":
    import multiprocessing

    def work() -> None:
        reader.close()
        # This pipe closes when the parent is killed, and the SIGIO that follows ends the fork.
        parent = multiprocessing.parent_process()
        assert parent
        fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        try:
            for item in items:
                writer.send((function(item), None))
        except Exception as error:
            writer.send((None, error))

    reader, writer = multiprocessing.Pipe(duplex=False)
    running.enter_context(reader)
    with writer:
        process = multiprocessing.get_context("fork").Process(target=work)
        process.start()
    running.callback(process.join)
    running.callback(process.kill)
    return reader
