"""A plate as a picture: the treatments of each well, above what each group should show."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.typing import ColorType

from colomoto_classifier.designs.blueprint import Blueprint
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_GROUPS_DRAWN
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.results.views.plots.canvas import add_legend, new_figure, short

_CELL, _LETTER = 0.26, 0.075
_MOST_STRIPES = 6
_SEVERAL = "#f6d98b"


def plot_plate(blueprint: Blueprint) -> Figure:
    wells, markers, groups = blueprint.choice.wells, blueprint.markers, blueprint.groups
    if not wells:
        raise ClassifierError(
            "the plate is empty, so there is nothing to draw; print it to see why"
        )
    used, groups = sorted(set[int]().union(*wells)), groups[:MOST_GROUPS_DRAWN]
    treatments = [short(blueprint.treatments[number].name) for number in used] or ["untreated"]
    names, columns = [short(group.name) for group in groups], [short(m.shown) for m in markers]
    width = 2.4 + _LETTER * max(map(len, names + treatments))
    width += len(wells) * max(0.7, _CELL * (len(markers) + 0.5))
    has_stripes = any(len(cubes) > 1 for group in groups for cubes in group.shown)
    ratios = [len(treatments), len(groups) * (1.4 if has_stripes else 1)]
    height = 1.4 + _CELL * sum(ratios) + _LETTER * max(map(len, columns))
    figure = new_figure(max(width, 6), height, blueprint)
    above, below = figure.subplots(2, len(wells), sharey="row", squeeze=False, height_ratios=ratios)
    key: dict[str, ColorType] = {}
    for number, well in enumerate(wells):
        is_given = [treatment in well for treatment in used] or [True]
        colors = ["black" if on else "white" for on in is_given]
        above[number].scatter([0] * len(colors), range(len(colors)), 70, colors, edgecolors="0.4")
        above[number].set(xticks=[], ylim=(len(colors) - 0.5, -0.5))
        above[number].set_title(f"well {number + 1}", fontsize=9)
        key |= _draw_levels(below[number], [group.shown[number] for group in groups], blueprint)
        below[number].set_xticks(range(len(markers)), columns, rotation=90, parse_math=False)
    above[0].set_yticks(range(len(treatments)), treatments, parse_math=False)
    below[0].set_yticks(range(len(groups)), names, parse_math=False)
    if len(groups) < len(blueprint.groups):
        below[0].set_ylabel(f"the {len(groups)} largest of {len(blueprint.groups):,} groups")
    for axes in figure.axes:
        axes.tick_params(length=0, labelsize=8)
        axes.spines[:].set_color("0.7")
    title = "expected" + ";\na stripe for\neach pattern" * has_stripes
    add_legend(figure, {name: Patch(fc=key[name], ec="0.5") for name in sorted(key)}, title)
    return figure


def _draw_levels(
    axes: Axes, rows: Sequence[Sequence[Cube]], blueprint: Blueprint
) -> dict[str, ColorType]:
    """A group with several patterns has a stripe for each. Return the meaning of each colour."""
    top, width = max(marker.max_level for marker in blueprint.markers), len(blueprint.markers)
    edges, stripes, key = [-0.5], list[list[ColorType]](), dict[str, ColorType]()
    for y, cubes in enumerate(rows):
        if len(cubes) > _MOST_STRIPES:
            cubes = [tuple(reduce(or_, levels) for levels in zip(*cubes, strict=True))]
        for number, cube in enumerate(cubes, 1):
            edges.append(y - 0.5 + number / len(cubes))
            stripes.append([])
            for level, *others in map(levels_in, cube):
                color = to_rgba(_SEVERAL) if others else colormaps["Blues"](0.8 * level / top)
                key["varies" if others else f"level {level}"] = color
                stripes[-1].append(color)
    sides = np.arange(width + 1) - 0.5
    axes.pcolormesh(sides, edges, np.array(stripes), edgecolors="0.8", linewidth=0.3)
    axes.hlines(np.arange(len(rows)) + 0.5, sides[0], sides[-1], "0.25", linewidth=0.9)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    return key
