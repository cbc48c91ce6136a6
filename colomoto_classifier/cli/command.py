"""What a subcommand declares, and how it ends."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

PROGRAM = "colomoto-classifier"


class Status(IntEnum):
    DONE = 0
    NOT_ENOUGH = 1
    USER_ERROR = 2
    PARTIAL = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class Command(NamedTuple):
    name: str
    summary: str
    formats: tuple[str, ...]
    """Its choices for `--format`, besides table and json."""
    add_options: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], Status]


def say(message: str) -> None:
    print(f"{PROGRAM}: {' '.join(message.splitlines())}", file=sys.stderr)
