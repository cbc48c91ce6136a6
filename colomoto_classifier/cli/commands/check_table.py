"""`check-table`: tell whether a panel is enough for labelled samples, and what to add if not."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.api.tables import check_table
from colomoto_classifier.cli import output
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.search import MEASURING, add_measuring
from colomoto_classifier.cli.options.table import add_table
from colomoto_classifier.cli.options.values import NAMES, picked


def _add_options(parser: ArgumentParser) -> None:
    add_table(parser)
    parser.add_argument("--components", required=True, help="the panel", **NAMES)
    add_measuring(parser)


def _run(options: Namespace) -> Status:
    keywords = picked(options, [*MEASURING, "max_errors"])
    verdict = check_table(options.file, options.label, options.components, **keywords)
    sys.stdout.write(output.check_text(verdict, options.format))
    return Status.DONE if verdict else Status.NOT_ENOUGH


COMMAND = Command(
    "check-table",
    "count a panel's errors on labelled samples, and tell what to add",
    (),
    _add_options,
    _run,
)
