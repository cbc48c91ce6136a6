"""All that a forecast found and what it rests on, as data for the views."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import marker_facts
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.wording import Caveat, Fact
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.experiment import read_time
from colomoto_classifier.forecasts.population import Moment, Population, Score
from colomoto_classifier.messages import listing
from colomoto_classifier.storage import record


class PanelRow(NamedTuple):
    time: float
    size: int
    score: Score


@record("estimate")
@dataclass(frozen=True)
class Estimate:
    population: Population
    moments: tuple[Moment, ...]
    max_size: int | None
    """None if the panels were given."""
    seed: int
    assumptions: tuple[Caveat, ...]
    """Facts on the phenotypes, the start, the rates and the given panels."""
    rate_warnings: tuple[str, ...]
    """Only in a stored forecast of release 0.3.0, which took a missing rate for 1."""
    has_rates: bool
    readouts: tuple[int, ...]
    inputs: tuple[int, ...]
    stopped_because: str | None = None

    def headline(self) -> str:
        return f"Forecast of the fate, ESTIMATED from {2 * self.population.half:,} simulated cells"

    @property
    def notice(self) -> Fact | None:
        if not self.stopped_because:
            return None
        return wording.partial_times(
            self.stopped_because, len(self.moments), len(self.population.states)
        )

    def captions(self) -> list[Fact]:
        return [self.notice] if self.notice else []

    def warnings(self) -> list[Caveat]:
        population, found = self.population, list[Caveat](self.rate_warnings)
        if population.unsettled:
            found.append(wording.unsettled_cells(population.unsettled / len(population.fates)))
        if self.has_one_fate:
            found.append(wording.one_fate(population.names[0], len(population.fates)))
        return found

    @property
    def has_one_fate(self) -> bool:
        return len(self.population.names) == 1

    def report(self) -> Report:
        if self.has_one_fate and not self.population.unsettled:
            return Report(str(self.warnings()[-1]), notice=self.notice)
        return Report(
            self.headline(), [*self.assumptions, *self._facts()], self.warnings(), self.notice
        )

    def _facts(self) -> Iterator[Fact]:
        population = self.population
        yield wording.estimated_on(population.half, self.seed)
        if self.moments:
            yield wording.guessing_fates(self.moments[0].guess.accuracy, population.is_balanced)
        if models := len(population.models):
            yield wording.models_in_equal_shares(models, population.half // models)
        if not population.unsettled:
            yield wording.unsettled_cells(0)
        if population.mixed:
            yield wording.mixed_cells(population.mixed / len(population.fates))
        if self.max_size is not None:
            if size := self.searched_up_to:
                yield wording.panels_grown(size)
            used = {position for row in self.best_rows() for position in row.score.panel}
            yield from marker_facts(population.components, used, self.readouts, self.inputs, True)

    @property
    def searched_up_to(self) -> int | None:
        """If not every panel was tried at every time: the size up to which all were."""
        return min(filter(None, (moment.searched_up_to for moment in self.moments)), default=None)

    def names(self, panel: tuple[int, ...]) -> tuple[str, ...]:
        return tuple(self.population.components.names[position] for position in panel)

    def labels(self, panel: tuple[int, ...]) -> tuple[str, ...]:
        return tuple(self.population.components.display_names[position] for position in panel)

    def shown(self, panel: tuple[int, ...]) -> str:
        return f"{{{', '.join(self.labels(panel))}}}"

    def sizes(self) -> list[int]:
        if self.max_size is not None:
            return list(range(1, self.max_size + 1))
        return sorted({len(score.panel) for moment in self.moments[:1] for score in moment.scores})

    def rows(self) -> list[PanelRow]:
        """Return at each time the best panel of each size, or all given ones, the best first."""
        if self.max_size is not None:
            return self.best_rows()
        return [
            PanelRow(moment.time, len(score.panel), score)
            for moment in self.moments
            for score in sorted(moment.scores, key=lambda score: (-score.right, len(score.panel)))
        ]

    def best_rows(self) -> list[PanelRow]:
        sizes = self.sizes()
        return [PanelRow(m.time, size, self.best(m, size)) for m in self.moments for size in sizes]

    def best(self, moment: Moment, size: int) -> Score:
        """Choose by the first half of the cells alone, so that the score is not flattered."""
        fitting = (score for score in moment.scores if len(score.panel) <= size)
        return max(fitting, key=lambda score: (score.fitted, -len(score.panel)))

    def simulated(self, time: object) -> float:
        """Return the time of the simulation that this is, but for rounding."""
        asked, times = read_time(time), self.population.states
        nearest = min(times, key=lambda other: abs(other - asked))
        if abs(nearest - asked) > 1e-9 * asked:
            raise ClassifierError(
                f"the cells were not read at time {asked:g}, only at "
                f"{listing([f'{other:g}' for other in times])}: ask again with it in times"
            )
        return nearest

    def moment(self, time: object) -> Moment:
        time = self.simulated(time)
        for moment in self.moments:
            if moment.time == time:
                return moment
        raise ClassifierError(f"{self.stopped_because} before time {time:g} was scored")
