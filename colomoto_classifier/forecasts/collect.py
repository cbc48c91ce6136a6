"""Run a forecast, and gather what it yields into a result, even if it is stopped."""

from collections.abc import Sequence
from textwrap import shorten

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.forecasts import summary
from colomoto_classifier.forecasts.assumptions import assumptions, has_rates
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.forecasts.experiment import Experiment
from colomoto_classifier.forecasts.forecast import Forecast
from colomoto_classifier.forecasts.population import Moment, Population
from colomoto_classifier.forecasts.task import foretell
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_LONGEST_LINE = 600


def collect_forecast(experiment: Experiment, limits: Limits, notes: Sequence[str]) -> Forecast:
    population, moments, stopped_because = None, list[Moment](), None
    try:
        for message in run(limits, foretell, experiment):
            if isinstance(message, Population):
                population = message
            else:
                moments.append(message)
    except LimitReached as limit:
        if population is None:
            raise ClassifierError(
                f"{limit} before the cells were simulated: allow longer, or give fewer "
                "cells and early times; cells that cycle for long before they settle are slow"
            ) from None
        if len(moments) < len(population.states):
            stopped_because = str(limit)
    assert population
    request = experiment.request
    network = request.network
    estimate = Estimate(
        population,
        tuple(moments),
        experiment.max_size if experiment.panels is None else None,
        experiment.seed,
        tuple(shorten(line, _LONGEST_LINE) for line in [*assumptions(request, population), *notes]),
        (),
        has_rates(network),
        tuple(network.read_by(request.phenotypes.literals)),
        tuple(network.inputs()),
        stopped_because,
    )
    for warning in filter(None, [estimate.partial_notice(), *summary.warnings(estimate)]):
        warn(warning)
    return Forecast(estimate)
