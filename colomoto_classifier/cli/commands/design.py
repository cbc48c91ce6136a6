"""`design`: the plate that tells candidate models or mutants apart."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import add_start, read_condition
from colomoto_classifier.cli.options.search import add_assay, add_measurable, read_include
from colomoto_classifier.cli.options.treatments import add_named_treatments, read_named_treatments
from colomoto_classifier.cli.options.values import items, picked
from colomoto_classifier.cli.printing import print_report
from colomoto_classifier.designs.designing import design
from colomoto_classifier.designs.sheets import is_setup
from colomoto_classifier.errors import ClassifierError

_PASSED_ON = ("exclude", "max_treatments", "max_experiments", "shows", "timeout", "memory_limit")


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument(
        "--treatments",
        type=items,
        action="extend",
        default=[],
        metavar="EGF,MEK=0",
        help="stimuli and drugs, or caspo's setup.json",
    )
    add_named_treatments(parser)
    add_start(parser)
    parser.add_argument("--max-treatments", type=int, metavar="K", help="the most in one well")
    parser.add_argument("--max-experiments", type=int, metavar="N", help="the most wells")
    parser.add_argument(
        "--shows",
        choices=["any", "all"],
        default="any",
        help="whether any one cell must decide (default), or you see all that a well shows",
    )
    add_measurable(parser)
    add_assay(parser)


def _run(options: Namespace) -> Status:
    model, listed, named = read_model(options), options.treatments, read_named_treatments(options)
    if any(map(is_setup, listed)) and (named or listed[1:]):
        raise ClassifierError("a setup.json lists all the treatments, so give no others")
    plate = design(
        model,
        listed[0] if any(map(is_setup, listed)) else {text: text for text in listed} | named,
        include=read_include(options),
        mutations=read_mutations(options, model),
        start=read_condition(options, "start", model),
        **picked(options, _PASSED_ON),
    )
    return print_report(plate.report(options.format))


COMMAND = Command(
    "design",
    "find the wells and markers that tell models or mutants apart; CSV is a sheet to fill in",
    ("csv",),
    _add_options,
    _run,
)
