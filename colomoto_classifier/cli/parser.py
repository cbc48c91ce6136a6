"""The command line's options."""

import argparse
import csv
from typing import Any, NoReturn

from colomoto_classifier import __version__
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.search.question import METHODS
from colomoto_classifier.states.request import KINDS

_STATUSES = (
    "exit status: 0 done, 1 the panel is not enough, 2 a mistake in the input, 3 partial result"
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

    def command(name: str, summary: str, *formats: str) -> argparse.ArgumentParser:
        new = commands.add_parser(
            name, help=summary, description=summary, epilog=_STATUSES, allow_abbrev=False
        )
        new.add_argument("--format", choices=("table", "json", *formats), default="table")
        return new

    find = command("find", "list every minimal classifier of a model", "csv", "latex")
    _add_model(find)
    _add_phenotypes(find)
    _add_measuring(find)
    _add_search(find)

    check = command("check", "tell whether a panel is enough, and what to add if not")
    _add_model(check)
    _add_phenotypes(check)
    check.add_argument("--components", required=True, help="the panel", **_NAMES)
    _add_measuring(check)

    states = command("states", "list the steady states or attractors of a model", "csv")
    _add_model(states)
    states.add_argument("--on", choices=("steady_states", "attractors"), default="steady_states")
    _add_listing(states)

    table = command("table", "list every minimal classifier of labelled samples", "csv", "latex")
    table.add_argument("file", help="a CSV, TSV or xlsx file with a row for each sample")
    table.add_argument("--label", required=True, help="the column that holds the phenotype")
    _add_measuring(table)
    _add_search(table)
    return parser


def items(text: str) -> list[str]:
    """Split at commas; an item that holds one goes in double quotes."""
    return [
        item.strip() for item in next(csv.reader([text], skipinitialspace=True)) if item.strip()
    ]


_NAMES: dict[str, Any] = {"type": items, "action": "extend", "metavar": "A,B"}


def _add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", help="a model file or URL, or example:cell_fate")
    parser.add_argument(
        "--mutant",
        action="append",
        metavar="A=0,B=1",
        help="fixed levels, the name of a saved mutant, or 'none' for the wild type; "
        "repeat it to observe several together",
    )


def _add_phenotypes(parser: argparse.ArgumentParser) -> None:
    phenotypes = parser.add_mutually_exclusive_group(required=True)
    phenotypes.add_argument(
        "-p", "--phenotype", action="append", metavar="EXPR", help="it holds, or not"
    )
    phenotypes.add_argument("--readouts", help="each combination of their levels", **_NAMES)
    phenotypes.add_argument(
        "--named", action="append", metavar="NAME=EXPR", help="a named phenotype; repeat it"
    )
    observed = parser.add_mutually_exclusive_group()
    observed.add_argument("--on", choices=KINDS, default="steady_states", help="what is observed")
    observed.add_argument("--states", metavar="FILE", help="observe the states in this table")
    parser.add_argument("--where", metavar="EXPR", help="observe only these states")


def _add_measuring(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--include", help="only these can be measured", **_NAMES)
    parser.add_argument("--exclude", help="these cannot be measured", default=[], **_NAMES)
    parser.add_argument(
        "--tolerate", type=int, default=0, metavar="T", help="any T readings may be missing"
    )
    parser.add_argument(
        "--one-to-one", action="store_true", help="each phenotype must show a single pattern"
    )
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this long")
    parser.add_argument("--memory-limit", type=float, metavar="GB", help="stop at this much memory")


def _add_search(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--max-size", type=int, metavar="K", help="only sets of up to K components")
    parser.add_argument("--method", choices=METHODS, default="sat")
    _add_listing(parser)


def _add_listing(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--limit", type=int, metavar="N", help="print only the first N rows")
    parser.add_argument("--count", action="store_true", help="print counts instead of rows")
