"""A panel of a forecast, as a classifier of the simulated cells that says it is an estimate."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from colomoto_classifier.attractors.phenotypes import Phenotype, unused
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.population import Population, Score
from colomoto_classifier.forecasts.summary import with_interval
from colomoto_classifier.logic.table import Origin, Table
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.storage import record
from colomoto_classifier.tables.weighting import weighted_samples
from colomoto_classifier.worker.limits import Limits

if TYPE_CHECKING:
    import pandas as pd


def fate_column(population: Population) -> str:
    return str(unused("fate", population.components.names))


@record("predictor")
class Predictor(Classifier):
    """A `Classifier` that foretells the fate of most cells from their readings at one time.

    Its rules give each pattern the fate that most simulated cells with it had, so they can be
    wrong: `accuracy` says how often they are right on other cells. `table`, `errors`,
    `confusion()` and `wrong_rows` are about the cells that the rules were chosen on.
    """

    __stored__ = ("_decoder", "_score", "_time", "_recall", "_by_model")

    def __init__(
        self,
        decoder: Decoder,
        score: Score,
        time: float,
        recall: Mapping[Phenotype, float] | None = None,
        by_model: Mapping[str, float] | None = None,
    ) -> None:
        super().__init__(decoder, score.panel)
        self._score, self._time, self._recall, self._by_model = score, time, recall, by_model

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

    @property
    def recall(self) -> pd.Series[float]:
        """For each fate, the share of its cells that it catches, on cells it was not chosen on."""
        if self._recall is None:
            raise ClassifierError(
                "it was stored without its recall: take it from its forecast again"
            )
        return shares_by("fate", self._recall, "recall")

    def by_model(self) -> pd.Series[float]:
        """Return its accuracy in each model of an ensemble, estimated on that model's cells."""
        if not self._by_model:
            raise ClassifierError(
                "by_model() is about an ensemble, and this forecast has one model"
            )
        return shares_by("model", self._by_model, "accuracy")

    def __repr__(self) -> str:
        kind = "balanced " * bool(self._decoder.observed.as_samples("repr").weights)
        return (
            f"<Predictor {{{', '.join(self.labels)}}} at time {self._time:g}, "
            f"estimated {kind}accuracy {with_interval(self._score)}>"
        )


def predictor_of(population: Population, time: float, score: Score) -> Predictor:
    from colomoto_classifier.forecasts.panels import PanelReadings

    half, label = population.half, fate_column(population)
    table = Table(
        population.components,
        population.levels(time)[:, :half].T.copy(),
        tuple(population.names[fate] for fate in population.fates[:half].tolist()),
        tuple(f"cell {number}" for number in range(half)),
        tuple(range(half)),
        origin=Origin(label),
    )
    samples = weighted_samples(table, 0, balanced=population.is_balanced)
    # With any budget at all, a classifier follows the majority.
    samples = replace(samples, max_errors=max(1, math.ceil((half - score.fitted) * samples.scale)))
    readings = PanelReadings(population, time)
    by_model = readings.by_model(score.panel) if population.models else None
    return Predictor(
        Decoder(samples, Limits()), score, time, readings.recall(score.panel), by_model
    )


def shares_by(index: str, shares: Mapping[Any, float], name: str) -> pd.Series[float]:
    import pandas as pd

    return pd.Series(
        list(shares.values()), pd.Index(list(shares), dtype=object, name=index), name=name
    )
