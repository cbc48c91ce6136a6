"""`forecast`: estimate which panels foretell the fate, and how early."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.frames import frame_text
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import (
    add_exclusions,
    add_phenotypes,
    add_start,
    apply_exclusions,
    read_condition,
    read_phenotypes,
)
from colomoto_classifier.cli.options.values import NAMES, items, picked
from colomoto_classifier.cli.output import as_json
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts import summary
from colomoto_classifier.forecasts.forecast import Forecast
from colomoto_classifier.forecasts.forecasting import forecast
from colomoto_classifier.results.views.exports import notice_row

_PASSED_ON = (
    "max_size",
    "panels",
    "cells",
    "seed",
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
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same answer")
    parser.add_argument("--include", help="only these can be measured", **NAMES)
    parser.add_argument("--exclude", help="these cannot be measured", default=[], **NAMES)
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this long")
    parser.add_argument("--memory-limit", type=float, metavar="GB", help="stop at this much memory")


def _run(options: Namespace) -> Status:
    model = read_model(options)
    apply_exclusions(options, model)
    outlook = forecast(
        model,
        read_phenotypes(options),
        start=read_condition(options, "start", model),
        times=options.times and list(map(_time, options.times)),
        mutations=read_mutations(options, model),
        **picked(options, _PASSED_ON),
    )
    estimate = outlook._estimate
    if options.format == "json":
        sys.stdout.write(as_json(_facts(outlook)))
    else:
        for line in [estimate.headline(), *summary.remarks(estimate)]:
            say(line)
        if options.format == "table":
            sys.stdout.write(summary.tables(estimate, whole=True) + "\n")
        else:
            frame = outlook.as_dataframe().join(outlook.baselines(), on="time")
            sys.stdout.write(frame_text(frame, "csv") + notice_row(estimate.partial_notice()))
    return Status.DONE if outlook.complete else Status.PARTIAL


def _time(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ClassifierError(f"--times takes numbers such as 2,6,12, not {text!r}") from None


def _facts(outlook: Forecast) -> dict[str, object]:
    estimate = outlook._estimate
    return {
        "estimate": True,
        "complete": outlook.complete,
        "cells": estimate.population.half,
        "seed": estimate.seed,
        "equal_rates": not estimate.has_rates,
        "all_panels_tried": estimate.max_size is not None and estimate.searched_up_to is None,
        "unsettled": estimate.population.unsettled / len(estimate.population.fates),
        "remarks": summary.remarks(estimate),
        "warnings": summary.warnings(estimate),
        "fates": {str(name): share for name, share in outlook.fates.items()},
        "baselines": outlook.baselines().reset_index().to_dict("records"),
        "panels": outlook.as_dataframe().to_dict("records"),
    }


COMMAND = Command(
    "forecast",
    "estimate what to measure, and when, to foretell the fate of a cell",
    ("csv",),
    _add_options,
    _run,
)
