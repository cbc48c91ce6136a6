"""How much time and memory a task may take."""

import contextlib
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from numbers import Real
from pathlib import Path, PurePosixPath

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import option
from colomoto_classifier.storage import record


class LimitReached(ClassifierError):
    """A task was stopped before its end. What it yielded until then still holds."""


@record("limits")
@dataclass(frozen=True)
class Limits:
    timeout: float | None = None
    """Seconds."""
    memory_limit: float | None = None
    """Gigabytes; by default half of what the machine, container or job has."""
    progress: bool | None = None
    """Whether to show a bar; by default only in a terminal or notebook."""

    def __post_init__(self) -> None:
        for name, value in (("timeout", self.timeout), ("memory_limit", self.memory_limit)):
            if value is not None and not (isinstance(value, Real) and float(value) > 0):
                raise ClassifierError(f"{option(name)} must be a number above 0, not {value!r}")

    def most_bytes(self) -> float:
        return (self.memory_limit or default_gigabytes()) * 1e9

    def enforce(self, seconds: float, memory_bytes: int) -> None:
        if self.timeout is not None and seconds > self.timeout:
            raise LimitReached(f"the time limit of {self.timeout:g} s was reached")
        if memory_bytes > self.most_bytes():
            raise LimitReached(f"the memory limit of {self.most_bytes() / 1e9:.3g} GB was reached")


def default_gigabytes() -> float:
    return usable_bytes() / 2e9


_THIS_PROCESS = Path("/proc/self")


@cache
def usable_bytes() -> int:
    """Return the memory of the machine, or the part that a container or a Slurm job is granted.

    Neither psutil nor loky reads the memory limit of a control group.
    """
    return min([os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"), *memory_limits()])


def memory_limits(process: Path = _THIS_PROCESS) -> Iterator[int]:
    """Yield in bytes the limits of the process's group and of all groups above it."""
    for folder in _groups(process):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            # Many are absent, or say "max".
            with contextlib.suppress(OSError, ValueError):
                yield int((folder / name).read_text())


def _groups(process: Path) -> Iterator[Path]:
    groups = {}
    for line in _lines(process / "cgroup"):
        _, controllers, group = line.split(":", 2)
        if not controllers:
            groups["cgroup2"] = PurePosixPath(group)
        elif "memory" in controllers.split(","):
            groups["cgroup"] = PurePosixPath(group)
    for line in _lines(process / "mountinfo"):
        mount, _, system = line.partition(" - ")
        if (version := system.partition(" ")[0]) not in groups:
            continue
        root, top = mount.split()[3:5]
        # A container is shown only a part of the tree, which may not hold its group's full path.
        ours = groups[version]
        inside = ours.relative_to(root) if ours.is_relative_to(root) else PurePosixPath()
        yield from (Path(top, folder) for folder in (inside, *inside.parents))


def _lines(file: Path) -> list[str]:
    try:
        return file.read_text(errors="surrogateescape").splitlines()
    except OSError:
        return []
