"""Print a result, with its headline and remarks on standard error."""

import sys
from argparse import Namespace

from colomoto_classifier.cli import output
from colomoto_classifier.cli.command import Status, say
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.views.records import MAX_ROWS

_ROWS_OF_A_LONG_PARTIAL_RESULT = 100


def print_classifiers(found: Classifiers, options: Namespace) -> Status:
    if options.count:
        text = output.counts_text(found, options.format)
    else:
        text = output.classifiers_text(found, options.format, _limit(found, options))
    for line in [found._answer.headline(), *found._answer.remarks()]:
        say(line)
    sys.stdout.write(text)
    return Status.DONE if found.complete else Status.PARTIAL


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
