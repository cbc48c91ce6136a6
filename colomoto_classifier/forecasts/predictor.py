"""A panel of a forecast, as a classifier of the simulated cells that says it is an estimate."""

from __future__ import annotations

from colomoto_classifier.attractors.phenotypes import unused
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.forecasts.population import Population, Score
from colomoto_classifier.forecasts.summary import with_interval
from colomoto_classifier.logic.table import Origin, Table
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.storage import record
from colomoto_classifier.worker.limits import Limits


def fate_column(population: Population) -> str:
    return str(unused("fate", population.components.names))


@record("predictor")
class Predictor(Classifier):
    """A `Classifier` that foretells the fate of most cells from their readings at one time.

    Its rules give each pattern the fate that most simulated cells with it had, so they can be
    wrong: `accuracy` says how often they are right on other cells. `table`, `errors`,
    `confusion()` and `wrong_rows` are about the cells that the rules were chosen on.
    """

    __stored__ = ("_decoder", "_score", "_time")

    def __init__(self, decoder: Decoder, score: Score, time: float) -> None:
        super().__init__(decoder, score.panel)
        self._score, self._time = score, time

    @property
    def time(self) -> float:
        """When the panel is to be read."""
        return self._time

    @property
    def accuracy(self) -> float:
        """The share of cells whose fate it foretells, estimated on cells it was not chosen on."""
        return self._score.accuracy

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% confidence interval of `accuracy`."""
        return self._score.interval

    def __repr__(self) -> str:
        return (
            f"<Predictor {{{', '.join(self.labels)}}} at time {self._time:g}, "
            f"estimated accuracy {with_interval(self._score)}>"
        )


def predictor_of(population: Population, time: float, score: Score) -> Predictor:
    half, label = population.half, fate_column(population)
    table = Table(
        population.components,
        population.levels(time)[:, :half].T.copy(),
        tuple(population.names[fate] for fate in population.fates[:half].tolist()),
        tuple(f"cell {number}" for number in range(half)),
        tuple(range(half)),
        origin=Origin(label),
    )
    samples = Samples(table, label, max_errors=max(1, half - score.fitted))
    return Predictor(Decoder(samples, Limits()), score, time)
