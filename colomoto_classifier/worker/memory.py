"""The memory of the machine, or the part that a container or a Slurm job is granted."""

import contextlib
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path, PurePosixPath

_THIS_PROCESS = Path("/proc/self")


@cache
def usable_bytes() -> int:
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
