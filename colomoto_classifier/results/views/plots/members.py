"""How many models each of the best sets holds in."""

from itertools import islice

from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.ensembles import members_in
from colomoto_classifier.results.table_errors import by_errors
from colomoto_classifier.results.views.plots.canvas import add_legend, new_figure, short

_HOLDS, _SILENT, _WRONG = "#2b6a99", "0.82", "#e69f00"
_LONGEST_SET = 56


def plot_members(answer: Answer, limit: int) -> Figure:
    """Draw a bar for each set. Members without an observed state test no set, so they are apart."""
    if not (answer.decoder and answer.family.count and limit):
        raise ClassifierError("there is no set to plot")
    members = members_in(answer.decoder, "plot_models")
    sets = (
        by_errors(answer, limit) if answer.has_budget() else [*islice(ranked(answer.family), limit)]
    )
    errors = answer.decoder.errors(sets)
    shown, total = answer.components.display_names, len(members.names)
    labels = [short("{" + ", ".join(shown[p] for p in one) + "}", _LONGEST_SET) for one in sets]
    silent, rows = len(members.without_states()), range(len(sets))
    holds = [total - silent - count for count in errors]

    width = 0.075 * max(map(len, labels)) + 6.5
    figure = new_figure(width, max(2.4, 0.28 * len(sets) + 1.5), answer)
    axes = figure.subplots()
    axes.barh(rows, holds, color=_HOLDS, height=0.7)
    axes.barh(rows, errors, left=holds, color=_WRONG, height=0.7)
    axes.barh(rows, silent, left=total - silent, color=_SILENT, height=0.7)
    for row, count in enumerate(holds):
        axes.annotate(
            f"{count:,}",
            (total, row),
            xytext=(4, 0),
            textcoords="offset points",
            va="center",
            color=_HOLDS,
            fontsize=9,
        )
    axes.set_yticks(rows, labels, fontsize=9, parse_math=False)
    axes.set(xlim=(0, total), ylim=(len(sets) - 0.4, -0.6))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.set_xlabel(f"{members.noun}s, of {total:,}")
    if len(sets) < answer.family.count:
        axes.set_ylabel(f"the {len(sets)} best of {answer.family.count:,} sets", fontsize=9)
    axes.spines[["left", "right", "top"]].set_visible(False)
    axes.tick_params(axis="y", length=0)
    key = {"one rule holds": _HOLDS, "left out": _WRONG, "no observed state": _SILENT}
    drawn = zip(key.items(), [True, any(errors), silent], strict=True)
    add_legend(figure, {text: Patch(fc=color) for (text, color), on in drawn if on}, "")
    return figure
