"""Accuracy against time, for each size of panel and for the two baselines."""

from itertools import cycle
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.results.views.plots.canvas import add_legend, new_figure, short

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.figure import Figure

_MOST_PANELS_DRAWN = 200
_INCHES_OF_A_MARKER = 0.2
_SPREAD_IN_A_ROW = 0.8


def plot_accuracy(estimate: Estimate) -> "Figure":
    from matplotlib.ticker import PercentFormatter

    moments, is_given = estimate.moments, estimate.max_size is None
    if not moments:
        raise ClassifierError(f"{estimate.stopped_because} before there was anything to plot")
    used = sorted({p for row in estimate.best_rows() for p in row.score.panel})
    below = _INCHES_OF_A_MARKER * (len(used) + 1)
    figure = new_figure(8, 4 + below, estimate)
    axes, markers_axes = figure.subplots(2, sharex=True, height_ratios=[3, below])
    times = [moment.time for moment in moments]
    markers = cycle("os^Dv")
    if len(times) == 1:
        # A lone time is drawn as a stretch, so that it has lines and bands.
        axes.set_xticks([0], [f"{times[0]:g}"])
        moments, times, markers = moments * 2, [-1, 1], cycle([""])
    key: dict[str, Artist] = {}
    for size in (sizes := estimate.sizes()):
        scores = [estimate.best(moment, size) for moment in moments]
        lows, highs = zip(*(score.interval for score in scores), strict=True)
        accuracies = [score.accuracy for score in scores]
        (line,) = axes.plot(times, accuracies, marker=next(markers), markersize=4, zorder=3)
        axes.fill_between(times, lows, highs, color=line.get_color(), alpha=0.25)
        key[_meaning(estimate, size)] = line
        # The sizes lie side by side in the row of each marker.
        shift = _SPREAD_IN_A_ROW * ((sizes.index(size) + 0.5) / len(sizes) - 0.5)
        for time, moment, score in zip(times, moments, scores, strict=True):
            rows = [used.index(p) + shift for p in score.panel if moment.beats_guessing(score)]
            dot = {"color": line.get_color(), "marker": line.get_marker() or "o"}
            markers_axes.plot([time] * len(rows), rows, linestyle="", markersize=4, **dot)
    if is_given and (count := len(moments[0].scores)) > 1:
        drawn = [[score.accuracy for score in m.scores[:_MOST_PANELS_DRAWN]] for m in moments]
        lines = axes.plot(times, drawn, color="0.75", linewidth=0.6, zorder=1)
        which = "each" if count == len(lines) else f"the first {len(lines)}"
        key[f"{which} of the {count:,} given"] = lines[0]
    baselines = {
        "the readouts alone": ("--", [moment.readouts.accuracy for moment in moments]),
        "guessing": (":", [moment.guess.accuracy for moment in moments]),
    }
    for meaning, (style, accuracies) in baselines.items():
        color = "black" if style == "--" else "0.4"
        (key[meaning],) = axes.plot(times, accuracies, color=color, linestyle=style, zorder=4)

    unit = "in the unit of the model's rates" if estimate.has_rates else "no unit: all rates are 1"
    markers_axes.set_xlabel(f"time of measurement ({unit})")
    markers_axes.set_ylabel("in the best panel")
    names = [short(name) for name in estimate.labels(tuple(used))]
    markers_axes.set_yticks(range(len(used)), names, fontsize=8, parse_math=False)
    markers_axes.set_ylim(len(used) - 0.4, -0.6)
    markers_axes.grid(axis="y", color="0.9")
    markers_axes.spines[["right", "top"]].set_visible(False)
    is_balanced = estimate.population.is_balanced
    axes.set_ylabel(
        "mean share of each fate foretold" if is_balanced else "cells whose fate is foretold"
    )
    axes.set_ylim(min(axes.get_ylim()[0], 0.9), 1.01)
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.spines[["right", "top"]].set_visible(False)
    add_legend(figure, key, "bands: 95% confidence")
    return figure


def _meaning(estimate: Estimate, size: int) -> str:
    first, *others = estimate.moments[0].scores
    if estimate.max_size is None and not others:
        return short(estimate.shown(first.panel))
    which = " given" if estimate.max_size is None else ""
    which += " found" if size > (estimate.searched_up_to or size) else ""
    return f"best{which} of {'up to ' if size > 1 else ''}{size} at each time"
