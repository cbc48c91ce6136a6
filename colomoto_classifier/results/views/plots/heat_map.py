"""A classifier's decoding table as a heat map."""

import math
from collections.abc import Sequence
from itertools import accumulate

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.typing import RGBColorType

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Component
from colomoto_classifier.results.views.plots.canvas import (
    LEGEND_ROWS,
    add_legend,
    is_dark,
    new_figure,
    short,
)

_MOST_ROWS_WITH_TEXT = 48
_LONGEST_PHENOTYPE = 70
_LONGEST_READING = 16
_INCHES_PER_CHARACTER = 0.085

_BLUES, _GREENS, _ORANGES = ("#eaf2fb", "#0b4a8f"), ("#d5eecb", "#12622f"), ("#fdc576", "#b34204")


def plot_decoding(
    table: pd.DataFrame, members: Sequence[Component], labels: Sequence[str]
) -> Figure:
    """`table` has a column for each member, and the phenotype last."""
    if not members:
        raise ClassifierError("the empty set reads nothing, so there is nothing to plot")
    by_phenotype: dict[object, list[list[str]]] = {}
    for *values, phenotype in table.itertuples(index=False):
        by_phenotype.setdefault(phenotype, []).append(list(map(str, values)))
    has_text = len(table) <= _MOST_ROWS_WITH_TEXT
    bands = list(by_phenotype.values())
    # A phenotype with few patterns among many is stretched, or it would vanish.
    least = 1 if has_text else math.ceil(len(table) / max(_MOST_ROWS_WITH_TEXT, len(bands)))
    bands = [[row for row in band for _ in range(math.ceil(least / len(band)))] for band in bands]
    rows = [row for band in bands for row in band]
    colors = _colors(members, {reading for row in rows for reading in row})

    names = list(map(short, labels))
    phenotypes = [short(phenotype, _LONGEST_PHENOTYPE) for phenotype in by_phenotype]
    reading_width = _INCHES_PER_CHARACTER * min(_LONGEST_READING, max(map(len, colors)))
    lines = min(len(rows), _MOST_ROWS_WITH_TEXT)
    figure = new_figure(
        (max(0.45, reading_width + 0.15) if has_text else 0.3) * len(members)
        + _INCHES_PER_CHARACTER * max(map(len, phenotypes))
        + (reading_width + 0.7) * math.ceil(len(colors) / LEGEND_ROWS)
        + 1,
        0.26 * max(lines, min(len(colors), LEGEND_ROWS)) + 0.08 * max(map(len, names)) + 0.6,
    )
    axes = figure.subplots()
    image = np.array([[colors[reading] for reading in row] for row in rows])
    axes.imshow(image, aspect="auto", interpolation="nearest")
    for y, row in enumerate(rows if has_text else []):
        for x, reading in enumerate(row):
            text, ink = short(reading, _LONGEST_READING), is_dark(colors[reading])
            color = "white" if ink else "black"
            axes.text(x, y, text, ha="center", va="center", color=color, parse_math=False)
    axes.vlines(np.arange(1, len(members)) - 0.5, -0.5, len(rows) - 0.5, color="white")

    ends = list(accumulate(map(len, bands)))
    middles = [end - (len(band) + 1) / 2 for end, band in zip(ends, bands, strict=True)]
    step = math.ceil(len(bands) / _MOST_ROWS_WITH_TEXT)
    if step == 1:
        axes.hlines([end - 0.5 for end in ends[:-1]], -0.5, len(members) - 0.5, color="black")
    axes.set_yticks(middles[::step], phenotypes[::step], parse_math=False)
    axes.set_ylabel("phenotype" if step == 1 else f"{len(bands):,} phenotypes, one in {step} named")
    if not has_text:
        axes.set_xlabel(f"{len(table):,} patterns; heights are not to scale")
    axes.xaxis.tick_top()
    axes.set_xticks(range(len(members)), names, rotation=90, parse_math=False)
    axes.tick_params(length=0)
    key = {reading: Patch(fc=color, ec="0.4") for reading, color in colors.items()}
    add_legend(figure, key, "reading")
    return figure


def _colors(members: Sequence[Component], shown: set[str]) -> dict[str, RGBColorType]:
    """Give each reading a colour of its own, the same in every column."""
    numbers, moving, scales = set[int](), dict[str, int](), dict[tuple[str, ...], None]()
    for member in members:
        words = []
        for level in range(member.max_level + 1):
            reading = member.value_of(level)
            if member.ranges and member.ranges[level].bit_count() > 1:
                moving[str(reading)] = member.ranges[level]
            elif isinstance(reading, str):
                words.append(reading)
            else:
                numbers.add(reading)
        if words:
            scales[tuple(words)] = None
    colors = _ramp(_BLUES, list(map(str, sorted(numbers))))
    if len(scales) == 1:
        colors = _ramp(_GREENS if numbers else _BLUES, *scales) | colors
    else:
        # Words of different columns have no common order.
        words = [word for scale in scales for word in scale if word in shown]
        colors = _hues(list(dict.fromkeys(words))) | colors
    colors |= _ramp(_ORANGES, sorted(moving, key=moving.__getitem__))
    order = [*map(str, sorted(numbers)), *colors]
    return {reading: colors[reading] for reading in order if reading in shown}


def _ramp(ends: tuple[str, str], readings: Sequence[str]) -> dict[str, RGBColorType]:
    steps = np.linspace(0, 1, len(readings))
    # However many levels there are, the lowest stands apart: it is 'off' in every column.
    if len(readings) > 4:
        steps[1:] = np.linspace(0.3, 1, len(readings) - 1)
    pale, dark = np.array(list(map(to_rgb, ends)))
    return {
        r: to_rgb(tuple(pale + step * (dark - pale)))
        for r, step in zip(readings, steps, strict=True)
    }


def _hues(readings: Sequence[str]) -> dict[str, RGBColorType]:
    # The first two of tab20 are blue, like the numbers.
    palette = [colormaps["tab20"](rank) for rank in range(2, 20)]
    if len(readings) > len(palette):
        palette = list(colormaps["turbo"].resampled(len(readings))(range(len(readings))))
    return {reading: to_rgb(color) for reading, color in zip(readings, palette, strict=False)}
