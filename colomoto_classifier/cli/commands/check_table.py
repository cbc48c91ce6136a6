"""`check-table`: tell whether a panel is enough for labelled samples, and what to add if not."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.search import MEASURING, add_measuring
from colomoto_classifier.cli.options.table import BUDGET, add_table
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import add_panel, print_verdict
from colomoto_classifier.tables.classifying import check_table


def _add_options(parser: ArgumentParser) -> None:
    add_table(parser)
    add_panel(parser)
    parser.add_argument(
        "--confusion",
        action="store_true",
        help="count what each phenotype is taken for; with --score, in those samples",
    )
    add_measuring(parser)


def _run(options: Namespace) -> Status:
    keywords = picked(options, [*MEASURING, *BUDGET])
    verdict = check_table(options.file, options.label, options.components, **keywords)
    lines, facts = [], dict[str, object]()
    if options.score:
        facts["score"] = share = verdict.score(options.score)
        lines.append(f"It gets {share:.1%} of the rows of {options.score} right.")
    if options.confusion:
        counts = verdict.confusion(options.score).rename(index=str, columns=str)
        facts["confusion"] = counts.to_dict("index")
        title = f"The rows of {options.score or options.file}, by true and predicted phenotype:"
        lines += ["", title, counts.to_string()]
    status = print_verdict(verdict, options, **facts)
    if options.format == "table" and lines:
        print(*lines, sep="\n")
    return status


COMMAND = Command(
    "check-table",
    "count a panel's errors on labelled samples, and tell what to add",
    (),
    _add_options,
    _run,
)
