"""`check`: tell whether a panel is enough, and what to add if not."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.classifying import check
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_budget, add_model, read_model
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.search import MEASURING, add_assays, add_measuring, read_assays
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import add_panel, print_verdict


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_observing(parser)
    add_panel(parser)
    add_measuring(parser)
    add_assays(parser)
    add_budget(parser)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model) | picked(options, [*MEASURING, "max_errors"])
    keywords |= read_assays(options, model)
    verdict = check(model, read_phenotypes(options, model), options.components, **keywords)
    return print_verdict(verdict, options)


COMMAND = Command(
    "check", "tell whether a panel is enough, and what to add if not", (), _add_options, _run
)
