"""Other tools' expression trees and decision diagrams as circuits, without recursion."""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from colomoto_classifier.logic.circuit import Circuit, Literal

Node = TypeVar("Node")
Value = TypeVar("Value")


def fold(
    root: Node,
    children_of: Callable[[Node], Sequence[Node]],
    combine: Callable[[Node, list[Value]], Value],
    key: Callable[[Node], Hashable] = id,
) -> Value:
    """Compute each node from its children's values, left to right, and a shared node once."""
    # The node is kept beside its value, so that its id cannot be given to another object.
    done: dict[Hashable, tuple[Node, Value]] = {}
    pending: list[tuple[Node, Sequence[Node] | None]] = [(root, None)]
    while pending:
        node, children = pending.pop()
        if children is not None:
            done[key(node)] = node, combine(node, [done[key(child)][1] for child in children])
        elif key(node) not in done:
            children = children_of(node)
            pending.append((node, children))
            pending += [(child, None) for child in reversed(children)]
    return done[key(root)][1]


def branch(circuit: Circuit, thresholds: Sequence[Literal], outcomes: Sequence[Literal]) -> Literal:
    """Return the function that is `outcomes[n]` when exactly n of the ascending thresholds hold."""
    result = outcomes[0]
    for threshold, below, outcome in zip(thresholds, outcomes[:-1], outcomes[1:], strict=True):
        if outcome != below:
            result = circuit.if_else(threshold, outcome, result)
    return result
