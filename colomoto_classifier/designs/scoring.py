"""How far measured values lie from the nearest pattern that a candidate shows."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from colomoto_classifier.designs.trial import Trial, named_variants
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.logic.progress import report
from colomoto_classifier.storage import record

_ROUNDING = 1e-9


@record("measurement")
class Measurement(NamedTuple):
    """One row of a sheet."""

    row: str
    experiment: int
    values: tuple[float | None, ...]


@record("scores")
class Scores(NamedTuple):
    behaviours: tuple[int, ...]
    """By candidate. The other fields are by behaviour."""
    errors: tuple[float, ...]
    wrong: tuple[int, ...]
    """How many readings lie nearer to another level than to the expected one."""
    table: tuple[tuple[int, ...], ...]
    """For each experiment, a place in `shown`."""
    shown: tuple[tuple[Cube, ...], ...]


class Gap(NamedTuple):
    marker: int
    level: int
    squared: float
    is_wrong: bool


def gaps(
    cubes: Sequence[Cube], values: Sequence[float | None], markers: Sequence[Component]
) -> list[Gap]:
    """Return how each measured value differs from the nearest pattern."""

    @cache
    def gap(marker: int, value: float, levels: int) -> Gap:
        top = markers[marker].max_level
        distance, level = min((abs(value * top - level), level) for level in levels_in(levels))
        return Gap(marker, level, (distance / top) ** 2, distance > 0.5 + _ROUNDING)

    measured = [(marker, value) for marker, value in enumerate(values) if value is not None]
    options = ([gap(marker, value, cube[marker]) for marker, value in measured] for cube in cubes)
    return min(options, key=lambda found: sum(one.squared for one in found))


def score(trial: Trial, measurements: Sequence[Measurement]) -> Iterator[Scores]:
    # NumPy is slow to import, and only the search process needs it.
    import numpy as np

    from colomoto_classifier.designs.behaviours import behaviours_of

    behaviours = behaviours_of(trial)
    shown = tuple(tuple(map(trial.fields.levels, sorted(one))) for one in behaviours.shown)
    totals, count = np.zeros((len(behaviours.table), 2)), 0
    for done, (_, experiment, values) in enumerate(measurements):
        report("comparing", done, len(measurements))
        distinct, places = np.unique(behaviours.table[:, experiment], return_inverse=True)
        found = [gaps(shown[number], values, trial.markers) for number in distinct]
        sums = [(sum(g.squared for g in some), sum(g.is_wrong for g in some)) for some in found]
        totals, count = totals + np.array(sums)[places], count + len(found[0])
    yield Scores(
        tuple(behaviours.of_variant[one] for one in named_variants(trial.request).values()),
        tuple((totals[:, 0] / count).tolist()),
        tuple(totals[:, 1].astype(int).tolist()),
        tuple(map(tuple, behaviours.table.tolist())),
        shown,
    )
