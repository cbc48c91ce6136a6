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

# BRiAl never hands memory back, so a child that has grown past this is replaced.
_LARGEST_IDLE_BYTES = 400e6
_MOST_IDLE = 4


class Child:
    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        program = "from colomoto_classifier.worker.serve import serve; serve()"
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", program, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=self._log,
                stderr=self._log,
                pass_fds=[theirs.fileno()],
                # Out of reach of Ctrl-C, which is the parent's to act on.
                start_new_session=True,
                env=os.environ | _environment(),
            )
        ours.setblocking(True)
        self.connection = Connection(ours.detach())
        _living.add(self)

    def wait_until_ready(self) -> None:
        try:
            self.connection.recv()
        except (EOFError, OSError):
            raise ClassifierError(f"the search process cannot start: {self.last_words()}") from None

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def memory(self) -> int:
        try:
            return psutil.Process(self._process.pid).memory_info().rss
        except psutil.Error:
            return 0

    def last_words(self) -> str:
        """Say why a child that has hung up did so."""
        status = self._process.wait()
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return lines[-1].strip() if lines else f"exit status {status}"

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
def borrowed_child() -> Iterator[Child]:
    """Lend an idle or new child. Any exception stops it, as it may be in the middle of a task."""
    child = _idle_child()
    try:
        if child is None:
            child = Child()
            child.wait_until_ready()
        yield child
    except BaseException:
        if child:
            child.stop()
        raise
    if len(_idle) < _MOST_IDLE and child.memory() < _LARGEST_IDLE_BYTES:
        _idle.append(child)
    else:
        child.stop()


def _idle_child() -> Child | None:
    # Another thread may take the last one between a test and the pop.
    with contextlib.suppress(IndexError):
        while not (child := _idle.pop()).is_alive():
            child.stop()
        return child
    return None


def _environment() -> dict[str, str]:
    return {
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
