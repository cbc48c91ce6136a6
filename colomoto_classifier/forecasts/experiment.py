"""What a forecast is asked, read and checked, with its limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.limits import (
    MOST_CELLS,
    MOST_CELLS_TIMES_COMPONENTS,
    MOST_READINGS,
    MOST_TIMES,
)
from colomoto_classifier.messages import excerpt


@dataclass(frozen=True)
class ForecastRequest:
    request: Request
    by_model: Mapping[str, Request]
    """Each model with its own rates and start. A single one has no name."""
    times: tuple[float, ...] | None
    """Rising; None leaves the choice to a pilot run."""
    cells: int
    """So many to choose panels on, and as many to score them on."""
    seed: int
    measurable: tuple[int, ...]
    max_size: int
    panels: tuple[tuple[int, ...], ...] | None
    """If given, these are scored and no others are tried."""
    is_balanced: bool
    only_fate: Code | None = None
    """The phenotype of every attractor that the start reaches, if that is proved."""


def read_time(time: object) -> float:
    if isinstance(time, bool) or not isinstance(time, Real) or time < 0 or not time < 1e308:
        raise ClassifierError(f"a time must be a finite number, 0 or more, not {excerpt(time)}")
    return abs(float(time))


def read_times(times: object) -> tuple[float, ...] | None:
    if times is None:
        return None
    found = set()
    for time in one_or_many(times):
        found.add(read_time(time))
        if len(found) > MOST_TIMES:
            raise ClassifierError(f"a forecast takes at most {MOST_TIMES:,} times")
    if not found:
        raise ClassifierError("times is empty: give at least one, or leave it out")
    return tuple(sorted(found))


def read_cells(cells: object, request: Request, times: tuple[float, ...] | None) -> int:
    number, bits = in_range("cells", cells, MOST_CELLS), sum(map(len, request.network.bits))
    per_cell = f"{bits:,} components"
    most = MOST_CELLS_TIMES_COMPONENTS // bits
    limit = f"cells times components may be at most {MOST_CELLS_TIMES_COMPONENTS:,}"
    if times and (fewer := MOST_READINGS // (bits * len(times))) < most:
        most, per_cell = fewer, f"{per_cell} at {len(times):,} times"
        limit = f"a forecast keeps at most {MOST_READINGS:,} readings"
    if number > most:
        raise ClassifierError(
            f"{number:,} cells of {per_cell} are too many, as {limit}: ask for up to {most:,} cells"
        )
    return number


def in_range(option: str, value: object, most: float = math.inf) -> int:
    if not 1 <= (number := whole_number(option, value)) <= most:
        bounds = "1 or more" if number < 1 else f"at most {most:,}"
        raise ClassifierError(f"{option} must be {bounds} in a forecast, not {number:,}")
    return number
