"""`design`: the plate that tells candidate models or mutants apart."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from colomoto_classifier.arguments import Assays, Mutations, Names, Source, Start, Treatments
from colomoto_classifier.asking import limits_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.designs.blueprint import Blueprint, Bounds, PlateChoice, Sorted
from colomoto_classifier.designs.plate import Plate
from colomoto_classifier.designs.sheets import (
    as_in_model,
    assay_text,
    is_setup,
    read_setup,
    title_of,
)
from colomoto_classifier.designs.treatments import experiments_of, read_treatments
from colomoto_classifier.designs.trial import Trial, candidates_of, named_variants, noun_of
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.messages import excerpt, option
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.assays import entries_of
from colomoto_classifier.questions.question import read_question
from colomoto_classifier.worker.limits import LimitReached
from colomoto_classifier.worker.run import run


@with_shared_parameters
def design(
    model: Model | Ensemble | Source,
    treatments: Treatments = (),
    *,
    include: Assays | None = None,
    exclude: Names = (),
    mutations: Mutations | None = None,
    start: Start | None = None,
    max_treatments: int | None = None,
    max_experiments: int | None = None,
    shows: Literal["any", "all"] = "any",
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Plate:
    """Find the fewest wells and markers that tell the most candidates apart.

    In a well, a candidate shows the patterns of the markers in its attractors.

    Parameters
    ----------
    model
        The candidates: an ensemble, or one model with a list of `mutations`.
    treatments
        A stimulus such as `"EGF"` is held at 1 where it is given, and at 0 elsewhere. A drug such
        as `"MEK=0"` holds that level where it is given. A dict names them, and can give a drug a
        list of targets. The path of caspo's setup.json gives the treatments and the markers.
    include
        The markers to choose from, as names or assays; by default all components.
    mutations
        A list of mutants, or a dict that names them. Each is a candidate.
    max_treatments
        The most that one well may get.
    max_experiments
        The most wells.
    shows
        `"any"`: any one cell must tell two candidates apart, so they may share no pattern.
        `"all"`: it is enough that their sets of patterns differ, as you see many single cells.
    timeout
        In seconds. Past it you get the best plate so far, marked as not proved.

    Returns
    -------
    Plate

    Examples
    --------
    >>> models = {"both": {"out": "A & B"}, "either": {"out": "A | B"}}
    >>> design(models, ["A", "B"]).experiments.to_dict("records")
    [{'A': 1, 'B': 0}]
    """
    arguments = locals()
    limits, request = limits_of(arguments), candidates_of(arguments)
    names, components, absent = tuple(named_variants(request)), request.network.components, []
    if len(names) < 2:
        raise ClassifierError(
            "a plate tells at least two candidates apart, and there is one: give an ensemble of "
            f"models, or several {option('mutations')}"
        )
    if shows not in ("any", "all"):
        raise ClassifierError(f"{option('shows')} must be 'any' or 'all', not {excerpt(shows)}")
    if max_experiments is not None and not whole_number(option("max_experiments"), max_experiments):
        raise ClassifierError(f"{option('max_experiments')} must be 1 or more")
    if is_setup(treatments):
        given, readouts = read_setup(components, treatments)
        if include is None:
            known = {name: as_in_model(components, name) for name in readouts}
            include = list(filter(None, known.values()))
            absent = [name for name in readouts if not known[name]]
    else:
        given = read_treatments(components, treatments)
    most = (
        None if max_treatments is None else whole_number(option("max_treatments"), max_treatments)
    )
    include = list(include) if isinstance(include, Iterator) else include
    question, meanings = read_question(request, include, exclude), dict(entries_of(include or ()))
    if not question.measurable:
        raise ClassifierError(f"no marker is left to measure: name some in {option('include')}")
    assert isinstance(question.states, Request)
    trial = Trial(question.states, given, experiments_of(given, most), question.measurable)

    found: dict[type, Any] = {}
    stopped_because = None
    try:
        for message in run(limits, _find_plate, trial, shows == "all", max_experiments):
            found[type(message)] = message
    except LimitReached as limit:
        stopped_because = str(limit)
    if PlateChoice not in found:
        raise ClassifierError(
            f"{stopped_because} before any plate was found; a lower {option('max_treatments')} "
            "is quicker"
        )
    blueprint = Blueprint(
        noun_of(request),
        names,
        tuple(given),
        tuple(trial.markers),
        len(trial.experiments),
        shows == "all",
        (*trial.assumptions(), *[wording.absent_readouts(absent)] * bool(absent)),
        tuple(tuple(title_of(components, hold) for hold in one.holds) for one in given),
        {one.name: assay_text(meanings[one.name]) for one in question.states.assays},
        found[Sorted],
        found[PlateChoice],
        found[Bounds],
        stopped_because,
    )
    warn_of(*blueprint.captions())
    return Plate(blueprint)


def _find_plate(trial: Trial, shows_all: bool, max_experiments: int | None) -> Iterator[object]:
    # NumPy is slow to import, and only the search process needs it.
    from colomoto_classifier.designs.choosing import find_plate

    return find_plate(trial, shows_all, max_experiments)
