"""What to measure, and when, before a cell has settled."""

from __future__ import annotations

import typing
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import Any

from colomoto_classifier.arguments import (
    Mutations,
    Names,
    PhenotypeSpec,
    Source,
    Start,
    one_or_many,
)
from colomoto_classifier.asking import limits_of, question_of, request_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.caveats import wording
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.forecasts.collect import collect_forecast
from colomoto_classifier.forecasts.experiment import (
    ForecastRequest,
    in_range,
    read_cells,
    read_times,
)
from colomoto_classifier.forecasts.forecast import Forecast
from colomoto_classifier.limits import LARGEST_FORECAST_PANEL, MOST_GIVEN_PANELS
from colomoto_classifier.loading import load
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.messages import located, option
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.starts import read_start
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.classifiers import Classifiers


@with_shared_parameters
def forecast(
    model: Model | Ensemble | Source,
    phenotypes: PhenotypeSpec,
    *,
    start: Start | None = None,
    times: float | Iterable[float] | None = None,
    max_size: int = 3,
    panels: Classifier | Names | Iterable[Classifier | Names] | None = None,
    cells: int = 20_000,
    seed: int = 0,
    weights: typing.Literal["balanced"] | None = None,
    mutations: Mutations | None = None,
    include: Names | None = None,
    exclude: Names = (),
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Forecast:
    """Estimate which few components foretell the fate of a cell, and how early.

    Cells are simulated as in MaBoSS: with the rates, time and schedule of a MaBoSS model, and
    otherwise in continuous time with all rates equal to 1. The accuracy of a panel at a time is
    the share of cells whose fate its readings give, by the majority of each pattern. Unlike the
    answer of `classify`, this is an estimate, and the best panel can be wrong for many cells.

    Parameters
    ----------
    model
        A `Model`, or anything that `load` takes. A list of models is a population in equal shares.
    phenotypes
        An expression, a list of readouts or a dict of named expressions. The fate of a cell is
        the phenotype of the attractor that it ends in, or "mixed" if that has several.
    start
        Where cells start: a partial state, an expression, the name of a saved state, or a list of
        those. The key "*" gives the level of all components that are not named. Open levels are
        equally likely, unless MaBoSS's initial state weighs them. The default is that initial
        state, or else any state.
    times
        When the cells are read. By default, up to 16 round times until nearly all have settled.
    max_size
        Find the best panel of each size up to this one.
    panels
        Score these in place of a search, whatever `max_size`, `include` and `exclude` say: a
        result of `classify`, or a list of panels, each a `Classifier` or a list of names.
    cells
        Panels and rules are chosen on this many cells, and scored on as many others.
    seed
        The same seed gives the same answer.
    weights
        With "balanced" each fate weighs the same, however rare, in choosing and in scoring.
    mutations
        A dict such as {"CASP8": 0}, or the name of a saved mutant. A list of those is a mixed
        population with equal shares.
    timeout
        In seconds. Past it, the result lacks the later times and says so; before the cells are
        simulated there is no result, and it is an error.

    Returns
    -------
    Forecast

    Examples
    --------
    >>> race = {"A": "A | !B", "B": "B | !A", "out": "A & !B"}
    >>> outlook = forecast(race, "out", start={"*": 0}, times=[0, 5], exclude="out", max_size=1)
    >>> outlook.fates.round(1).to_dict()
    {True: 0.5, False: 0.5}
    >>> outlook.earliest(0.9).time
    5.0
    """
    arguments = locals().copy()
    limits, asked_times = limits_of(arguments), read_times(times)
    if weights is not None and not (isinstance(weights, str) and weights == "balanced"):
        raise ClassifierError(f"a forecast takes {option('weights', 'balanced')}, or no weights")
    loaded = load(model)
    request = request_of(arguments | {"model": loaded, "start": None})
    if request.is_by_attractor or request.labelled_by:
        raise ClassifierError(
            "a forecast needs phenotypes that are read from the state: an expression, a list of "
            "readouts or a dict of named expressions"
        )
    if request.sketch:
        raise ClassifierError(
            "cells need every rule, so a forecast takes no partly specified model"
        )
    if isinstance(loaded, Ensemble):
        by_model = {}
        for name, one in zip(loaded.names, loaded, strict=True):
            with located(name):
                by_model[name] = _started(
                    request_of(arguments | {"model": one, "start": None}), start
                )
    else:
        by_model = {"": _started(request, start)}
    experiment = ForecastRequest(
        request,
        by_model,
        asked_times,
        read_cells(cells, request, asked_times),
        whole_number("seed", seed),
        question_of(arguments, request).measurable,
        in_range("max_size", max_size, LARGEST_FORECAST_PANEL),
        None if panels is None else _read_panels(panels, request.components),
        weights is not None,
    )
    if panels is None and not experiment.measurable:
        raise ClassifierError("include and exclude leave nothing to measure")
    if experiment.cells < (strains := len(by_model) * len(request.mutants)) and request.models:
        raise ClassifierError(
            f"each model needs a cell: raise {option('cells')} to {strains:,} or more"
        )
    notes = []
    if isinstance(panels, Classifiers) and not panels.complete:
        notes.append(wording.panels_from_partial_search())
    return collect_forecast(experiment, limits, notes)


def _started(request: Request, start: object) -> Request:
    if start is None:
        return _from_initial_state(request)
    states, description = read_start(request.network, start)
    return replace(request, start=states, start_description=description)


def _from_initial_state(request: Request) -> Request:
    """Start a MaBoSS model as its configuration does."""
    network, circuit = request.network, request.network.circuit
    kinetics = network.kinetics or Kinetics()
    if why := kinetics.unknown_initial:
        raise ClassifierError(f"give a start, as the model's initial state cannot be read: {why}")
    if not kinetics.initial:
        return request
    start = circuit.all_of(
        network.fits_any(
            {position: 1 << level for position, level in zip(positions, levels, strict=True)}
            for levels, _ in states
        )
        for positions, states in kinetics.initial
    )
    return replace(request, start=start, start_description="the model's initial state")


def _read_panels(panels: Any, components: Components) -> tuple[tuple[int, ...], ...]:
    listed = list(islice(one_or_many(panels, Classifier), MOST_GIVEN_PANELS + 1))
    if not listed:
        raise ClassifierError("panels holds no panel to score")
    if len(listed) > MOST_GIVEN_PANELS:
        raise ClassifierError(
            f"over {MOST_GIVEN_PANELS:,} panels are too many to score: pass a slice of them, or "
            f"lower {option('max_size')} in classify"
        )
    if all(isinstance(name, str) for name in listed):
        listed = [listed]
    names = (panel.components if isinstance(panel, Classifier) else panel for panel in listed)
    return tuple(dict.fromkeys(tuple(sorted(components.positions(panel))) for panel in names))
