"""Simulated cells and the scores of panels on them, as data."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.logic.components import Components
from colomoto_classifier.storage import record

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# 95% of a normal distribution lies within this many standard deviations.
_Z = 1.959964


@record("population")
@dataclass(frozen=True, eq=False)
class Population:
    """Panels and rules are chosen on the first half of the cells, and scored on the second."""

    components: Components
    states: "dict[float, NDArray[np.uint8]]"
    """By rising time: a row for each bit of the components, with eight cells to a byte."""
    fates: "NDArray[np.intp]"
    """For each cell, an index into `names`."""
    names: tuple[Phenotype, ...]
    mixed: int
    unsettled: int
    """How many cells have each of these two fates."""
    is_open: bool
    """Whether the start leaves any level open."""
    is_weighted: bool
    """Whether the model's initial state weighed some levels of the start."""
    is_balanced: bool = False
    """Whether each fate weighs the same, and not each cell."""
    models: tuple[str, ...] = ()
    mutants: int = 1
    """The cells belong to each mutant of each model in turn."""

    @property
    def half(self) -> int:
        return len(self.fates) // 2

    def levels(self, time: float) -> "NDArray[np.int8]":
        """Return a row for each component, and a column for each cell."""
        import numpy as np

        bits = np.unpackbits(self.states[time], axis=1, count=len(self.fates)).view(np.int8)
        if len(bits) == len(self.components):
            return bits
        ends = np.cumsum([component.max_level for component in self.components])
        return np.array([part.sum(axis=0, dtype=np.int8) for part in np.split(bits, ends[:-1])])


@record("score")
class Score(NamedTuple):
    """How well the majority rule of a panel foretells the fates."""

    panel: tuple[int, ...]
    fitted: float
    """How many of the cells that it was chosen on it gets right."""
    right: float
    cells: float
    """How many other cells it gets right, and of how many. With balanced fates, `cells` is the
    number of equal cells that would estimate the accuracy as well.
    """

    @property
    def accuracy(self) -> float:
        return self.right / self.cells

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% confidence interval of the accuracy."""
        right, cells = self.right, self.cells
        middle, spread = right + _Z**2 / 2, _Z * math.sqrt(right * (1 - right / cells) + _Z**2 / 4)
        low, high = ((middle + sign * spread) / (cells + _Z**2) for sign in (-1, 1))
        return low if right else 0.0, high if right < cells else 1.0


@record("reading time")
class Moment(NamedTuple):
    """The scores at one time."""

    time: float
    guess: Score
    readouts: Score
    scores: tuple[Score, ...]
    """The best panel found for each size from 1 on, or else the panels that were given."""
    searched_up_to: int | None
    """If larger panels were asked for: the size up to which all were tried."""

    def beats_guessing(self, score: Score) -> bool:
        """Tell whether even the low end of a panel's interval does."""
        return score.interval[0] > self.guess.accuracy
