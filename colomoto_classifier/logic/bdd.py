"""Between circuits and AEON's binary decision diagrams."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce
from itertools import count
from typing import TypeVar

from biodivine_aeon import Bdd, BddVariable, BddVariableSet

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_BDD_NODES
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal

Key = TypeVar("Key")
Value = TypeVar("Value")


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


def nodes_of(bdd: Bdd) -> list[tuple[int, ...]]:
    """Return each node as (variable, low, high): false, true, then children before parents."""
    return [tuple(map(int, node.split(","))) for node in bdd.data_string().strip("|").split("|")]


def fold_bdd(
    bdd: Bdd,
    keys: Sequence[Key] | Mapping[int, Key],
    if_false: Value,
    if_true: Value,
    branch: Callable[[Key, Value, Value], Value],
) -> Value:
    """Compute a value for each node, from its variable's key and its low and high children."""
    nodes = nodes_of(bdd)
    values = [if_false, if_true][: len(nodes)]
    for variable, low, high in nodes[2:]:
        values.append(branch(keys[variable], values[low], values[high]))
    return values[-1]


def to_literal(
    bdd: Bdd, circuit: Circuit, bits: Sequence[Literal] | Mapping[int, Literal]
) -> Literal:
    """Add a BDD to a circuit, given the bit of each of its variables."""
    return fold_bdd(bdd, bits, FALSE, TRUE, lambda bit, low, high: circuit.if_else(bit, high, low))


def both(left: bool | None, right: bool | None) -> bool | None:
    """AND, as AEON's fused operations take it: None stands for a BDD that is no constant."""
    return False if left is False or right is False else left and right


def eliminated(parts: list[Bdd], hidden: list[BddVariable], most_nodes: int) -> Bdd:
    """Return the AND of the parts with the hidden variables quantified away, cheapest first."""
    pending: dict[int, tuple[Bdd, list[int]]] = {}
    cost, numbers = dict.fromkeys(range(len(hidden)), 0), count()
    users: list[list[int]] = [[] for _ in hidden]
    index_of = {variable: index for index, variable in enumerate(hidden)}

    def add(part: Bdd) -> None:
        number, size = next(numbers), part.node_count()
        support = [index_of[variable] for variable in part.support_set() if variable in index_of]
        pending[number] = part, support
        for index in support:
            users[index].append(number)
            cost[index] += size

    def take(number: int) -> Bdd:
        part, support = pending.pop(number)
        for index in support:
            cost[index] -= part.node_count()
        return part

    for part in parts:
        add(part)
    while cost:
        index = min(cost, key=cost.__getitem__)
        if bucket := [take(number) for number in users[index] if number in pending]:
            add(_all_of(bucket, most_nodes).r_exists(hidden[index]))
        del cost[index]
    return _all_of([part for part, _ in pending.values()], most_nodes)


def _all_of(parts: list[Bdd], most_nodes: int) -> Bdd:
    result, *others = sorted(parts, key=Bdd.node_count)
    for other in others:
        result = result.l_and(other, limit=most_nodes)
    return result


class NamedBits:
    """Some variables of a circuit as those of BDDs, in this order from the top.

    Past `most_nodes`, AEON raises `InterruptedError`. With a `refusal`, a BDD that grows too large
    is a `ClassifierError` with that message instead.
    """

    def __init__(
        self,
        circuit: Circuit,
        order: Iterable[Literal],
        refusal: str = "",
        most_nodes: int | None = None,
    ) -> None:
        self._circuit, self._refusal, self.order = circuit, refusal, list(order)
        self._most_nodes = most_nodes or (MOST_BDD_NODES if refusal else None)
        self.variables = BddVariableSet(list(map(self.name, self.order)))
        self._ids = dict(zip(self.order, self.variables.variable_ids(), strict=True))

    @classmethod
    def under(
        cls, circuit: Circuit, function: Literal, refusal: str = "", most_nodes: int | None = None
    ) -> "NamedBits":
        """Return the variables of one function, in an order that suits it."""
        return cls(circuit, variables_in_order(circuit, [function]), refusal, most_nodes)

    @staticmethod
    def name(bit: Literal) -> str:
        return f"x{bit}"

    def variable(self, bit: Literal) -> BddVariable:
        return self._ids[bit]

    def bit(self, variable: BddVariable) -> Literal:
        return self.order[int(variable)]

    def bdd(self, function: Literal) -> Bdd:
        return self.bdds([function])[0]

    def bdds(self, functions: Sequence[Literal]) -> list[Bdd]:
        variables, conjoined = self.variables, partial(Bdd.l_and, limit=self._most_nodes)
        try:
            return self._circuit.translate(
                functions,
                lambda bit: variables.mk_literal(self._ids[bit], True),
                lambda operands: reduce(conjoined, operands) if operands else variables.mk_true(),
                Bdd.l_not,
            )
        except InterruptedError:
            if self._refusal:
                raise ClassifierError(self._refusal) from None
            raise

    def cube(self, values: Mapping[Literal, bool]) -> Bdd:
        return self.variables.mk_conjunctive_clause({self._ids[b]: on for b, on in values.items()})

    def for_some(self, bdd: Bdd, bits: Iterable[Literal]) -> Bdd:
        """Return 'it holds for some values of these bits'."""
        variables = list(map(self.variable, bits))
        return bdd.r_exists(variables) if variables else bdd

    def projection(self, function: Literal) -> Bdd:
        """Return 'the function holds for some values of the variables that are not among these'."""
        others = [bit for bit in self._circuit.support([function]) if bit not in self._ids]
        if not others:
            return self.bdd(function)
        own = NamedBits.under(self._circuit, function, self._refusal, self._most_nodes)
        return self.bdd(own.literal(own.for_some(own.bdd(function), others)))

    def literal(self, bdd: Bdd) -> Literal:
        return to_literal(bdd, self._circuit, self.order)

    def checked(self, bdd: Bdd) -> Bdd:
        if bdd.node_count() > MOST_BDD_NODES:
            raise ClassifierError(self._refusal)
        return bdd
