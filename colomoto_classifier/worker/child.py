"""A child process as its parent sees it, and the reuse of idle ones."""

import atexit
import contextlib
import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from multiprocessing.connection import Connection

import psutil

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.worker.death import cause_of_death, kills_for_memory
from colomoto_classifier.worker.hidden import IN_CHILD, users_folders

# BRiAl never hands memory back, so a child that has grown past this is replaced.
_LARGEST_IDLE_BYTES = 400e6
_MOST_IDLE = 4
# These are meant for the user's code. Sage cannot load without docstrings, for one.
_NOT_INHERITED = ("PYTHONOPTIMIZE", "PYTHONWARNINGS", "PYTHONDEVMODE", "PYTHONINSPECT")


class Child:
    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        # After `socket.setdefaulttimeout`, new sockets do not block.
        ours.setblocking(True)
        theirs.setblocking(True)
        self._fresh_bytes = self._leftover_bytes = 0
        self._kills_before = kills_for_memory()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        program = "from colomoto_classifier.worker.serve import serve; serve()"
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", program, str(theirs.fileno()), *users_folders()],
                stdin=subprocess.PIPE,
                stdout=self._log,
                stderr=self._log,
                pass_fds=[theirs.fileno()],
                # Out of reach of Ctrl-C, which is the parent's to act on.
                start_new_session=True,
                env=_environment(),
            )
        self.connection = Connection(ours.detach())
        _living.add(self)

    def wait_until_ready(self) -> None:
        try:
            error = self.connection.recv().error
        except (EOFError, OSError):
            raise ClassifierError(f"no search can start: {self.cause_of_death()}") from None
        if error:
            raise error
        self._fresh_bytes = self.memory()

    def begin_task(self) -> None:
        """Forget what earlier tasks have printed, and what memory they have left behind."""
        self._log.seek(0)
        self._log.truncate()
        self._kills_before = kills_for_memory()
        self._leftover_bytes = max(0, self.memory() - self._fresh_bytes)

    def leaves_room(self, limit_bytes: float) -> bool:
        """Leftovers do not count towards a limit, so they must be small beside it."""
        return self.memory() - self._fresh_bytes < (limit_bytes - self._fresh_bytes) / 2

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def memory(self) -> int:
        try:
            return psutil.Process(self._process.pid).memory_info().rss
        except psutil.Error:
            return 0

    def task_memory(self) -> int:
        return self.memory() - self._leftover_bytes

    def cause_of_death(self) -> str:
        """Say why a child that has hung up did so."""
        status = self._process.wait()
        self._log.seek(0)
        output = self._log.read().decode(errors="replace")
        return cause_of_death(status, output, kills_for_memory() > self._kills_before)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self.let_go()

    def let_go(self) -> None:
        _living.discard(self)
        self.connection.close()
        self._log.close()
        if self._process.stdin:
            self._process.stdin.close()


_living: set[Child] = set()
_idle: list[Child] = []


@contextlib.contextmanager
def borrowed_child(limit_bytes: float) -> Iterator[Child]:
    """Lend an idle or new child. Any exception stops it, as it may be in the middle of a task."""
    child = _idle_child(limit_bytes)
    try:
        if child is None:
            child = Child()
            child.wait_until_ready()
        child.begin_task()
        yield child
    except BaseException:
        if child:
            child.stop()
        raise
    if len(_idle) < _MOST_IDLE and child.memory() < _LARGEST_IDLE_BYTES:
        _idle.append(child)
    else:
        child.stop()


def _idle_child(limit_bytes: float) -> Child | None:
    # Another thread may take the last one between a test and the pop.
    with contextlib.suppress(IndexError):
        while not ((child := _idle.pop()).is_alive() and child.leaves_room(limit_bytes)):
            child.stop()
        return child
    return None


def _environment() -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if name not in _NOT_INHERITED}
    return inherited | {
        IN_CHILD: "1",
        "PYTHONPATH": os.pathsep.join(os.path.abspath(folder) for folder in sys.path),
        "PYTHONHASHSEED": "0",
        "OPENBLAS_NUM_THREADS": "1",
        # Or Sage would start a debugger and leave crash logs in the user's folder.
        "CYSIGNALS_CRASH_QUIET": "1",
    }


@atexit.register
def _stop_all() -> None:
    for child in list(_living):
        child.stop()


def _forget_all() -> None:
    """In a forked process: the children belong to the process that was forked."""
    _idle.clear()
    for child in list(_living):
        child.is_alive()  # Marks it as ended here, or `Popen` would warn that it still runs.
        child.let_go()


os.register_at_fork(after_in_child=_forget_all)
