"""The result of `forecast`."""

from __future__ import annotations

from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING

from colomoto_classifier.caveats.report import Report, warn_of
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.forecasts import summary
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.forecasts.predictor import Predictor, fate_column, predictor_of, shares_by
from colomoto_classifier.layout import as_json, formatted_frame
from colomoto_classifier.messages import option
from colomoto_classifier.storage import Stored, record

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@record("forecast")
class Forecast(Stored):
    """How well small panels foretell the fate of a cell at each time, estimated by simulation.

    `forecast` returns one. Print or `plot` it, or take a panel with `best` or `earliest`.
    """

    __stored__ = ("_estimate",)

    def __init__(self, estimate: Estimate) -> None:
        self._estimate = estimate

    @property
    def complete(self) -> bool:
        """False only if a time or memory limit left some of the times without scores."""
        return self._estimate.stopped_because is None

    @property
    def times(self) -> tuple[float, ...]:
        """When the cells were read."""
        return tuple(self._estimate.population.states)

    @property
    def fates(self) -> pd.Series[float]:
        """The share of all simulated cells by fate, for the fates that occur.

        A cell that ends up oscillating between phenotypes is "mixed", and one whose fate stays
        open is "unsettled".
        """
        return shares_by("fate", summary.shares(self._estimate), "share")

    def as_dataframe(self) -> pd.DataFrame:
        """Return the panels with their estimated accuracy.

        Returns
        -------
        DataFrame
            The columns time, size, components, accuracy, and low and high, which bound its 95%
            confidence interval. Each time has a row for each size, with the best panel of at
            most that many components; or a row for each given panel, the most accurate first.
        """
        import pandas as pd

        estimate = self._estimate
        self._warn_if_partial()
        return pd.DataFrame(
            [
                (time, size, estimate.names(score.panel), score.accuracy, *score.interval)
                for time, size, score in estimate.rows()
            ],
            columns=["time", "size", "components", "accuracy", "low", "high"],
        )

    def baselines(self) -> pd.DataFrame:
        """Return the accuracies that a panel has to beat.

        Returns
        -------
        DataFrame
            By time: that of `guessing` the commonest fate, and of measuring the `readouts`,
            which are the components that define the phenotypes.
        """
        import pandas as pd

        rows = [(m.time, m.guess.accuracy, m.readouts.accuracy) for m in self._estimate.moments]
        return pd.DataFrame(rows, columns=["time", "guessing", "readouts"]).set_index("time")

    def best(self, time: float, size: int | None = None) -> Predictor:
        """Return the best panel at a time.

        Parameters
        ----------
        time
            One of `times`.
        size
            The most components that it may have; by default as many as were tried.

        Returns
        -------
        Predictor
            A `Classifier` with `rules` and `predict`, and with its estimated `accuracy`.
        """
        estimate = self._estimate
        moment = estimate.moment(time)
        score = estimate.best(moment, self._size(size))
        return predictor_of(estimate.population, moment.time, score)

    def earliest(self, accuracy: float, size: int | None = None) -> Predictor | None:
        """Return the smallest panel that is accurate enough, at the first of `times` with one.

        It must also beat guessing the commonest fate, with the low end of its interval.

        Parameters
        ----------
        accuracy
            The least estimated accuracy, as a share such as 0.9.
        size
            The most components that it may have; by default as many as were tried.

        Returns
        -------
        Predictor or None
            Its `time` says when to read it. None if there is no such panel at any time.
        """
        if isinstance(accuracy, bool) or not isinstance(accuracy, Real) or not 0 <= accuracy <= 1:
            raise ClassifierError(f"accuracy must be a share from 0 to 1, not {accuracy!r}")
        most = self._size(size)
        for time, allowed, score in self._estimate.best_rows():
            is_good = score.accuracy >= accuracy and self._estimate.moment(time).beats_guessing(
                score
            )
            if allowed <= most and is_good:
                return predictor_of(self._estimate.population, time, score)
        self._warn_if_partial()
        return None

    def cells(self, time: float, *, held_out: bool = False) -> pd.DataFrame:
        """Return the simulated cells at a time, as `classify_table(frame, "fate")` takes them.

        Parameters
        ----------
        time
            One of `times`.
        held_out
            Give the cells that panels were scored on, in place of those they were chosen on.

        Returns
        -------
        DataFrame
            A row for each cell, which is the same cell at every time. It has the level of every
            component, also of excluded ones, and last its `fate`.
        """
        import pandas as pd

        population = self._estimate.population
        half = slice(population.half, None) if held_out else slice(population.half)
        levels = population.levels(self._estimate.simulated(time))[:, half].T
        frame = pd.DataFrame(levels, columns=list(population.components.names))
        fates = [population.names[fate] for fate in population.fates[half].tolist()]
        return frame.assign(**{fate_column(population): fates})

    def plot(self) -> Figure:
        """Draw accuracy against time: a line and its band for each size, and the two baselines.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from colomoto_classifier.forecasts.plot import plot_accuracy

        return plot_accuracy(self._estimate)

    def report(self, form: str = "table") -> Report:
        """Return the forecast as the command prints it.

        Parameters
        ----------
        form
            `"table"`, `"csv"` or `"json"`.
        """
        estimate, report = self._estimate, self._estimate.report()
        if form == "table":
            return replace(report, output=[summary.tables(estimate, whole=True)])
        panels, baselines = self.as_dataframe(), self.baselines()
        if form == "csv":
            frame = panels.join(baselines, on="time")
            return replace(report, output=[formatted_frame(form, frame, report.notice)])
        fields = {
            "estimate": True,
            "complete": self.complete,
            "cells": estimate.population.half,
            "seed": estimate.seed,
            "equal_rates": not estimate.has_rates,
            "all_panels_tried": estimate.max_size is not None and estimate.searched_up_to is None,
            "unsettled": estimate.population.unsettled / len(estimate.population.fates),
            **report.record(),
            "warnings": list(map(str, report.warnings)),
            "fates": {str(name): share for name, share in self.fates.items()},
            "baselines": baselines.reset_index().to_dict("records"),
            "panels": panels.to_dict("records"),
        }
        return replace(report, output=[as_json(fields)])

    def _size(self, size: object) -> int:
        most, sizes = self._estimate.max_size, self._estimate.sizes() or [0]
        if size is None:
            return sizes[-1]
        if (number := whole_number("size", size)) < sizes[0]:
            raise ClassifierError(f"the smallest size in this forecast is {sizes[0]}, not {number}")
        if most is not None and number > most:
            raise ClassifierError(
                f"only panels of up to {most} were tried: ask again with "
                f"{option('max_size', number)}"
            )
        return number

    def _warn_if_partial(self) -> None:
        warn_of(self._estimate.notice)

    def __repr__(self) -> str:
        return summary.as_text(self._estimate)

    def _repr_html_(self) -> str:
        return summary.as_html(self._estimate)
