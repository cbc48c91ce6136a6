"""Why a search process ended."""

import contextlib
import re
import signal
from pathlib import Path

# As C, C++, Rust, CUDD, OpenBLAS and Python say it.
_NO_MEMORY = re.compile(
    r"bad_alloc|memory allocation|out of memory|MemoryError|(cannot|unable to|failed to) allocate",
    re.IGNORECASE,
)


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
