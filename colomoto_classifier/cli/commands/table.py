"""`table`: list every minimal classifier of labelled samples."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.api.tables import classify_table
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.search import (
    SEARCH,
    add_measuring,
    add_search,
)
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import print_classifiers


def _add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="a CSV, TSV or xlsx file with a row for each sample")
    parser.add_argument("--label", required=True, help="the column that holds the phenotype")
    add_measuring(parser)
    add_search(parser)


def _run(options: Namespace) -> Status:
    found = classify_table(options.file, options.label, **picked(options, SEARCH))
    return print_classifiers(found, options)


COMMAND = Command(
    "table",
    "list every minimal classifier of labelled samples",
    ("csv", "latex"),
    _add_options,
    _run,
)
