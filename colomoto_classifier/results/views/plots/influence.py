"""The influence graph, with the components shaded by their worth as markers."""

import math
from collections.abc import Iterable, Mapping
from enum import Flag, auto
from itertools import chain, islice, pairwise
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch
from matplotlib.patheffects import withStroke

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_COMPONENTS_DRAWN
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.plots.canvas import add_legend, new_figure, short
from colomoto_classifier.results.views.plots.shading import Shade, shades
from colomoto_classifier.results.views.ranking import standings


class Sign(Flag):
    ACTIVATION = auto()
    INHIBITION = auto()
    BOTH = ACTIVATION | INHIBITION
    READING = auto()
    """The edge leads from a component to an assay."""


_MOST_NODES_OF_A_SMALL_GRAPH = 50
_LAYOUT_STEPS = 200
_OUTLINE = "0.3"

Places: TypeAlias = Mapping[int, tuple[float, float]]


class _Style(NamedTuple):
    meaning: str
    color: str
    head: str
    line: str = "-"


_STYLES = {
    Sign.ACTIVATION: _Style("→ activates", "#5b9a68", "-|>"),
    Sign.INHIBITION: _Style("⊣ inhibits", "#d1492e", "-[,widthB=0.4,lengthB=0"),
    Sign.BOTH: _Style("does either", "#8856a7", "->", "--"),
    Sign.READING: _Style("is read by the assay", "0.5", "-", ":"),
}
# Where a name may go: the direction from its node, and how it is aligned.
_SIDES = [
    (0, 1, "center", "bottom"),
    (0, -1, "center", "top"),
    (1, 0, "left", "center"),
    (-1, 0, "right", "center"),
]


def plot_influence(answer: Answer) -> Figure:
    if not (observed := answer.observed) or (network := observed.network) is None:
        raise ClassifierError(
            "this result has no model, or several, so there is no influence graph to draw"
        )
    shade_of = shades(standings(answer))
    request, own = observed.request, len(network.components)
    behind = {p: request.behind(p) for p in answer.measurable if p >= own} if request else {}
    graph = _graph(network, (k for p in shade_of or answer.measurable for k in behind.get(p, [p])))
    shown = len(graph)
    for assay, read in behind.items():
        graph.add_node(assay)
        graph.add_edges_from(((p, assay) for p in read if p in graph), sign=Sign.READING)
    is_small = len(graph) <= _MOST_NODES_OF_A_SMALL_GRAPH
    radii = {p: (9 if is_small else 5.5) * (1 if p in shade_of else 0.65) for p in graph}
    unused = Shade("in no set" if answer.stopped_because is None else "in no set so far", "white")
    shade_of |= {p: unused for p in answer.measurable if p not in shade_of}
    shade_of |= {p: Shade("known", "0.35") for p in observed.known}
    shade_of |= {p: Shade("not measurable", "0.7") for p in graph if p not in shade_of}
    best_first = [position for position in shade_of if position in graph]

    side = min(14, 3.5 + math.sqrt(len(graph)) / 1.5)
    figure = new_figure(side + 2, side, answer)
    axes = figure.subplots()
    axes.set_axis_off()
    axes.margins(0.09 if is_small else 0.03)
    if shown < own:
        cut = f"{shown} of {own:,} components, around the best markers"
        axes.set_title(cut, fontsize=9)
    places = _layout(graph)
    axes.scatter(
        [places[position][0] for position in best_first],
        [places[position][1] for position in best_first],
        s=[4 * radii[position] ** 2 for position in best_first],
        color=[shade_of[position].color for position in best_first],
        edgecolors=_OUTLINE,
        linewidths=0.6,
        zorder=2,
    )
    key: dict[str, Artist] = {
        meaning: Line2D([], [], ls="", marker="o", ms=10, mfc=color, mec=_OUTLINE, mew=0.6)
        for meaning, color in dict.fromkeys(map(shade_of.__getitem__, best_first))
    }
    signs = {sign for *_, sign in graph.edges(data="sign")}
    styles = [style for sign, style in _STYLES.items() if sign in signs]
    key |= {style.meaning: Line2D([], [], color=style.color, ls=style.line) for style in styles}
    add_legend(figure, key, "smallest set with it")

    # Names are placed by their size on the page, so the page must not move afterwards.
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    names = {p: short(answer.components.display_names[p]) for p in best_first}
    _name_nodes(axes, graph, names, places, radii)
    _draw_edges(axes, graph, places, radii, is_small)
    return figure


