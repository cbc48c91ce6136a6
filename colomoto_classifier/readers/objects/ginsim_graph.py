"""The nodes of a live GINsim graph, and GINsim's way to colour them."""

import sys
from collections.abc import Collection
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.plumbing.foreign import is_instance

_GRAPH = "org.ginsim.core.graph.regulatorygraph.RegulatoryGraph"


def graph_nodes(graph: Any) -> dict[str, str]:
    """Return the label of each node by its id, in the graph's order."""
    api = getattr(sys.modules.get("ginsim.gateway"), "japi", None)
    if api and api.java and is_instance(graph, "py4j.java_gateway", "JavaObject"):
        from py4j.java_gateway import is_instance_of
        from py4j.protocol import Py4JError

        try:
            if is_instance_of(api.java, graph, _GRAPH):
                return {n.getId(): (n.getName() or "").strip() for n in graph.getNodeOrder()}
        except Py4JError:
            raise ClassifierError(
                "the GINsim graph does not answer; after a restart, load it again"
            ) from None
    raise ClassifierError("expected a GINsim graph, from ginsim.load or biolqm.to_ginsim")


def filled(graph: Any, ids: Collection[str], colour: tuple[int, int, int]) -> Any:
    """Return a style that fills these nodes, and leaves the others white."""
    style = sys.modules["ginsim"].lrg_style(graph)
    style.setState(bytes(node in ids for node in graph_nodes(graph)))
    style.mapState2Color(0, 255, 255, 255)
    style.mapState2Color(1, *colour)
    return style
