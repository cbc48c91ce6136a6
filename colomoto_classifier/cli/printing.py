"""Print a result, with its headline and remarks on standard error."""

import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from colomoto_classifier.cli import output
from colomoto_classifier.cli.command import Status, say
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.views.records import MAX_ROWS, Rows, Wanted, has_each_attractor

_ROWS_OF_A_LONG_PARTIAL_RESULT = 100


def print_classifiers(found: Classifiers, options: Namespace) -> Status:
    is_whole = found.complete
    if options.count:
        text = output.counts_text(found, options.format)
    else:
        rows = Rows(found._answer, _wanted(found, options), keep_all=True)
        text = output.classifiers_text(found, options.format, rows)
        is_whole &= not rows.stopped_because
    for line in [found._answer.headline(), *found._answer.remarks(with_warnings=False)]:
        say(line)
    sys.stdout.write(text)
    return Status.DONE if is_whole else Status.PARTIAL


def add_columns(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--no-polynomial", dest="polynomial", action="store_false", help="leave out the polynomial"
    )
    parser.add_argument(
        "--rule", action=BooleanOptionalAction, help="give the rule; by default in all but LaTeX"
    )


def _wanted(found: Classifiers, options: Namespace) -> Wanted:
    polynomial, rule = (
        options.polynomial,
        options.format != "latex" if options.rule is None else options.rule,
    )
    if options.format == "table" and has_each_attractor(found._answer):
        # A line for each attractor would bury the sets.
        polynomial = rule = False
    return Wanted(_limit(found, options), polynomial, rule, options.timeout)


def _limit(found: Classifiers, options: Namespace) -> int | None:
    limit: int | None = options.limit
    if limit is None and found.count() > MAX_ROWS:
        if found.complete:
            raise ClassifierError(
                f"{found.count():,} sets are too many to print: pass --limit, --max-size or --count"
            )
        # Refusing would throw away all that the search had time for.
        limit = _ROWS_OF_A_LONG_PARTIAL_RESULT
    if limit is not None and 0 <= limit < found.count():
        say(f"printing the first {limit:,} (--limit)")
    return limit
