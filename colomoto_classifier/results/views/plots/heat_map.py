"""A classifier's decoding table as a heat map."""

from collections.abc import Sequence
from itertools import accumulate

import pandas as pd
from matplotlib.figure import Figure

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Component
from colomoto_classifier.results.views.plots.canvas import new_figure, short

_MOST_ROWS_WITH_TEXT = 48


def plot_decoding(
    table: pd.DataFrame, members: Sequence[Component], labels: Sequence[str]
) -> Figure:
    """`table` has a column for each member, and the phenotype last."""
    if not members:
        raise ClassifierError("the empty set reads nothing, so there is nothing to plot")
    by_phenotype: dict[object, list[list[int | str]]] = {}
    for *values, phenotype in table.itertuples(index=False):
        by_phenotype.setdefault(phenotype, []).append(values)
    rows = [row for some in by_phenotype.values() for row in some]
    shade_of = [{c.value_of(k): k / c.max_level for k in range(c.max_level + 1)} for c in members]
    shades = [[shade[value] for shade, value in zip(shade_of, row, strict=True)] for row in rows]

    names, phenotypes = list(map(short, labels)), list(map(str, by_phenotype))
    figure = new_figure(
        0.5 * len(members) + 0.085 * max(map(len, phenotypes)) + 1.5,
        0.26 * min(len(rows), _MOST_ROWS_WITH_TEXT) + 0.07 * max(map(len, names)) + 0.8,
    )
    axes = figure.subplots()
    axes.imshow(shades, cmap="Blues", vmin=-0.1, vmax=1.15, aspect="auto", interpolation="nearest")
    for y, row in enumerate(rows if len(rows) <= _MOST_ROWS_WITH_TEXT else []):
        for x, value in enumerate(row):
            color = "white" if shades[y][x] > 0.55 else "black"
            axes.text(x, y, str(value), ha="center", va="center", color=color, parse_math=False)
    sizes = list(map(len, by_phenotype.values()))
    ends = list(accumulate(sizes))
    for end in ends[:-1]:
        axes.axhline(end - 0.5, color="#e07b00", linewidth=2.5)
    middles = [end - (size + 1) / 2 for end, size in zip(ends, sizes, strict=True)]
    axes.set_yticks(middles, phenotypes, parse_math=False)
    axes.set_ylabel("phenotype")
    axes.xaxis.tick_top()
    axes.set_xticks(range(len(members)), names, rotation=90, parse_math=False)
    axes.tick_params(length=0)
    return figure
