"""`find`: list every minimal classifier of a model."""

import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from colomoto_classifier.attractors.phenotypes import unused
from colomoto_classifier.classifying import classify
from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.model import add_budget, add_model, read_model
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.search import (
    SEARCH,
    add_assays,
    add_measuring,
    add_search,
    read_assays,
)
from colomoto_classifier.cli.options.values import NAMES, picked
from colomoto_classifier.cli.printing import print_classifiers, print_rows
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import formatted
from colomoto_classifier.model import Model
from colomoto_classifier.results.classifiers import Classifiers


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_observing(parser)
    add_measuring(parser)
    add_assays(parser)
    add_budget(parser)
    add_search(parser)
    parser.add_argument(
        "--look-up", help="without a phenotype: print the attractors of these names", **NAMES
    )
    parser.add_argument(
        "--fewest-errors",
        type=int,
        metavar="N",
        help="print the N sets that leave out the fewest models or mutants, and name those",
    )
    parser.add_argument(
        "--plot-models",
        metavar="FILE",
        help="also draw how many models the best sets hold in, as .png, .pdf or .svg",
    )


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model) | picked(options, [*SEARCH, "max_errors"])
    keywords |= read_assays(options, model)
    if options.look_up:
        return _look_up(model, keywords, options)
    if options.fewest_errors is not None and (options.format == "latex" or options.count):
        raise ClassifierError("--fewest-errors prints rows, as table, csv or json")
    if options.plot_models and not options.plot_models.lower().endswith((".png", ".pdf", ".svg")):
        raise ClassifierError("--plot-models takes a file name that ends in .png, .pdf or .svg")
    found = classify(model, read_phenotypes(options, model), **keywords)
    printer = print_classifiers if options.fewest_errors is None else _print_fewest_errors
    status = printer(found, options)
    if options.plot_models and found:
        try:
            found.plot_models().savefig(options.plot_models)
        except OSError as error:
            raise ClassifierError(f"{options.plot_models}: {error.strerror}") from None
    elif options.plot_models:
        say("there is no set to plot")
    return status


def _print_fewest_errors(found: Classifiers, options: Namespace) -> Status:
    rows = [
        [
            len(one),
            one.labels if options.format == "table" else one.components,
            one.errors,
            tuple(one.wrong_models()),
        ]
        for one in found.fewest_errors(options.fewest_errors)
    ]
    return print_rows(found, options.format, ["size", "components", "errors", "wrong_models"], rows)


def _look_up(model: Model, keywords: dict[str, Any], options: Namespace) -> Status:
    if options.format == "latex":
        raise ClassifierError("--look-up prints as table, csv or json")
    keywords["max_size"] = 0
    found = classify(model, read_phenotypes(options, model), **keywords)
    rows = [
        [name, *("|".join(map(str, x)) if isinstance(x, tuple) else x for x in levels.values())]
        for name in options.look_up
        for levels in [found.attractor(name)]
    ]
    names = [model.labelled(n) if options.format == "table" else n for n in model.components]
    sys.stdout.write(formatted(options.format, [unused("attractor", names), *names], rows))
    return Status.DONE


COMMAND = Command(
    "find", "list every minimal classifier of a model", ("csv", "latex"), _add_options, _run
)
