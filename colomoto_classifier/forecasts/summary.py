"""A forecast at a glance, as plain text and as HTML."""

import math
from collections.abc import Mapping
from typing import Any

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.caveats.wording import percent
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.forecasts.population import Score
from colomoto_classifier.layout import Grid, html_table, text_table

_FATES_SHOWN, _TIMES_SHOWN, _PANELS_SHOWN = 8, 16, 5


def with_interval(score: Score) -> str:
    return f"{percent(score.accuracy)} ({' to '.join(map(percent, score.interval))})"


def shares(estimate: Estimate) -> dict[Phenotype, float]:
    import numpy as np

    fates, names = estimate.population.fates, estimate.population.names
    return dict(zip(names, (np.bincount(fates) / len(fates)).tolist(), strict=True))


def _grids(estimate: Estimate, whole: bool = False) -> list[Grid]:
    """Return the fates, the best panels by time and, of given panels, the ranking."""
    parts = (
        [_fates, _best_panels, _ranking] if estimate.max_size is None else [_fates, _best_panels]
    )
    return [part(estimate, whole) for part in (parts if estimate.moments else parts[:1])]


def _fates(estimate: Estimate, whole: bool) -> Grid:
    commonest = sorted(shares(estimate).items(), key=lambda entry: -entry[1])
    rows = [[percent(share), str(name)] for name, share in commonest]
    if not whole and (rest := [share for _, share in commonest[_FATES_SHOWN:]]):
        rows[_FATES_SHOWN:] = [[percent(sum(rest)), f"... {len(rest):,} more in .fates"]]
    return [["cells", "fate"], *rows]


def _best_panels(estimate: Estimate, whole: bool) -> Grid:
    from colomoto_classifier.forecasts.panels import PanelReadings

    population, moments = estimate.population, estimate.moments
    worst = ["worst fate", *["worst model"] * bool(population.models)]
    accuracy = "balanced " * population.is_balanced + "accuracy"
    rows = [["time", "readouts alone", "size", accuracy, "best panel", *worst]]
    stride = 1 if whole else math.ceil(len(moments) / _TIMES_SHOWN)
    shown = moments[::-stride][::-1]
    for moment in shown:
        first, last = [f"{moment.time:g}", percent(moment.readouts.accuracy)], None
        readings = PanelReadings(population, moment.time)
        for size in estimate.sizes():
            # A larger size that adds nothing gets no line.
            if (score := estimate.best(moment, size)) != last:
                helps = moment.beats_guessing(score)
                panel = estimate.shown(score.panel) if helps else "none beats guessing"
                breakdowns = (readings.recall, readings.by_model)[: len(worst)]
                lows = [_lowest(shares(score.panel)) if helps else "" for shares in breakdowns]
                rows.append([*first, str(size), with_interval(score), panel, *lows])
                first, last = ["", ""], score
    if more := len(moments) - len(shown):
        rows.append(
            ["", "", "", "", f"... {more:,} more times in .as_dataframe()", *[""] * len(worst)]
        )
    return rows


def _lowest(shares: Mapping[Any, float]) -> str:
    name = min(shares, key=shares.__getitem__)
    return f"{percent(shares[name])} [{name}]" if shares[name] < 1 else "100%"


def _ranking(estimate: Estimate, whole: bool) -> Grid:
    """Rank the given panels by their mean accuracy, which is high for those that tell early."""
    by_panel = zip(*(moment.scores for moment in estimate.moments), strict=True)
    means = [(_mean(scores), estimate.shown(scores[0].panel)) for scores in by_panel]
    means.sort(key=lambda entry: -entry[0])
    rows = [[f"{rank:,}", percent(mean), panel] for rank, (mean, panel) in enumerate(means, 1)]
    if not whole and (hidden := len(rows) - 2 * _PANELS_SHOWN) > 1:
        gap = ["", "", f"... {hidden:,} more in .as_dataframe()"]
        rows[_PANELS_SHOWN:-_PANELS_SHOWN] = [gap]
    return [["rank", "mean accuracy over the times", "given panel"], *rows]


def _mean(scores: tuple[Score, ...]) -> float:
    return sum(score.accuracy for score in scores) / len(scores)


def as_text(estimate: Estimate) -> str:
    if estimate.has_one_fate:
        return estimate.report().as_text()
    return f"{estimate.report().as_text()}\n\n{tables(estimate)}".rstrip()


def tables(estimate: Estimate, whole: bool = False) -> str:
    return "\n".join(map(text_table, _grids(estimate, whole)))


def as_html(estimate: Estimate) -> str:
    return estimate.report().as_html(
        *map(html_table, () if estimate.has_one_fate else _grids(estimate))
    )
