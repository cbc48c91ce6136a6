"""The parser of the whole command line."""

import argparse
from typing import NoReturn

from colomoto_classifier import __version__
from colomoto_classifier.cli.commands import (
    check,
    check_table,
    compare,
    design,
    find,
    forcing,
    forecast,
    overview,
    plan,
    read_table,
    screen,
    states,
    table,
)
from colomoto_classifier.errors import ClassifierError

COMMANDS = (
    find.COMMAND,
    check.COMMAND,
    overview.COMMAND,
    states.COMMAND,
    table.COMMAND,
    check_table.COMMAND,
    read_table.COMMAND,
    plan.COMMAND,
    forcing.COMMAND,
    screen.COMMAND,
    forecast.COMMAND,
    design.COMMAND,
    compare.COMMAND,
)

_STATUSES = (
    "exit status: 0 done, 1 the panel is not enough, 2 a mistake in the input, 3 partial result, "
    "4 the output cannot be written, or another failure"
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ClassifierError(f"{message} (see {self.prog} --help)")


def build_parser(program: str) -> argparse.ArgumentParser:
    parser = _Parser(
        program,
        description="Find the few components to measure to tell a model's phenotypes apart.",
        epilog=_STATUSES,
    )
    parser.add_argument("--version", action="version", version=f"{program} {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    for command in COMMANDS:
        own = commands.add_parser(
            command.name,
            help=command.summary,
            description=command.summary,
            epilog=_STATUSES,
            allow_abbrev=False,
        )
        own.add_argument("--format", choices=("table", "json", *command.formats), default="table")
        command.add_options(own)
        own.set_defaults(run=command.run)
    return parser
