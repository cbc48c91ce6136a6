"""How much time and memory a task may take."""

import contextlib
import os
from dataclasses import dataclass
from functools import cache
from numbers import Real
from pathlib import Path

from colomoto_classifier.errors import ClassifierError

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class LimitReached(ClassifierError):
    """A task was stopped before its end. What it yielded until then still holds."""


@dataclass(frozen=True)
class Limits:
    timeout: float | None = None
    """Seconds."""
    memory_limit: float | None = None
    """Gigabytes; by default half of what the machine or container has."""
    progress: bool | None = None
    """Whether to show a bar; by default only in a terminal or notebook."""

    def __post_init__(self) -> None:
        for name, value in (("timeout", self.timeout), ("memory_limit", self.memory_limit)):
            if value is not None and not (isinstance(value, Real) and float(value) > 0):
                raise ClassifierError(f"{name} must be a number above 0, not {value!r}")

    def enforce(self, seconds: float, memory_bytes: int) -> None:
        if self.timeout is not None and seconds > self.timeout:
            raise LimitReached(f"the time limit of {self.timeout:g} s was reached")
        gigabytes = self.memory_limit or _machine_bytes() / 2e9
        if memory_bytes > gigabytes * 1e9:
            raise LimitReached(f"the memory limit of {gigabytes:.3g} GB was reached")


@cache
def _machine_bytes() -> int:
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            sizes.append(int(Path(path).read_text()))
    return min(sizes)
