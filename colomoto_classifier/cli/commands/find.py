"""`find`: list every minimal classifier of a model."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.api.models import classify
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.search import (
    SEARCH,
    add_measuring,
    add_search,
)
from colomoto_classifier.cli.options.values import picked
from colomoto_classifier.cli.printing import print_classifiers


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_observing(parser)
    add_measuring(parser)
    add_search(parser)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model) | picked(options, SEARCH)
    return print_classifiers(classify(model, read_phenotypes(options), **keywords), options)


COMMAND = Command(
    "find", "list every minimal classifier of a model", ("csv", "latex"), _add_options, _run
)
