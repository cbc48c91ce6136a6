"""Print a result's report: its headline and facts on standard error, and the rest as output."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace

from colomoto_classifier.caveats.report import Report
from colomoto_classifier.cli.command import Status, say
from colomoto_classifier.cli.options.values import NAMES, picked
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import formatted
from colomoto_classifier.limits import MOST_ROWS_OF_A_FRAME, SECONDS_FOR_ADDITIONS
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.worker.bar import bars_hidden

_ROWS_OF_A_LONG_PARTIAL_RESULT = 100


def print_report(report: Report) -> Status:
    """Its warnings have been printed already, when they were issued."""
    for line in filter(None, [report.headline, *report.facts]):
        say(str(line))
    for text in report.output:
        with bars_hidden():
            sys.stdout.write(text)
            sys.stdout.flush()
    return Status.PARTIAL if report.notice else Status.DONE


def print_classifiers(found: Classifiers, options: Namespace) -> Status:
    form = options.format
    if options.count and form == "latex":
        raise ClassifierError("--count prints as table, csv or json")
    rule = form != "latex" if options.rule is None else options.rule
    limit = None if options.count else _limit(found, options)
    wanted = picked(options, ("count", "polynomial", "timeout"))
    return print_report(found.report(form, limit=limit, rule=rule, **wanted))


def print_rows(
    found: Classifiers, form: str, header: Sequence[str], rows: Sequence[Sequence[object]]
) -> Status:
    """Print other rows about some sets, under their summary."""
    report = found.report(count=True)
    return print_report(replace(report, output=[formatted(form, header, rows, report.notice)]))


def print_verdict(verdict: Check, options: Namespace, **extra: object) -> Status:
    print_report(verdict.report(options.format, additions=options.additions, **extra))
    return Status.DONE if verdict else Status.NOT_ENOUGH


def add_panel(parser: ArgumentParser) -> None:
    parser.add_argument("--components", required=True, help="the panel", **NAMES)
    parser.add_argument(
        "--additions",
        action="store_true",
        help=f"look for additions until --timeout, and not just for {SECONDS_FOR_ADDITIONS} s",
    )


def _limit(found: Classifiers, options: Namespace) -> int | None:
    limit: int | None = options.limit
    if limit is None and found.count() > MOST_ROWS_OF_A_FRAME:
        if found.complete:
            raise ClassifierError(
                f"{found.count():,} sets are too many to print: pass --limit, --max-size or --count"
            )
        # Refusing would throw away all that the search had time for.
        limit = _ROWS_OF_A_LONG_PARTIAL_RESULT
    if limit is not None and 0 <= limit < found.count():
        say(f"printing the first {limit:,} (--limit)")
    return limit
