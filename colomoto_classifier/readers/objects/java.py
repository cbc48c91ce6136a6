"""Live bioLQM models and GINsim graphs, read from the JVM that biolqm or ginsim has started.

The rules are taken from bioLQM's decision diagrams. Its text exports would lose the levels, the
order, and the components that a reduction has set aside.
"""

import json
import re
import sys
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.saved import Change, NamedState, with_mutants, with_named_states
from colomoto_classifier.readers.trees import branch, fold

_MODEL = "org.colomoto.biolqm.LogicalModel"
_GRAPH = "org.ginsim.core.graph.regulatorygraph.RegulatoryGraph"
# bioLQM's notation: `A%0`, `A%1:2`, or `regulator:A%0`.
_CHANGE = re.compile(r"(?:([^,:%]+):)?([^,:%]+)%(-?[0-9]+)(?::(-?[0-9]+))?")


def read_java_object(source: Any) -> Network:
    from py4j.java_gateway import is_instance_of
    from py4j.protocol import Py4JError

    api = getattr(sys.modules.get("ginsim.gateway"), "japi", None)
    if api is None or api.java is None:
        raise ClassifierError("a Java object can be read only while biolqm or ginsim is running")
    try:
        if is_instance_of(api.java, source, _MODEL):
            return _read_model(source, api.java, shown_by_label=True)
        if is_instance_of(api.java, source, _GRAPH):
            return _read_graph(source, api)
        kind = source.getClass().getName()
    except Py4JError as error:
        cause = str(error).partition("\n")[0]
        raise ClassifierError(
            f"the Java object does not answer; after a restart, load it again ({cause})"
        ) from None
    raise ClassifierError(f"a Java {kind} is neither a bioLQM model nor a GINsim regulatory graph")


def _read_graph(graph: Any, api: Any) -> Network:
    network = _read_model(graph.getModel(), api.java, shown_by_label=False)
    perturbations = api.gs.associated(graph, "mutant", False) or []
    network = with_mutants(network, [(each.toString(), _changes(each)) for each in perturbations])
    saved = api.gs.associated(graph, "initialState", False)
    if saved is None:
        return network
    states, inputs = saved.getInitialStates(), saved.getInputConfigs()
    return with_named_states(network, map(_named_state, states), map(_named_state, inputs))


def _named_state(state: Any) -> NamedState:
    levels = [(node.getNodeID(), list(listed)) for node, listed in state.getMap().items()]
    return NamedState((state.getName() or "").strip(), levels)


def _changes(perturbation: Any) -> list[Change]:
    return [
        Change(target, int(low), int(high or low), regulator or None)
        for regulator, target, low, high in _CHANGE.findall(perturbation.getStringRepresentation())
    ]


def _read_model(model: Any, gateway: Any, shown_by_label: bool) -> Network:
    builder = NetworkBuilder()
    names = []
    for component in [*model.getComponents(), *model.getExtraComponents()]:
        names.append(component.getNodeID())
        label = (component.getName() or "").strip()
        builder.declare(names[-1], component.getMax(), label or None, shown_by_label)
    diagrams = _Diagrams(model.getMDDManager(), gateway, builder)
    roots = [*model.getLogicalFunctions(), *model.getExtraLogicalFunctions()]
    for name, root in zip(names, roots, strict=True):
        levels = range(1, builder.max_level(name) + 1)
        builder.set_rule(name, [diagrams.at_least(root, level) for level in levels])
    return replace(builder.build(), extra=tuple(range(len(model.getComponents()), len(names))))


class _Diagrams:
    """A model's decision diagrams. Each node is fetched once: a call to Java is a round trip."""

    def __init__(self, manager: Any, gateway: Any, builder: NetworkBuilder) -> None:
        self._manager, self._builder = manager, builder
        self._array_text = gateway.jvm.java.util.Arrays.toString
        # A leaf's number is the level that it stands for.
        self._leaves: int = manager.getLeafCount()
        self._names = {v.order: v.key.getNodeID() for v in manager.getAllVariables()}
        self._node = cache(self._fetch)

    def at_least(self, root: int, level: int) -> Literal:
        def children_of(node: int) -> Sequence[int]:
            return () if node < self._leaves else self._node(node)[1]

        def combine(node: int, outcomes: list[Literal]) -> Literal:
            if node < self._leaves:
                return TRUE if node >= level else FALSE
            regulator = self._node(node)[0]
            thresholds = [self._builder.at_least(regulator, k) for k in range(1, len(outcomes))]
            return branch(self._builder.circuit, thresholds, outcomes)

        return fold(root, children_of, combine, key=int)

    def _fetch(self, node: int) -> tuple[str, list[int]]:
        """Return the regulator that the node tests, and its child for each level."""
        regulator = self._names[self._manager.getNodeVariable(node).order]
        return regulator, json.loads(self._array_text(self._manager.getChildren(node)))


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
