"""The child's side: run tasks one after another, and send back what they yield."""

import contextlib
import gc
import sys
import traceback
from dataclasses import dataclass
from multiprocessing.connection import Connection

from colomoto_classifier.algebra.brial import has_brial
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic import progress
from colomoto_classifier.messages import Spelling
from colomoto_classifier.worker.cores import die_when_closed
from colomoto_classifier.worker.shadowing import ImportGuard


@dataclass(frozen=True)
class Finished:
    """The last message of a task, and the first of a child, once it is ready."""

    error: Exception | None = None


def serve() -> None:
    connection = Connection(int(sys.argv[1]))
    die_when_closed(sys.stdin.fileno())
    _volunteer_for_oom_killer()
    sys.meta_path.insert(0, ImportGuard(sys.argv[2:]))
    try:
        # Loading it now keeps that out of the first task's time and memory.
        has_brial()
    except ClassifierError as error:
        connection.send(Finished(error))
        return
    # The search makes millions of small objects and hardly any cycles.
    gc.freeze()
    gc.set_threshold(50_000)
    progress.listen(connection.send)
    connection.send(Finished())
    with contextlib.suppress(EOFError):
        while True:
            connection.send(_run_next(connection))


def _run_next(connection: Connection) -> Finished:
    task, Spelling.as_flags = connection.recv()
    try:
        for value in task():
            connection.send(value)
    except ClassifierError as error:
        return Finished(error)
    except MemoryError:
        return Finished(MemoryError())
    except Exception:
        return Finished(RuntimeError(f"a fault in colomoto-classifier:\n{traceback.format_exc()}"))
    return Finished()


def _volunteer_for_oom_killer() -> None:
    with contextlib.suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
        score.write("1000")
