"""`compare`: the candidates against what was measured."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations
from typing import Any

from colomoto_classifier.arguments import Assays, Frame, Mutations, Names, Path, Source, Start
from colomoto_classifier.asking import limits_of
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.designs.fit import Fit
from colomoto_classifier.designs.scoring import Measurement, score
from colomoto_classifier.designs.sheets import ASSAY_NOTE, as_in_model, assay_in, treatment_titled
from colomoto_classifier.designs.treatments import Experiment, Treatment, read_treatments, well_text
from colomoto_classifier.designs.trial import Trial, candidates_of, named_variants, noun_of
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt, located, option
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.assays import entries_of, with_assays
from colomoto_classifier.worker.limits import LimitReached
from colomoto_classifier.worker.run import run


@with_shared_parameters
def compare(
    model: Model | Ensemble | Source,
    results: Path | Frame,
    *,
    time: float | None = None,
    cell_line: str | None = None,
    treatments: Mapping[str, Any] | None = None,
    include: Assays | None = None,
    exclude: Names = (),
    mutations: Mutations | None = None,
    start: Start | None = None,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Fit:
    """Find how well each candidate explains measured values.

    Each row is compared with the nearest pattern that a candidate shows under its treatments.

    Parameters
    ----------
    model
        The candidates: an ensemble, or one model with a list of `mutations`.
    results
        A MIDAS sheet, as a file or a frame, with values from 0 to 1. A level counts as its share
        of the highest. `Plate.to_midas` makes one.
    time
        Which time to compare, if the sheet has several.
    cell_line
        Which cell line, likewise.
    treatments
        What the `TR:` columns do whose titles name no component, as in `{"U0126": "MEK=0"}`.
    include
        Compare only these `DV:` columns. A dict says what each reads, as in `{"pERK": "ERK"}`.
    exclude
        Leave out these `DV:` columns.
    mutations
        A list of mutants, or a dict that names them. Each is a candidate.
    timeout
        In seconds. Past it there is an error.
    memory_limit
        In gigabytes, likewise; by default half of the machine's.

    Returns
    -------
    Fit
    """
    arguments = locals()
    # pandas is slow to import, and the reader of tables needs it.
    from colomoto_classifier.readers.tables.midas import read_midas

    limits, request = limits_of(arguments), candidates_of(arguments)
    meanings, components = dict(entries_of(include or ())), request.network.components
    left_out = [name for name, _ in entries_of(exclude)]
    sheet = read_midas(results, time, cell_line, None if include is None else [*meanings], left_out)
    named = {one.name: one for one in read_treatments(components, treatments or {})}
    if unknown := [name for name in named if name not in sheet.treatments]:
        raise ClassifierError(f"the sheet has no column {excerpt('TR:' + unknown[0])}")
    given = [named.get(title) or treatment_titled(components, title) for title in sheet.treatments]

    readouts = {}
    for name in sheet.readouts:
        with located(f"column {excerpt('DV:' + name)}, which {option('exclude')} can leave out"):
            noted = sheet.notes.get(ASSAY_NOTE + name) or as_in_model(components, name) or name
            readouts[name] = assay_in(noted) if meanings.get(name, name) == name else meanings[name]
            with_assays(request, {name: readouts[name]})
    request, _ = with_assays(request, readouts)
    positions = [request.components.position(name) for name in readouts]

    numbers: dict[Experiment, int] = {}
    for well in sheet.wells:
        if well.given not in numbers:
            _refuse_rivals(well.row, [given[number] for number in well.given])
            numbers[well.given] = len(numbers)
    measurements = tuple(Measurement(w.row, numbers[w.given], w.values) for w in sheet.wells)
    trial = Trial(request, given, list(numbers), positions)
    try:
        (scores,) = run(limits, score, trial, measurements)
    except LimitReached as limit:
        raise ClassifierError(f"{limit} before all candidates were compared") from None
    skipped = [wording.rows_left_out(count, why) for why, count in sheet.left_out.items()]
    fit = Fit(
        noun_of(request),
        tuple(named_variants(request)),
        tuple(trial.markers),
        tuple(well_text(given, experiment) for experiment in numbers),
        measurements,
        scores,
        (*skipped, *trial.assumptions()),
    )
    warn_of(*fit._warnings())
    return fit


def _refuse_rivals(row: str, treatments: list[Treatment]) -> None:
    for one, other in combinations(treatments, 2):
        if both := {hold.component for hold in one.holds} & {
            hold.component for hold in other.holds
        }:
            raise ClassifierError(
                f"{row} has both {one.name} and {other.name}, which each hold {min(both)}: keep one"
            )
