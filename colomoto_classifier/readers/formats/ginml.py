"""GINsim's regulatory graphs, with the meaning that GINsim gives them.

A node's target comes from parameters, each for one exact set of active interactions, and from
expressions for the sets that no parameter covers.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.expression import parse
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.trees import branch
from colomoto_classifier.readers.xml_tree import Element

_Interaction: TypeAlias = tuple[str, int]
"""A regulator and a threshold."""
_Case: TypeAlias = frozenset[_Interaction]
"""The interactions that are active, all others being inactive."""

_OPERAND = re.compile(r"(.+?)(?:([:#])([0-9]{1,9}))?")
_NOT_GINSIM_SYNTAX = re.compile(r"&&|\|\||[~<>=\"`]")


def valid_id(identifier: str) -> str:
    """Return the name that GINsim gives a node with this id."""
    starts_well = identifier[:1].isalpha() or identifier.startswith("_")
    return re.sub(r"\W", "_", identifier if starts_well else "_" + identifier)


def read_ginml(root: Element) -> Network:
    graphs = root.find("graph")
    if not graphs or graphs[0].get("class") not in ("regulatory", ""):
        raise ClassifierError("it holds no regulatory graph, so it is not a GINsim model")
    builder = NetworkBuilder()
    nodes = {}
    for node in _nodes_in_order(graphs[0]):
        name, max_level = valid_id(node.require("id")), node.integer("maxvalue", 1)
        with located(node.place):
            builder.declare(name, max_level, node.get("name") or None, shown_by_label=False)
        nodes[name] = node
    interactions = _interactions_by_target(graphs[0], {n: builder.max_level(n) for n in nodes})

    dropped: list[str] = []
    for name, node in nodes.items():
        if not node.flag("input"):
            regulators = _Regulators(builder, interactions[name])
            parameters = _parameters(node, regulators)
            expressions = _expressions(node, regulators, dropped)
            if (level := max([0, *parameters.values(), *expressions])) > builder.max_level(name):
                raise node.error(f"a rule of {name} gives level {level}, above its maxvalue")
            targets = _targets(builder.max_level(name), parameters, expressions, regulators)
            builder.set_rule(name, targets)
    if dropped:
        warn(f"invalid expressions are left out, as in GINsim: {listing(dropped)}")
    return builder.build()


def input_names(root: Element) -> set[str]:
    """Return the names of the nodes that the graph marks as inputs."""
    return {valid_id(node.get("id")) for node in root.find("graph", "node") if node.flag("input")}


def _nodes_in_order(graph: Element) -> list[Element]:
    nodes = graph.find("node")
    ranks = {valid_id(name): rank for rank, name in enumerate(graph.get("nodeorder").split())}
    if ranks.keys() == {valid_id(node.require("id")) for node in nodes}:
        nodes.sort(key=lambda node: ranks[valid_id(node.require("id"))])
    return nodes


def _interactions_by_target(
    graph: Element, max_levels: Mapping[str, int]
) -> dict[str, list[tuple[str, _Interaction]]]:
    """Return the interactions on each node, each with the id that parameters call it by."""
    interactions: dict[str, list[tuple[str, _Interaction]]] = {name: [] for name in max_levels}
    linked, too_high = set(), []
    for edge in graph.find("edge"):
        regulator, target = valid_id(edge.require("from")), valid_id(edge.require("to"))
        for role, name in (("regulator", regulator), ("target", target)):
            if name not in max_levels:
                raise edge.error(f"unknown {role} {excerpt(name)}: no node has this id")
        for identifier, threshold in _thresholds(edge):
            if threshold > max_levels[regulator]:
                # GINsim resets the first interaction between two nodes, and fails on a later one.
                is_first = (regulator, target) not in linked
                outcome = "read as 1, as in GINsim" if is_first else "never reached"
                too_high.append(f"{regulator} on {target} ({threshold}, {outcome})")
                threshold = 1 if is_first else threshold
            linked.add((regulator, target))
            interactions[target].append((identifier, (regulator, threshold)))
    if too_high:
        warn(f"a threshold is above its regulator's highest level: {listing(too_high)}")
    return interactions


def _thresholds(edge: Element) -> list[tuple[str, int]]:
    levels = [edge.whole_number(effect.partition(":")[0]) for effect in edge.get("effects").split()]
    if not levels:
        return [(edge.get("id"), edge.integer("minvalue", 1))]
    return [(f"{edge.get('id')}:{level}", level) for level in levels]


class _Regulators:
    """The regulators of one node, and the scope of its expressions."""

    def __init__(
        self, builder: NetworkBuilder, interactions: Sequence[tuple[str, _Interaction]]
    ) -> None:
        self._builder, self.circuit = builder, builder.circuit
        self._by_id = dict(interactions)
        thresholds = defaultdict(set)
        for _, (regulator, threshold) in interactions:
            thresholds[regulator].add(threshold)
        self._thresholds = {name: sorted(levels) for name, levels in thresholds.items()}

    def interaction(self, identifier: str) -> _Interaction | None:
        spellings = (identifier, identifier.rpartition(":")[0], identifier.rpartition("#")[0])
        return next((self._by_id[text] for text in spellings if text and text in self._by_id), None)

    def any_case(self, cases: Collection[_Case]) -> Literal:
        """Return 'one of the cases applies' as a decision diagram, in which equal parts merge."""
        # The diagram is built from its last regulator up, joining cases that differ only in it.
        outcomes = dict.fromkeys(cases, TRUE)
        for regulator, thresholds in reversed(self._thresholds.items()):
            own = [(regulator, threshold) for threshold in thresholds]
            groups: dict[_Case, list[Literal]] = {}
            for case, outcome in outcomes.items():
                active = [rank for rank, interaction in enumerate(own, 1) if interaction in case]
                if len(active) < 2:
                    rest = case.difference(own) if active else case
                    groups.setdefault(rest, [FALSE] * (len(own) + 1))[sum(active)] = outcome
            reached = [self._builder.at_least(*interaction) for interaction in own]
            outcomes = {rest: branch(self.circuit, reached, row) for rest, row in groups.items()}
        return outcomes.get(frozenset(), FALSE)

    def knows(self, name: str) -> bool:
        """Take every word for a name: GINsim has no `true`, `and` or `not`."""
        return True

    def max_level(self, name: str) -> int:
        return 1

    def at_least(self, name: str, level: int) -> Literal:
        operand = _OPERAND.fullmatch(name)
        if not operand or (regulator := valid_id(operand[1])) not in self._thresholds:
            raise ClassifierError(f"{excerpt(name)} is no regulator")
        thresholds = self._thresholds[regulator]
        if not operand[2]:
            return self._builder.at_least(regulator, thresholds[0])
        number = int(operand[3])
        choices = thresholds if operand[2] == ":" else range(1, len(thresholds) + 1)
        if number not in choices:
            raise ClassifierError(f"{excerpt(name)} is no interaction")
        own, *higher = thresholds[choices.index(number) :]
        next_reached = self._builder.at_least(regulator, higher[0]) if higher else FALSE
        return self.circuit.all_of([self._builder.at_least(regulator, own), -next_reached])


def _parameters(node: Element, regulators: _Regulators) -> dict[_Case, int]:
    levels: dict[_Case, int] = {}
    if basal := node.integer("basevalue", 0):
        levels[frozenset()] = basal
    for parameter in node.find("parameter"):
        case = set()
        for identifier in parameter.get("idActiveInteractions").split():
            if not (interaction := regulators.interaction(identifier)):
                raise parameter.error(
                    f"unknown regulator in a parameter of {node.get('id')}: "
                    f"no edge to it has the id {excerpt(identifier)}"
                )
            case.add(interaction)
        levels.setdefault(frozenset(case), parameter.integer("val"))
    return levels


def _expressions(node: Element, regulators: _Regulators, dropped: list[str]) -> dict[int, Literal]:
    """Return the condition of each level, and add the invalid expressions to `dropped`."""
    conditions = {}
    for level, value in {value.integer("val"): value for value in node.find("value")}.items():
        alternatives = []
        for expression in value.find("exp"):
            try:
                if foreign := _NOT_GINSIM_SYNTAX.search(expression.get("str")):
                    raise ClassifierError(f"unexpected {foreign[0]!r}")
                alternatives.append(parse(expression.get("str"), regulators))
            except ClassifierError as error:
                dropped.append(f"{expression.place}, rule of {node.get('id')} ({error})")
        if alternatives:
            conditions[level] = regulators.circuit.any_of(alternatives)
    return conditions


def _targets(
    max_level: int,
    parameters: Mapping[_Case, int],
    expressions: Mapping[int, Literal],
    regulators: _Regulators,
) -> list[Literal]:
    circuit = regulators.circuit
    uncovered = -regulators.any_case(parameters) if expressions else TRUE
    targets = []
    for level in range(1, max_level + 1):
        cases = [case for case, value in parameters.items() if value >= level]
        # Where the expressions of two levels hold at once, neither counts.
        no_other_level = [-holds for other, holds in expressions.items() if other != level]
        expressed = circuit.all_of([expressions.get(level, FALSE), uncovered, *no_other_level])
        targets.append(circuit.any_of([regulators.any_case(cases), expressed]))
    return targets


FORMAT = Format(lambda file: file.is_xml("gxl"), lambda file: read_ginml(file.xml))
