"""`forecast`: estimate which panels foretell the fate, and how early."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import (
    add_exclusions,
    add_phenotypes,
    add_start,
    apply_exclusions,
    read_condition,
    read_phenotypes,
)
from colomoto_classifier.cli.options.search import add_measurable
from colomoto_classifier.cli.options.values import items, picked
from colomoto_classifier.cli.printing import print_report
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.forecasting import forecast

_PASSED_ON = (
    "max_size",
    "panels",
    "cells",
    "seed",
    "weights",
    "include",
    "exclude",
    "timeout",
    "memory_limit",
)


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_phenotypes(parser, required=True)
    add_exclusions(parser)
    add_start(parser)
    parser.add_argument(
        "--times",
        type=items,
        action="extend",
        metavar="2,6",
        help="when the cells are read; by default, round times until nearly all have settled",
    )
    parser.add_argument(
        "--max-size", type=int, default=3, metavar="K", help="panels of up to K components (3)"
    )
    parser.add_argument(
        "--panel",
        dest="panels",
        type=items,
        action="append",
        metavar="A,B",
        help="score this panel in place of a search; repeat it",
    )
    parser.add_argument(
        "--cells",
        type=int,
        default=20_000,
        metavar="N",
        help="choose panels on N cells, and score them on as many others (20000)",
    )
    parser.add_argument("--weights", choices=["balanced"], help="let each fate weigh the same")
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same answer")
    add_measurable(parser)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    apply_exclusions(options, model)
    outlook = forecast(
        model,
        read_phenotypes(options, model),
        start=read_condition(options, "start", model),
        times=options.times and list(map(_time, options.times)),
        mutations=read_mutations(options, model),
        **picked(options, _PASSED_ON),
    )
    return print_report(outlook.report(options.format))


def _time(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ClassifierError(f"--times takes numbers such as 2,6,12, not {text!r}") from None


COMMAND = Command(
    "forecast",
    "estimate what to measure, and when, to foretell the fate of a cell",
    ("csv",),
    _add_options,
    _run,
)
