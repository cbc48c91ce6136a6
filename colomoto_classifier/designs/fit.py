"""How well each candidate explains what was measured."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from numbers import Real
from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.designs.blueprint import group_name, grouped
from colomoto_classifier.designs.scoring import Measurement, Scores, gaps
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import Grid, as_json, formatted, html_table, text_table
from colomoto_classifier.limits import MOST_WRONG_SHARE_OF_A_FIT
from colomoto_classifier.logic.components import Component, suggestion
from colomoto_classifier.messages import counted, excerpt, listing
from colomoto_classifier.storage import Stored, record

if TYPE_CHECKING:
    import pandas as pd

# Equal errors are sums of different terms, and so can differ in their last digits.
_ROUNDING = 1e-12
_ROWS_AT_A_GLANCE = 8
_READINGS_NAMED = 3


class _Wrong(NamedTuple):
    row: str
    treatments: str
    marker: str
    measured: float
    expected: float


@record("fit")
@dataclass(frozen=True, repr=False)
class Fit(Stored):
    """The error of each candidate on measured data. `compare` returns one."""

    _noun: str
    _candidates: tuple[str, ...]
    _markers: tuple[Component, ...]
    _experiments: tuple[str, ...]
    _measurements: tuple[Measurement, ...]
    _scores: Scores
    _assumptions: tuple[Fact, ...]

    @property
    def errors(self) -> pd.Series[float]:
        """By candidate: the mean squared difference of the values from its nearest patterns."""
        import pandas as pd

        return pd.Series(self._errors, pd.Index(self._candidates, name=self._noun), name="error")

    def best(self, within: float = 0) -> list[str]:
        """Name the survivors, in the order of the candidates.

        Parameters
        ----------
        within
            Also those whose error is at most so much above the least.

        Returns
        -------
        list of str
            `models[fit.best()]` is their ensemble.
        """
        if isinstance(within, bool) or not isinstance(within, Real) or not float(within) >= 0:
            raise ClassifierError(f"within must be a number, 0 or more, not {excerpt(within)}")
        most = min(self._scores.errors) + within + _ROUNDING
        return [name for name, e in zip(self._candidates, self._errors, strict=True) if e <= most]

    def wrong_readings(self, candidate: str | None = None) -> pd.DataFrame:
        """Return the readings that lie nearer to another level than to the one expected.

        Parameters
        ----------
        candidate
            By default the first of the best.

        Returns
        -------
        pandas.DataFrame
            The row of the sheet, its treatments, the marker, and the measured and expected value.
        """
        import pandas as pd

        name = self.best()[0] if candidate is None else candidate
        if name not in self._candidates:
            advice = (
                suggestion(name, self._candidates) or f"; there are {listing(self._candidates)}"
            )
            raise ClassifierError(f"no candidate is named {excerpt(name)}{advice}")
        return pd.DataFrame(list(self._wrong(name)), columns=_Wrong._fields)

    def report(self, form: str = "table", within: float = 0) -> Report:
        """Return the fit as the command prints it.

        Parameters
        ----------
        form
            `"table"`, `"csv"` or `"json"`.
        within
            As for `best`.
        """
        best = self.best(within)
        report, survivors = self._summary(best), set(best)
        header = [self._noun, "error", "wrong readings", "best"]
        errors, wrong = self._scores.errors, self._scores.wrong
        behaviours = zip(self._candidates, self._scores.behaviours, strict=True)
        rows = [[name, errors[k], wrong[k], name in survivors] for name, k in behaviours]
        if form == "json":
            values = {
                "errors": dict(zip(self._candidates, self._errors, strict=True)),
                "best": best,
                "wrong_readings": [one._asdict() for one in self._wrong(self.best()[0])],
            }
            return replace(report, output=[as_json(values | report.record())])
        text = formatted(form, header, rows) if form == "csv" else text_table(self._grid(None))
        return replace(report, output=[text])

    def __repr__(self) -> str:
        return self._summary(self.best()).as_text(
            text_table(self._grid(_ROWS_AT_A_GLANCE)).rstrip()
        )

    def _repr_html_(self) -> str:
        return self._summary(self.best()).as_html(html_table(self._grid(_ROWS_AT_A_GLANCE)))

    @cached_property
    def _errors(self) -> list[float]:
        return list(map(self._scores.errors.__getitem__, self._scores.behaviours))

    @cached_property
    def _readings(self) -> int:
        return sum(len(one.values) - one.values.count(None) for one in self._measurements)

    def _summary(self, best: list[str]) -> Report:
        count = len(self._candidates)
        which = f"[{best[0]}] fits best" if len(best) == 1 else f"{len(best):,} fit best"
        which = "all fit alike" if len(best) == count else which
        subject = f"Of {counted(count, self._noun)}, {which}, with"
        wells = counted(len(self._experiments), "experiment")
        headline = (
            f"{subject if count > 1 else f'[{best[0]}] has'} an error of "
            f"{min(self._errors):.3g} on {counted(self._readings, 'reading')} from {wells}"
        )
        return Report(headline, [*self._on_the_best(best), *self._assumptions], self._warnings())

    def _warnings(self) -> list[Fact]:
        share = min(self._scores.wrong) / self._readings
        return [wording.fits_none(share)] * (share > MOST_WRONG_SHARE_OF_A_FIT)

    def _on_the_best(self, best: list[str]) -> Iterator[Fact]:
        if 1 < len(best) < len(self._candidates):
            yield wording.survivors(best)
        if wrong := list(self._wrong(name := self.best()[0])):
            worst = sorted(wrong, key=lambda one: -abs(one.measured - one.expected))
            texts = [
                f"{one.marker} in {one.row} ({one.treatments}) is {one.measured:.2g}, "
                f"not {one.expected:.2g}"
                for one in worst[:_READINGS_NAMED]
            ]
            has_none = min(self._scores.wrong) > 0
            yield wording.wrong_readings(name, len(wrong), self._readings, texts, has_none)

    def _wrong(self, candidate: str) -> Iterator[_Wrong]:
        scores = self._scores
        shown = scores.table[scores.behaviours[self._candidates.index(candidate)]]
        for row, experiment, values in self._measurements:
            for gap in gaps(scores.shown[shown[experiment]], values, self._markers):
                if gap.is_wrong:
                    marker, treatments = self._markers[gap.marker], self._experiments[experiment]
                    levels = values[gap.marker] or 0.0, gap.level / marker.max_level
                    yield _Wrong(row, treatments, marker.name, *levels)

    def _grid(self, limit: int | None) -> Grid:
        """Those that predict the same for every row are one line, the best first."""
        errors, wrong = self._scores.errors, self._scores.wrong
        groups = sorted(
            grouped(self._candidates, self._scores.behaviours).items(),
            key=lambda one: errors[one[0]],
        )
        rows = [
            [group_name(names), f"{errors[k]:.4f}", f"{wrong[k]:,}"]
            for k, names in islice(groups, limit)
        ]
        more = sum(len(names) for _, names in groups[len(rows) :])
        last = [[f"... and {more:,} more in errors", "", ""]] * bool(more)
        return [[f"{self._noun}s", "error", "wrong readings"], *rows, *last]
