"""Between circuits and AEON's binary decision diagrams."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial, reduce

from biodivine_aeon import Bdd, BddVariable, BddVariableSet

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal

_MOST_NODES = 1_000_000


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


def both(left: bool | None, right: bool | None) -> bool | None:
    """AND, as AEON's fused operations take it: None stands for a BDD that is no constant."""
    return False if left is False or right is False else left and right


class NamedBits:
    """Some variables of a circuit as those of BDDs, in this order from the top.

    A BDD that grows too large is refused with a `ClassifierError` that has the given message.
    """

    def __init__(self, circuit: Circuit, order: Sequence[Literal], refusal: str) -> None:
        self._circuit, self._refusal = circuit, refusal
        self._names = {bit: f"x{bit}" for bit in order}
        self._bits = {name: bit for bit, name in self._names.items()}
        self.variables = BddVariableSet(list(self._bits))
        self._ids = dict(zip(order, self.variables.variable_ids(), strict=True))

    def variable(self, bit: Literal) -> BddVariable:
        return self._ids[bit]

    def bdd(self, function: Literal) -> Bdd:
        try:
            return to_bdds(self._circuit, [function], self.variables, self._names, _MOST_NODES)[0]
        except InterruptedError:
            raise ClassifierError(self._refusal) from None

    def projection(self, function: Literal) -> Bdd:
        """Return 'the function holds for some values of the variables that are not among these'."""
        circuit = self._circuit
        others = [bit for bit in variables_in_order(circuit, [function]) if bit not in self._names]
        if not others:
            return self.bdd(function)
        own = NamedBits(circuit, variables_in_order(circuit, [function]), self._refusal)
        return self.bdd(own.literal(own.bdd(function).r_exists(list(map(own.variable, others)))))

    def literal(self, bdd: Bdd) -> Literal:
        return to_literal(bdd, self._circuit, self._bits)

    def checked(self, bdd: Bdd) -> Bdd:
        if bdd.node_count() > _MOST_NODES:
            raise ClassifierError(self._refusal)
        return bdd
