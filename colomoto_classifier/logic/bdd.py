"""Between circuits and AEON's binary decision diagrams."""

from collections.abc import Mapping, Sequence
from functools import reduce

from biodivine_aeon import Bdd, BddVariableSet

from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal


def to_bdds(
    circuit: Circuit,
    roots: Sequence[Literal],
    variables: BddVariableSet,
    names: Mapping[Literal, str],
) -> list[Bdd]:
    return circuit.translate(
        roots,
        lambda bit: variables.mk_literal(names[bit], True),
        lambda operands: reduce(Bdd.l_and, operands) if operands else variables.mk_true(),
        Bdd.l_not,
    )


def rule_to_bdd(circuit: Circuit, rule: Literal, names: Mapping[Literal, str]) -> Bdd:
    """Return one function as a BDD of its own, where variables used together lie together."""
    seen, order, pending = {TRUE}, [], [rule]
    while pending:
        if (node := abs(pending.pop())) not in seen:
            seen.add(node)
            pending += circuit.operands[node]
            if not circuit.operands[node]:
                order.append(names[node])
    return to_bdds(circuit, [rule], BddVariableSet(order), names)[0]


def to_literal(bdd: Bdd, circuit: Circuit, bits: Mapping[str, Literal]) -> Literal:
    """Add a BDD to a circuit, one branch for each node."""
    names = bdd.__ctx__().variable_names()
    # The nodes read 'variable,low,high'. Children come first, after the terminals 0 and 1.
    nodes = bdd.data_string().strip("|").split("|")
    literals = [FALSE, TRUE][: len(nodes)]
    for node in nodes[2:]:
        variable, low, high = map(int, node.split(","))
        literals.append(circuit.if_else(bits[names[variable]], literals[high], literals[low]))
    return literals[-1]
