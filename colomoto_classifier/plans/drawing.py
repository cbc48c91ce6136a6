"""A plan as a tree that grows to the right, so that every phenotype has a line of its own."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.plans.strategy import Strategy
from colomoto_classifier.plans.tree import Leaf, Step, Tree
from colomoto_classifier.results.views.plots.canvas import new_figure, short

# isort: split
# These come after `canvas`, which says how to install matplotlib if it is missing.
from matplotlib import colormaps
from matplotlib.figure import Figure

_MOST_ROWS = 64
_MOST_COLUMNS = 14
_LONGEST_PHENOTYPE = 90
_INK, _ALARM = "#1f4e79", "#b3261e"
# In inches, at the size of the font.
_CHARACTER, _ROW, _PADDING = 0.082, 0.34, 0.3
_FONT = {"fontsize": 9, "parse_math": False, "va": "center"}


class _Box(NamedTuple):
    node: int
    depth: int
    parent: int
    """Its place in the list of boxes."""
    reading: str


def plot_tree(strategy: Strategy) -> Figure:
    if not isinstance(tree := strategy.route, Tree):
        raise ClassifierError("the tree of this plan was not written out: follow it with next()")
    last_depth = _deepest_that_fits(strategy, tree)
    boxes = list(_boxes(strategy, tree, last_depth))
    texts = [_text(strategy, tree, box, last_depth) for box in boxes]
    rows = _rows(boxes)
    lefts, bends = _columns(boxes, texts)
    width = max(6.0, *(lefts[b.depth] + _width(t) for b, t in zip(boxes, texts, strict=True)))

    notice = strategy.notice
    heading = map(str, filter(None, [notice, strategy.heading()[0], *strategy.own_facts()]))
    title = "\n".join(textwrap.fill(text, int(width * 12), max_lines=4) for text in heading)
    figure = new_figure(width + 0.2, _ROW * (max(rows) + 1) + 0.17 * title.count("\n") + 0.5)
    figure.suptitle(title, color=_ALARM if notice else "black", fontsize=10, parse_math=False)
    axes = figure.subplots()
    axes.set(xlim=(-0.1, width), ylim=(max(rows) + 0.6, -0.6))
    axes.set_axis_off()

    codes = sorted(node.code for node in tree.nodes if isinstance(node, Leaf))
    palette = colormaps["Set3"]
    # Colours that repeat would suggest that different phenotypes are one.
    fills = {c: palette(k) if len(codes) <= palette.N else "0.93" for k, c in enumerate(codes)}
    for box, text, row in zip(boxes, texts, rows, strict=True):
        left, node = lefts[box.depth], tree.nodes[box.node]
        if box.depth:
            bend, start = bends[box.depth], lefts[box.depth - 1] + 0.05
            above = rows[box.parent]
            axes.plot([start, bend, bend, left], [above, above, row, row], color="0.45", lw=1)
            backing = {"facecolor": "white", "linewidth": 0, "pad": 1.5}
            axes.text((bend + left) / 2 - 0.02, row, box.reading, _FONT, ha="center", bbox=backing)
        if isinstance(node, Leaf):
            color, frame = "black", {"facecolor": fills[node.code], "linewidth": 0}
        elif box.depth == last_depth:
            color, frame = _INK, {"facecolor": "white", "edgecolor": _INK, "linestyle": "--"}
        else:
            color, frame = "white", {"facecolor": _INK, "linewidth": 0}
        axes.text(left, row, text, _FONT, color=color, bbox=frame | {"boxstyle": "round,pad=0.35"})
    for text_drawn in axes.texts:
        text_drawn.set_in_layout(False)
    return figure


def _deepest_that_fits(strategy: Strategy, tree: Tree) -> int:
    layer, rows = [tree.root], 1
    for depth in range(_MOST_COLUMNS):
        steps = [node for number in layer if isinstance(node := tree.nodes[number], Step)]
        layer = [fork.node for step in steps for fork in strategy.forks(step)]
        rows += len(layer) - len(steps)
        if depth and rows > _MOST_ROWS:
            return depth
    return _MOST_COLUMNS


def _boxes(strategy: Strategy, tree: Tree, last_depth: int) -> Iterator[_Box]:
    """Yield each box before those that follow it, from the top of the picture down."""
    pending, place = [_Box(tree.root, 0, 0, "")], 0
    while pending:
        yield (box := pending.pop())
        if isinstance(node := tree.nodes[box.node], Step) and box.depth < last_depth:
            forks = reversed(strategy.forks(node))
            pending += [_Box(fork.node, box.depth + 1, place, short(fork)) for fork in forks]
        place += 1


def _text(strategy: Strategy, tree: Tree, box: _Box, last_depth: int) -> str:
    name = strategy.name(node := tree.nodes[box.node]) + " (known)" * strategy.is_known(node)
    if isinstance(node, Leaf):
        return short(name, _LONGEST_PHENOTYPE)
    if box.depth == last_depth:
        return f"{short(name)}? … {tree.leaves[box.node]:,} paths not drawn"
    return f"{short(name)}?"


def _rows(boxes: list[_Box]) -> list[float]:
    """Give each end a row, and put every other box midway between those that follow it."""
    following: dict[int, list[int]] = {}
    for place, box in enumerate(boxes[1:], 1):
        following.setdefault(box.parent, []).append(place)
    ends = [place for place in range(len(boxes)) if place not in following]
    rows = {place: float(row) for row, place in enumerate(ends)}
    for place in sorted(following, reverse=True):
        rows[place] = (rows[following[place][0]] + rows[following[place][-1]]) / 2
    return [rows[place] for place in range(len(boxes))]


def _columns(boxes: list[_Box], texts: list[str]) -> tuple[list[float], list[float]]:
    """Return, by depth, where the boxes start and where the lines to them bend."""
    lefts, bends = [0.0], [0.0]
    for depth in range(1, max(box.depth for box in boxes) + 1):
        column = [box for box in boxes if box.depth == depth]
        bends.append(lefts[-1] + max(_width(texts[box.parent]) for box in column))
        lefts.append(bends[-1] + max(_width(box.reading) for box in column) + 0.1)
    return lefts, bends


def _width(text: str) -> float:
    return _CHARACTER * len(text) + _PADDING
