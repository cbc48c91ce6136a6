"""Progress reports: a long computation calls `report`, and the worker process passes them on."""

import os
import time
from collections.abc import Callable
from typing import NamedTuple

_SECONDS_BETWEEN_REPORTS = 0.2


class Progress(NamedTuple):
    stage: str
    done: int
    total: int | None


_listeners: list[Callable[[Progress], None]] = []
_last_stage, _last_time = "", 0.0
# A fork shares its parent's connection, and two writers would garble it.
os.register_at_fork(after_in_child=_listeners.clear)


def listen(listener: Callable[[Progress], None]) -> None:
    _listeners.append(listener)


def report(stage: str, done: int = 0, total: int | None = None) -> None:
    """Report a new stage at once, and else a few times a second, so inner loops can call it."""
    global _last_stage, _last_time
    now = time.monotonic()
    if stage != _last_stage or now - _last_time > _SECONDS_BETWEEN_REPORTS:
        _last_stage, _last_time = stage, now
        for listener in _listeners:
            listener(Progress(stage, done, total))
