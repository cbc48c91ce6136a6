"""`table`: list every minimal classifier of labelled samples."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.attractors.phenotypes import unused
from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.search import SEARCH, add_measuring, add_search
from colomoto_classifier.cli.options.table import BUDGET, add_table
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import print_classifiers, print_rows
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.layout import formatted
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.tables.classifying import classify_table

_SETS_SCORED = 20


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
    if options.score and (options.format == "latex" or options.count):
        raise ClassifierError("--score prints sets, as table, csv or json")
    found = classify_table(options.file, options.label, **picked(options, [*SEARCH, *BUDGET]))
    return _print_scores(found, options) if options.score else print_classifiers(found, options)


def _print_scores(found: Classifiers, options: Namespace) -> Status:
    limit = _SETS_SCORED if options.limit is None else whole_number("limit", options.limit)
    rows = []
    for one, score in zip(found, found.scores(options.score, limit=limit), strict=False):
        errors = one.errors_text if options.format == "table" else one.errors
        rows.append([len(one), one.components, errors, round(score, 4)])
    if limit < found.count():
        say(f"scoring the first {limit:,} (--limit)")
    return print_rows(found, options.format, ["size", "components", "errors", "score"], rows)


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
    sys.stdout.write(formatted(options.format, [first, *frame.columns], rows))
    return Status.DONE


COMMAND = Command(
    "table",
    "list every minimal classifier of labelled samples",
    ("csv", "latex"),
    _add_options,
    _run,
)
