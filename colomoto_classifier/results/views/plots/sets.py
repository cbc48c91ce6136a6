"""The first sets as an UpSet-style matrix, with the best markers on top."""

from itertools import islice

from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.plots.canvas import add_legend, new_figure, short
from colomoto_classifier.results.views.plots.shading import shades
from colomoto_classifier.results.views.ranking import standings
from colomoto_classifier.search.narrow import narrow
from colomoto_classifier.worker.run import run

_ROWS = 30
_BEST_ALWAYS_SHOWN = 10
_OUTLINE = "0.25"


def plot_sets(answer: Answer, limit: int) -> Figure:
    ranking = standings(answer)
    if not ranking:
        raise ClassifierError("no set holds a component, so there is nothing to plot")
    sets = list(islice(ranked(answer.family), limit))
    first, drawn = len(sets), set[int]().union(*sets)
    for position in islice(ranking, _BEST_ALWAYS_SHOWN if limit else 0):
        if position not in drawn:
            sets.append(_first_set_with(answer, position))
            drawn.update(sets[-1])
    drawn.update([p for p in ranking if p not in drawn][: max(0, _ROWS - len(drawn))])
    shown = [position for position in ranking if position in drawn]
    shade_of = shades({position: ranking[position] for position in shown})
    colors = [shade_of[position].color for position in shown]
    names = [short(answer.components.display_names[position]) for position in shown]
    rows, matrix_width = range(len(shown)), max(2.0, 0.24 * len(sets))

    width = matrix_width + 0.075 * max(map(len, names)) + 4
    figure = new_figure(width, max(2.6, 0.22 * len(shown) + 1.4), answer)
    matrix, bars = figure.subplots(1, 2, sharey=True, width_ratios=[matrix_width, 1.5])
    for column, positions in enumerate(sets):
        members = [shown.index(position) for position in positions]
        matrix.scatter([column] * len(shown), rows, s=14, color="0.88")
        matrix.plot([column] * len(members), members, color=_OUTLINE, linewidth=1.2)
        fills = [colors[row] for row in members]
        matrix.scatter([column] * len(members), members, 70, fills, edgecolors=_OUTLINE, zorder=3)
    matrix.set_xticks(range(len(sets)), [len(positions) for positions in sets], fontsize=8)
    matrix.set_yticks(rows, names, fontsize=9, parse_math=False)
    matrix.set(xlim=(-0.6, max(1, len(sets)) - 0.4), ylim=(len(shown) - 0.4, -0.6))
    which = "each set" if len(sets) == answer.family.count else f"the first {first} sets"
    if first < len(sets) < answer.family.count:
        matrix.axvline(first - 0.5, color="0.6", linewidth=0.8, linestyle=":")
        which += f",\nand of {len(sets) - first} more that hold top markers"
    matrix.set_xlabel(f"size of {which}")
    cut = f" ({len(shown)} of the {len(ranking)} that occur)" if len(shown) < len(ranking) else ""
    matrix.set_ylabel(f"best markers on top{cut}")

    shares = [ranking[position].share for position in shown]
    bars.barh(rows, shares, color=colors, edgecolor=_OUTLINE, linewidth=0.4, height=0.6)
    bars.xaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{100 * share:.3g}%"))
    bars.locator_params(axis="x", nbins=3)
    bars.set_xlabel("share of all sets" if answer.stopped_because is None else "share so far")
    for axes in (matrix, bars):
        axes.spines[["left", "right", "top"]].set_visible(False)
        axes.tick_params(axis="y", length=0)
    key = {meaning: Patch(fc=color, ec=_OUTLINE) for meaning, color in shade_of.values()}
    add_legend(figure, key, "smallest set with it")
    return figure


def _first_set_with(answer: Answer, position: int) -> tuple[int, ...]:
    assert answer.decoder
    (holding,) = run(answer.decoder.limits, narrow, answer.family, [position], [])
    return next(ranked(holding))
