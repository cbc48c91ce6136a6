"""Between circuits and AEON's binary decision diagrams."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial, reduce

from biodivine_aeon import Bdd, BddVariableSet

from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal


def to_bdds(
    circuit: Circuit,
    roots: Sequence[Literal],
    variables: BddVariableSet,
    names: Mapping[Literal, str],
    most_nodes: int | None = None,
) -> list[Bdd]:
    """Return the roots as BDDs; AEON raises `InterruptedError` past `most_nodes`."""
    both = partial(Bdd.l_and, limit=most_nodes)
    return circuit.translate(
        roots,
        lambda bit: variables.mk_literal(names[bit], True),
        lambda operands: reduce(both, operands) if operands else variables.mk_true(),
        Bdd.l_not,
    )


def variables_in_order(circuit: Circuit, roots: Iterable[Literal]) -> list[Literal]:
    """Return the variables under the roots, such that those used together lie together."""
    seen, order, pending = {TRUE}, [], list(roots)
    while pending:
        if (node := abs(pending.pop())) not in seen:
            seen.add(node)
            pending += circuit.operands[node]
            if not circuit.operands[node]:
                order.append(node)
    return order


def rule_to_bdd(circuit: Circuit, rule: Literal, names: Mapping[Literal, str]) -> Bdd:
    """Return one function as a BDD with a variable order of its own."""
    variables = BddVariableSet([names[bit] for bit in variables_in_order(circuit, [rule])])
    return to_bdds(circuit, [rule], variables, names)[0]


def nodes_of(bdd: Bdd) -> list[tuple[int, ...]]:
    """Return each node as (variable, low, high): false, true, then children before parents."""
    return [tuple(map(int, node.split(","))) for node in bdd.data_string().strip("|").split("|")]


def to_literal(bdd: Bdd, circuit: Circuit, bits: Mapping[str, Literal]) -> Literal:
    """Add a BDD to a circuit, one branch for each node."""
    names, nodes = bdd.__ctx__().variable_names(), nodes_of(bdd)
    literals = [FALSE, TRUE][: len(nodes)]
    for variable, low, high in nodes[2:]:
        literals.append(circuit.if_else(bits[names[variable]], literals[high], literals[low]))
    return literals[-1]
