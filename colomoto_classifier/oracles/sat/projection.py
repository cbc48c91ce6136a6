"""What a large classifier reads on the observed states, as diagrams instead of a list."""

from collections.abc import Sequence
from functools import cache
from itertools import count

from biodivine_aeon import Bdd, BddVariable, BddVariableSet

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.bdd import nodes_of, to_bdds, variables_in_order
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Code

_MOST_NODES = 300_000
_MOST_BITS = 400
_MOST_PHENOTYPES = 256


def point_sets(observed: Observed, read: Sequence[Literal]) -> dict[Code, BooleSet] | None:
    """Return the values that the literals take in each phenotype, or None if that is too hard."""
    circuit = observed.space.circuit.copy()
    if len(read) > _MOST_BITS:
        return None
    # New variables stand for the phenotype and the readings, and come first in the order.
    outputs = [*observed.phenotypes.literals, *read]
    kept = [circuit.variable() for _ in outputs]
    parts = [*circuit.conjuncts(observed.constraints), *map(circuit.equal, kept, outputs)]
    order = dict.fromkeys([*kept, *variables_in_order(circuit, parts)])
    names = {variable: f"x{variable}" for variable in order}
    variables = BddVariableSet(list(names.values()))
    ids, code_bits = variables.variable_ids(), len(observed.phenotypes.literals)
    try:
        shown = _eliminated(
            to_bdds(circuit, parts, variables, names, _MOST_NODES), ids[len(kept) :]
        )
    except InterruptedError:
        return None
    by_code: dict[Code, Bdd] = {(): shown}
    for variable in ids[:code_bits]:
        by_code = {
            (*code, value): part
            for code, bdd in by_code.items()
            for value in (0, 1)
            if not (part := bdd.r_restrict({variable: bool(value)})).is_false()
        }
        if len(by_code) > _MOST_PHENOTYPES:
            return None
    return {code: _as_point_set(bdd, code_bits, len(read)) for code, bdd in by_code.items()}


def _eliminated(parts: list[Bdd], hidden: list[BddVariable]) -> Bdd:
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
            add(_all_of(bucket).r_exists(hidden[index]))
        del cost[index]
    return _all_of([part for part, _ in pending.values()])


def _all_of(parts: list[Bdd]) -> Bdd:
    result, *others = sorted(parts, key=Bdd.node_count)
    for other in others:
        result = result.l_and(other, limit=_MOST_NODES)
    return result


def _as_point_set(bdd: Bdd, first_variable: int, bits: int) -> BooleSet:
    sets, nodes = Sets(bits), nodes_of(bdd)

    @cache
    def points(node: int, bit: int) -> BooleSet:
        if node == 0 or bit == bits:
            return sets.empty_set if node else sets.no_set
        variable, low, high = nodes[node]
        if variable != first_variable + bit:
            low = high = node
        return sets.node(bit, points(high, bit + 1), points(low, bit + 1))

    return points(len(nodes) - 1, 0)
