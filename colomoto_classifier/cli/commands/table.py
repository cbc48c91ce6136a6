"""`table`: list every minimal classifier of labelled samples."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.api.tables import classify_table
from colomoto_classifier.cli import output
from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.search import SEARCH, add_measuring, add_search
from colomoto_classifier.cli.options.table import add_table
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import print_classifiers
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.states.phenotypes import unused


def _add_options(parser: ArgumentParser) -> None:
    add_table(parser)
    add_measuring(parser)
    add_search(parser)
    parser.add_argument(
        "--contradictions",
        action="store_true",
        help="print the rows that contradict each other instead of classifiers",
    )


def _run(options: Namespace) -> Status:
    if options.contradictions:
        return _print_contradictions(options)
    found = classify_table(options.file, options.label, **picked(options, [*SEARCH, "max_errors"]))
    return print_classifiers(found, options)


def _print_contradictions(options: Namespace) -> Status:
    if options.format == "latex" or options.count:
        raise ClassifierError("--contradictions prints rows, as table, csv or json")
    keywords = picked(options, ["include", "exclude", "timeout", "memory_limit"])
    frame = classify_table(options.file, options.label, max_size=0, **keywords).contradictions()
    say(f"{len(frame):,} rows contradict each other" if len(frame) else "no rows contradict")
    if options.limit is not None:
        frame = frame.head(whole_number("limit", options.limit))
    cells = frame.astype(object).where(frame.notna(), None)
    first = unused("row", frame.columns)
    rows = list(cells.itertuples(name=None))
    sys.stdout.write(output.tabulated(options.format, [first, *frame.columns], rows))
    return Status.DONE


COMMAND = Command(
    "table",
    "list every minimal classifier of labelled samples",
    ("csv", "latex"),
    _add_options,
    _run,
)
