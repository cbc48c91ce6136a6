"""The influence graph, with the components shaded by frequency."""

import math

import networkx as nx
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import PercentFormatter
from matplotlib.transforms import Bbox

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.plots.canvas import new_figure, short

_MOST_LABELS = 40


def plot_influence(answer: Answer) -> Figure:
    network = answer.observed.space if answer.observed else None
    if not isinstance(network, Network):
        raise ClassifierError("this result has no model, so there is no influence graph to draw")
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(network.components)))
    for target, regulators in enumerate(network.regulators()):
        graph.add_edges_from((source, target) for source in regulators if source != target)
    uses, count = answer.family.count_by_component, answer.family.count or 1
    shares = [uses.get(position, 0) / count for position in graph]
    is_small = len(graph) <= _MOST_LABELS
    area = 320 if is_small else 70

    side = min(13, 5 + math.sqrt(len(graph)) / 2.2)
    figure = new_figure(side + 1, side, answer)
    axes = figure.subplots()
    axes.set_axis_off()
    places = _layout(graph)
    nx.draw_networkx_edges(
        graph, places, ax=axes, edge_color="0.7", width=0.6, node_size=area, arrowsize=7
    )
    nodes = axes.scatter(
        [places[position][0] for position in graph],
        [places[position][1] for position in graph],
        s=area,
        c=shares,
        cmap="Blues",
        vmin=0,
        vmax=max(shares) or 1,
        edgecolors="0.4",
        linewidths=0.6,
        zorder=2,
    )
    figure.colorbar(nodes, shrink=0.5, label="share of all sets", format=PercentFormatter(1))

    figure.draw_without_rendering()
    taken: list[Bbox] = []
    for position in sorted(graph if is_small else uses, key=lambda p: -shares[p])[:_MOST_LABELS]:
        label = axes.annotate(
            short(network.components.display_names[position]),
            places[position],
            (0, math.sqrt(area) / 2 + 1),
            textcoords="offset points",
            ha="center",
            va="bottom",
            fontsize=8,
            parse_math=False,
            path_effects=[withStroke(linewidth=2.5, foreground="white")],
        )
        box = label.get_window_extent()
        if not is_small and box.count_overlaps(taken):
            label.remove()
        else:
            taken.append(box)
    return figure


def _layout(graph: nx.DiGraph) -> dict[int, tuple[float, float]]:
    # Parts that are not connected would otherwise be pushed far out, and the rest squeezed.
    distances = dict(nx.all_pairs_shortest_path_length(graph.to_undirected()))
    far = max(max(row.values()) for row in distances.values()) * 0.7 + 1
    filled = {a: {b: distances[a].get(b, far) for b in graph} for a in graph}
    return {node: (x, y) for node, (x, y) in nx.kamada_kawai_layout(graph, filled).items()}
