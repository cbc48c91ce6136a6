"""A set of components, marked on a GINsim graph."""

from collections.abc import Iterable, Mapping
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.objects.java import filled, graph_nodes

# GINsim draws levels in blues and a free node in pale orange. Black text must stay legible.
_GREEN = (102, 221, 136)


def style_marking(graph: Any, components: Components, positions: Iterable[int]) -> Any:
    nodes = graph_nodes(graph)
    found = {position: _nodes_of(components, position, nodes) for position in positions}
    if missing := [components.display_names[p] for p, ids in found.items() if not ids]:
        raise ClassifierError(f"the graph has no node for {listing(missing)}")
    return filled(graph, {node for ids in found.values() for node in ids}, _GREEN)


def _nodes_of(components: Components, position: int, nodes: Mapping[str, str]) -> list[str]:
    """Find a component by its name, its bits in a booleanized graph, or else an unshared label."""
    name, label = components[position].name, components[position].label
    for ids in ([name], components.bit_names[position]):
        if all(node in nodes for node in ids):
            return list(ids)
    labelled = [node for node, text in nodes.items() if text == name or node == label]
    return labelled if len(labelled) == 1 else []
