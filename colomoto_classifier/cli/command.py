"""What a subcommand declares, and how it ends."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple, TextIO

PROGRAM = "colomoto-classifier"


class Status(IntEnum):
    DONE = 0
    NOT_ENOUGH = 1
    USER_ERROR = 2
    PARTIAL = 3
    SYSTEM_FAILURE = 4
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
    """A message that cannot be written must not cost the result."""
    try:
        print(f"{PROGRAM}: {' '.join(message.splitlines())}", file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


def discard(stream: TextIO) -> None:
    """Python would try the stream again on exit, and then replace the exit status."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