def _graph(network: Network, best_first: Iterable[int]) -> nx.DiGraph:
    """Return the signed graph, less self-loops; of a huge one, the part nearest to the best."""
    regulators = network.regulators()
    kept: Iterable[int] = range(len(regulators))
    if len(regulators) > MOST_COMPONENTS_DRAWN:
        named = nx.Graph(dict(enumerate(regulators)))
        near = chain(
            *nx.bfs_layers(named, list(islice(best_first, MOST_COMPONENTS_DRAWN // 2))), kept
        )
        kept = sorted(islice(dict.fromkeys(near), MOST_COMPONENTS_DRAWN))
    graph = nx.DiGraph()
    graph.add_nodes_from(kept)
    for target in kept:
        for source, sign in signs_on(network, target, regulators[target]).items():
            if source != target and source in graph:
                graph.add_edge(source, target, sign=sign)
    return graph


def _layout(graph: nx.DiGraph) -> Places:
    # Parts that are not connected would otherwise be pushed far out, and the rest squeezed.
    distances = dict(nx.all_pairs_shortest_path_length(graph.to_undirected()))
    far = max(max(row.values()) for row in distances.values()) * 0.7 + 1
    wanted = np.array([[distances[a].get(b, far) for b in graph] for a in graph], float)
    # Stress majorisation, as in Graphviz's neato. NetworkX's Kamada-Kawai has no bound on its
    # steps, and takes minutes on a long cascade.
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    inverse = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights, hermitian=True)
    places = np.array([complex(*place) for place in nx.circular_layout(graph).values()])
    for _ in range(_LAYOUT_STEPS):
        pull = weights * wanted / np.maximum(abs(places[:, None] - places), 1e-9)
        force = pull.sum(axis=1) * places - np.einsum("ij,j", pull, places)
        places = np.einsum("ij,j", inverse, force)
    return {node: (place.real, place.imag) for node, place in zip(graph, places, strict=True)}


def _draw_edges(
    axes: Axes, graph: nx.DiGraph, places: Places, radii: Mapping[int, float], is_small: bool
) -> None:
    for source, target, sign in graph.edges(data="sign"):
        style = _STYLES[sign]
        arrow = FancyArrowPatch(
            places[source],
            places[target],
            arrowstyle=style.head,
            connectionstyle="arc3,rad=0.15" if graph.has_edge(target, source) else "arc3",
            color=style.color,
            linestyle=style.line,
            linewidth=1 if is_small else 0.5,
            mutation_scale=11 if is_small else 6,
            shrinkA=radii[source],
            shrinkB=radii[target] + (2 if sign is Sign.INHIBITION else 0.5),
            zorder=1,
        )
        axes.add_artist(arrow)


def _name_nodes(
    axes: Axes,
    graph: nx.DiGraph,
    names: Mapping[int, str],
    places: Places,
    radii: Mapping[int, float],
) -> None:
    """Name the nodes in turn, each on a side where it covers no node and no earlier name."""
    size = 9 if len(graph) <= _MOST_NODES_OF_A_SMALL_GRAPH else 7
    pixels, page, taken = axes.figure.dpi / 72, axes.figure.bbox, []
    for position, place in places.items():
        (x, y), reach = axes.transData.transform(place), 0.8 * radii[position] * pixels
        taken.append((x - reach, y - reach, x + reach, y + reach))
    for position, name in names.items():
        halo = withStroke(linewidth=2.5, foreground="white")
        label = axes.annotate(name, places[position], (0, 0), textcoords="offset points")
        label.set(fontsize=size, parse_math=False, path_effects=[halo])
        gap, (lefts, bottoms, rights, tops) = radii[position] + 1.5, np.transpose(taken)
        sources = [places[source] for source in graph.predecessors(position)]
        for x, y, across, along in _freest_first(places[position], sources):
            label.set(position=(x * gap, y * gap), ha=across, va=along)
            box = label.get_window_extent()
            covered = (lefts < box.x1) & (box.x0 < rights) & (bottoms < box.y1) & (box.y0 < tops)
            if page.x0 < box.x0 and box.x1 < page.x1 and not covered.any():
                taken.append((box.x0, box.y0, box.x1, box.y1))
                break
        else:
            label.remove()


def _freest_first(
    place: tuple[float, float], sources: list[tuple[float, float]]
) -> list[tuple[int, int, str, str]]:
    """Order the sides by how few arrowheads a name there would hide."""
    angles = [math.atan2(y - place[1], x - place[0]) for x, y in sources]
    return sorted(
        _SIDES,
        key=lambda side: sum(side[0] * math.cos(a) + side[1] * math.sin(a) > 0.6 for a in angles),
    )


def signs_on(network: Network, target: int, regulators: list[int]) -> dict[int, Sign]:
    """Return the sign of each regulator that can change the target; a rule may name others."""
    solver = Solver()
    before, after = copies = [Encoding(solver, network.circuit) for _ in range(2)]
    steps = []
    for regulator in regulators:
        old, new = [copy.literals(network.bits[regulator]) for copy in copies]
        for lower, higher in [*pairwise(old), *pairwise(new)]:
            solver.add([lower, -higher])
        steps += [
            (regulator, a, b, -solver.differ([a], [b])) for a, b in zip(old, new, strict=True)
        ]
    rule = network.targets[target]
    changes = list(zip(before.literals(rule), after.literals(rule), strict=True))
    signs: dict[int, Sign] = {}
    for regulator, off, on, same in steps:
        one_level_up = [-off, on, *(other for *_, other in steps if other != same)]
        for sign, way in ((Sign.ACTIVATION, 1), (Sign.INHIBITION, -1)):
            if any(solver.solve([*one_level_up, -way * was, way * now]) for was, now in changes):
                signs[regulator] = signs.get(regulator, sign) | sign
    return signs
