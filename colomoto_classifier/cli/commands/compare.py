"""`compare`: the candidates against a sheet of results."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import add_start, read_condition
from colomoto_classifier.cli.options.search import add_assay, add_measurable, read_include
from colomoto_classifier.cli.options.treatments import add_named_treatments, read_named_treatments
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import print_report
from colomoto_classifier.designs.comparing import compare

_PASSED_ON = ("time", "cell_line", "exclude", "timeout", "memory_limit")


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("results", help="a MIDAS sheet with values from 0 to 1")
    parser.add_argument("--time", type=float, help="which time, if the sheet has several")
    parser.add_argument("--cell-line", metavar="NAME", help="which cell line, likewise")
    parser.add_argument(
        "--within",
        type=float,
        default=0,
        metavar="E",
        help="errors up to E above the least survive",
    )
    add_named_treatments(parser)
    add_start(parser)
    add_measurable(parser)
    add_assay(parser)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    fit = compare(
        model,
        options.results,
        treatments=read_named_treatments(options),
        include=read_include(options),
        mutations=read_mutations(options, model),
        start=read_condition(options, "start", model),
        **picked(options, _PASSED_ON),
    )
    return print_report(fit.report(options.format, options.within))


COMMAND = Command(
    "compare",
    "find which models or mutants explain a sheet of results",
    ("csv",),
    _add_options,
    _run,
)
