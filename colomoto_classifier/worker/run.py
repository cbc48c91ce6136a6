"""The parent's side: hand a task to a child, and watch the clock and its memory."""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.progress import Progress
from colomoto_classifier.messages import Spelling
from colomoto_classifier.worker.bar import Bar
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.shadowing import refuse_in_child, refuse_shadowed_libraries

if TYPE_CHECKING:
    from colomoto_classifier.worker.child import Child

_POLL_SECONDS = 0.05

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")


def run(
    limits: Limits,
    task: Callable[Arguments, Iterator[Value]],
    *arguments: Arguments.args,
    **options: Arguments.kwargs,
) -> Iterator[Value]:
    """Yield what the task yields in a child process, or end with `LimitReached`."""
    refuse_in_child()
    refuse_shadowed_libraries()
    from colomoto_classifier.worker.child import borrowed_child

    with borrowed_child(limits.most_bytes()) as child, closing(Bar(limits.progress)) as bar:
        try:
            child.connection.send((partial(task, *arguments, **options), Spelling.as_flags))
            error = yield from _watch(child, limits, bar)
        except (EOFError, ConnectionError):
            raise LimitReached(child.cause_of_death()) from None
        if isinstance(error, MemoryError):
            raise LimitReached("the memory ran out")
        if error and not isinstance(error, ClassifierError):
            raise error
    # Raised outside the `with`, so that the child is kept after a mere error in the input.
    if error:
        raise error


def _watch(child: "Child", limits: Limits, bar: Bar) -> Generator[Any, None, Exception | None]:
    from colomoto_classifier.worker.serve import Finished

    start = last_poll = time.monotonic()
    progress, latest = Progress("working", 0, None), None
    while True:
        if child.connection.poll(_POLL_SECONDS):
            message = child.connection.recv()
            if isinstance(message, Finished):
                return message.error
            if isinstance(message, Progress):
                progress = message
            else:
                yield (latest := message)
        if (now := time.monotonic()) - last_poll >= _POLL_SECONDS:
            last_poll = now
            limits.enforce(now - start, child.task_memory())
            bar.show(progress, now - start, getattr(latest, "so_far", None))
