"""Run a forecast, and gather what it yields into a result, even if it is stopped."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from textwrap import shorten

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.request import MUTANT, Request, shown_mutant
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.forecasts.experiment import ForecastRequest
from colomoto_classifier.forecasts.forecast import Forecast
from colomoto_classifier.forecasts.population import Moment, Population
from colomoto_classifier.forecasts.task import foretell, prove_one_fate
from colomoto_classifier.limits import SECONDS_TO_PROVE_ONE_FATE
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.questions.mutations import WILD_TYPE
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_LONGEST_START = 500


def collect_forecast(
    experiment: ForecastRequest, limits: Limits, notes: Sequence[Fact]
) -> Forecast:
    population, moments, stopped_because = None, list[Moment](), None
    experiment = replace(experiment, only_fate=_only_fate(experiment, limits))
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
    network, each = request.network, list(experiment.by_model.values())
    clocks = [own.network.kinetics or Kinetics() for own in each]
    estimate = Estimate(
        population,
        tuple(moments),
        experiment.max_size if experiment.panels is None else None,
        experiment.seed,
        (*_distinct(_assumptions(own, population) for own in each), *notes),
        (),
        all(clock.has_unit or clock.time_tick for clock in clocks),
        tuple(network.read_by(request.phenotypes.literals)),
        tuple(request.inputs()),
        stopped_because,
    )
    warn_of(estimate.notice, *estimate.warnings())
    return Forecast(estimate)


def _only_fate(experiment: ForecastRequest, limits: Limits) -> Code | None:
    request, *others = experiment.by_model.values()
    kinetics = request.network.kinetics or Kinetics()
    if others or experiment.times or request.start == TRUE or kinetics.schedule:
        return None
    briefly = replace(limits, timeout=min(limits.timeout or math.inf, SECONDS_TO_PROVE_ONE_FATE))
    try:
        return next(iter(list(run(briefly, prove_one_fate, request))), None)
    except ClassifierError:
        return None


def _distinct(by_model: Iterable[Iterable[Fact]]) -> Iterable[Fact]:
    return {str(fact): fact for facts in by_model for fact in facts}.values()


def _assumptions(request: Request, population: Population) -> Iterator[Fact]:
    phenotypes, network = request.phenotypes, request.network
    yield wording.fate_is(phenotypes.description, phenotypes.holds_or_not())
    asked = (
        []
        if phenotypes.holds_or_not()
        else [*phenotypes.names.values()][: len(phenotypes.literals)]
    )
    if absent := [name for name in asked if name not in population.names]:
        yield wording.absent_fates(absent)
    if start := request.start_description:
        yield wording.cells_start(
            shorten(start, _LONGEST_START), population.is_open, population.is_weighted
        )
    else:
        yield wording.any_start(list(network.saved_states))
    if list(request.mutants) != [WILD_TYPE]:
        yield wording.equal_shares(
            MUTANT, [shown_mutant(network, name) for name in request.mutants]
        )
    kinetics = network.kinetics or Kinetics()
    yield wording.time_unit(kinetics.has_unit, kinetics.time_tick)
    if kinetics.schedule:
        shown = network.components.display_names
        yield wording.scheduled([(shown[p], chance, time) for time, p, chance in kinetics.schedule])
