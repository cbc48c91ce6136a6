"""The first sets as an UpSet-style matrix, beside each component's frequency."""

from itertools import islice

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.plots.canvas import INK, new_figure, short

_ROWS = 30


def plot_sets(answer: Answer, limit: int) -> Figure:
    family = answer.family
    uses = family.count_by_component
    if not uses:
        raise ClassifierError("no set holds a component, so there is nothing to plot")
    sets = list(islice(ranked(family), limit))
    by_use = sorted(uses, key=lambda position: (-uses[position], position))
    drawn = {position for positions in sets for position in positions}
    drawn.update([p for p in by_use if p not in drawn][: max(0, _ROWS - len(drawn))])
    shown = [position for position in by_use if position in drawn]
    rows, matrix_width = range(len(shown)), max(2.0, 0.24 * len(sets))

    figure = new_figure(matrix_width + 4.5, 0.22 * len(shown) + 1.6, answer)
    matrix, bars = figure.subplots(1, 2, sharey=True, width_ratios=[matrix_width, 2])
    for column, positions in enumerate(sets):
        members = [shown.index(position) for position in positions]
        matrix.scatter([column] * len(shown), rows, s=40, color="0.9")
        matrix.plot([column] * len(members), members, "o-", color=INK, markersize=6.5)
    matrix.set_xticks(range(len(sets)), [len(positions) for positions in sets], fontsize=8)
    names = [short(answer.components.display_names[position]) for position in shown]
    matrix.set_yticks(rows, names, fontsize=9, parse_math=False)
    matrix.set(xlabel=f"size of the first {len(sets)} sets", ylim=(len(shown) - 0.4, -0.6))
    if len(shown) < len(uses):
        matrix.set_ylabel(f"{len(shown)} of the {len(uses)} components that occur")

    bars.barh(rows, [uses[position] / family.count for position in shown], color=INK, height=0.6)
    bars.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    bars.set_xlabel("share of all sets")
    for axes in (matrix, bars):
        axes.spines[["left", "right", "top"]].set_visible(False)
        axes.tick_params(axis="y", length=0)
    return figure
