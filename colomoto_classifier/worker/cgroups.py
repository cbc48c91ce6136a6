"""The memory that Linux grants a container, or a job of a scheduler such as Slurm."""

import contextlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

_LIMIT_FILES = {"cgroup": ["memory.limit_in_bytes"], "cgroup2": ["memory.max", "memory.high"]}


def memory_limits(process: Path = Path("/proc/self")) -> Iterator[int]:
    """Yield in bytes the limits of the process's group and of all groups above it."""
    for file in _limit_files(process):
        # Many are absent, or say "max".
        with contextlib.suppress(OSError, ValueError):
            yield int(file.read_text())


def _limit_files(process: Path) -> Iterator[Path]:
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
        for folder in (inside, *inside.parents):
            yield from (Path(top, folder, name) for name in _LIMIT_FILES[version])


def _lines(file: Path) -> list[str]:
    try:
        return file.read_text(errors="surrogateescape").splitlines()
    except OSError:
        return []
