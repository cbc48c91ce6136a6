"""Count steady states that are too many to list."""

from collections import Counter
from collections.abc import Collection

from colomoto_classifier.limits import MOST_BDD_NODES
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal
from colomoto_classifier.logic.network import Network


def count_by_bdd(network: Network, condition: Literal = TRUE) -> int | None:
    """Return how many steady states can satisfy a condition, or None if their BDD is too large."""
    circuit, rules = network.circuit, network.boolean_rules()
    values = _in_free_bits(network, rules)
    free = [bit for bit, value in values.items() if value == bit]
    condition, *targets = circuit.substitute([condition, *(rules[bit] for bit in free)], values)
    steady = circuit.all_of([*map(circuit.equal, free, targets), condition])
    return count_solutions(circuit, steady, free)


def count_solutions(
    circuit: Circuit, function: Literal, counted: Collection[Literal]
) -> int | None:
    """Return for how many values of some variables the function can hold; None past the limit."""
    bits = NamedBits.under(circuit, function, most_nodes=MOST_BDD_NODES)
    try:
        bdd = bits.for_some(bits.bdd(function), set(bits.order).difference(counted))
    except InterruptedError:
        return None
    return bdd.cardinality() << len(counted) >> len(bits.order)


def _in_free_bits(network: Network, rules: dict[Literal, Literal]) -> dict[Literal, Literal]:
    """Return each bit's steady value in terms of a few free ones, which cut every feedback loop."""
    circuit, values = network.circuit, dict[Literal, Literal]()
    waiting = {bit: set(circuit.support([rule])) for bit, rule in rules.items()}
    targets: dict[Literal, list[Literal]] = {bit: [] for bit in rules}
    for bit, regulators in waiting.items():
        for regulator in regulators:
            targets[regulator].append(bit)
    known = [bit for bit, regulators in waiting.items() if not regulators]
    while waiting:
        values |= zip(known, circuit.substitute([rules[bit] for bit in known], values), strict=True)
        if not known:
            uses = Counter(bit for regulators in waiting.values() for bit in regulators)
            known = [bit for bit in waiting if bit in waiting[bit]] or [
                max(uses, key=uses.__getitem__)
            ]
            values |= {bit: bit for bit in known}
        for bit in known:
            del waiting[bit]
        touched = [(t, bit) for bit in known for t in targets[bit] if t in waiting]
        for target, bit in touched:
            waiting[target].remove(bit)
        known = list(dict.fromkeys(target for target, _ in touched if not waiting[target]))
    return values
