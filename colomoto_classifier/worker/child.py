"""A child process as its parent sees it, and the reuse of idle ones."""

import atexit
import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cached_property
from multiprocessing.connection import Connection
from pathlib import Path

import psutil

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_IDLE_GROWTH_BYTES, MOST_IDLE_PROCESSES
from colomoto_classifier.worker.shadowing import IN_CHILD, users_folders

# These are meant for the user's code, and can break ours: Sage cannot load without docstrings.
_NOT_INHERITED = ("PYTHONOPTIMIZE", "PYTHONWARNINGS", "PYTHONDEVMODE", "PYTHONINSPECT")
# How C, C++, Rust, CUDD, OpenBLAS and Python report a failed allocation.
_NO_MEMORY = re.compile(
    r"bad_alloc|memory allocation|out of memory|MemoryError|(cannot|unable to|failed to) allocate",
    re.IGNORECASE,
)


class Child:
    def __init__(self) -> None:
        try:
            self._log = tempfile.TemporaryFile()  # noqa: SIM115
        except OSError as error:
            raise ClassifierError(
                "no search can start, as it needs a temporary folder: set TMPDIR to one that "
                f"exists and has room ({error})"
            ) from None
        ours, theirs = socket.socketpair()
        # After `socket.setdefaulttimeout`, new sockets do not block.
        ours.setblocking(True)
        theirs.setblocking(True)
        self._fresh_bytes = self._leftover_bytes = 0
        self._kills_before = kills_for_memory()
        program = "from colomoto_classifier.worker.serve import serve; serve()"
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", program, str(theirs.fileno()), *users_folders()],
                stdin=subprocess.PIPE,
                stdout=self._log,
                stderr=self._log,
                pass_fds=[theirs.fileno()],
                # Ctrl-C must reach only the parent, which then kills the child.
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
        self._leftover_bytes = max(0, self.growth())

    def leaves_room(self, limit_bytes: float) -> bool:
        """Tell whether the memory left by earlier tasks, which no limit counts, is negligible."""
        return self.growth() < (limit_bytes - self._fresh_bytes) / 2

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def memory(self) -> int:
        try:
            return self._watched.memory_info().rss
        except psutil.Error:
            return 0

    @cached_property
    def _watched(self) -> psutil.Process:
        """Finding a process takes longer than reading its memory, which every task does."""
        return psutil.Process(self._process.pid)

    def growth(self) -> int:
        """Return the bytes gained since the start, when a full SageMath already takes 200 MB."""
        return self.memory() - self._fresh_bytes

    def task_memory(self) -> int:
        """Return the bytes that count towards a limit, with those of any forked processes."""
        own, forks = self.memory(), list[str]()
        with contextlib.suppress(OSError):
            # psutil's `children()` scans all processes, which is too slow for every poll.
            for of_a_thread in Path(f"/proc/{self._process.pid}/task").glob("*/children"):
                forks += of_a_thread.read_text().split()
        # A fork shares the pages that it starts with, so only its growth counts.
        forked = 0
        for fork in forks:
            with contextlib.suppress(psutil.Error):
                forked += max(0, psutil.Process(int(fork)).memory_info().rss - own)
        return own + forked - self._leftover_bytes

    def cause_of_death(self) -> str:
        """Say why the child ended, once it has closed its connection."""
        status = self._process.wait()
        self._log.seek(0)
        output = self._log.read().decode(errors="replace")
        return cause_of_death(status, output, kills_for_memory() > self._kills_before)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self.close()

    def close(self) -> None:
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
    if len(_idle) < MOST_IDLE_PROCESSES and child.growth() < MOST_IDLE_GROWTH_BYTES:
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


def kills_for_memory() -> int:
    """Return how many processes Linux has killed for lack of memory, in a cgroup or outside."""
    with contextlib.suppress(OSError):
        if line := re.search(r"^oom_kill (\d+)", Path("/proc/vmstat").read_text(), re.MULTILINE):
            return int(line[1])
    return 0


def cause_of_death(status: int, output: str, memory_ran_out: bool) -> str:
    """Explain an exit status. Memory is blamed only if the process or the system says so."""
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    if complaints := list(filter(_NO_MEMORY.search, lines)):
        return f"the search process ran out of memory ({complaints[-1]})"
    if status == -signal.SIGKILL and memory_ran_out:
        return "the system ran out of memory and killed the search process"
    how = f"exit status {status}"
    if status < 0:
        how = f"signal {-status}, {signal.strsignal(-status)}"
    return f"the search process ended unexpectedly ({'; '.join([how, *lines[-1:]])})"


def _environment() -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if name not in _NOT_INHERITED}
    return inherited | {
        IN_CHILD: "1",
        "PYTHONPATH": os.pathsep.join(os.path.abspath(folder) for folder in sys.path),
        "PYTHONHASHSEED": "0",
        "OPENBLAS_NUM_THREADS": "1",
        # Otherwise Sage would start a debugger and leave crash logs in the user's folder.
        "CYSIGNALS_CRASH_QUIET": "1",
    }


@atexit.register
def _stop_all() -> None:
    for child in list(_living):
        child.stop()


def _forget_all() -> None:
    """After a fork, drop the inherited children, which only the original process may use."""
    _idle.clear()
    for child in list(_living):
        child.is_alive()  # Marks it as ended here, or `Popen` would warn that it still runs.
        child.close()


os.register_at_fork(after_in_child=_forget_all)
