"""A network and its start states, reduced to the bits that decide which attractor is reached."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from colomoto_classifier.attractors.reach import implied_bits
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.graphs import is_cyclic, strong_components
from colomoto_classifier.logic.network import Network

SymbolicState: TypeAlias = dict[Literal, Literal]
"""For each bit, its value as a function of some variables."""


class Core:
    """The feedback loops of a network, with everything upstream of them but the inputs.

    The other bits are followers. Under every kind of update, each attractor of the core and the
    inputs extends to exactly one attractor of the network.
    """

    def __init__(self, circuit: Circuit, rules: Mapping[Literal, Literal]) -> None:
        self.inputs = [bit for bit, rule in rules.items() if rule == bit]
        self.regulators = {bit: circuit.support([rule]) for bit, rule in rules.items()}
        moving = {bit for bit, rule in rules.items() if rule != bit}
        self._graph = graph = {
            bit: [b for b in self.regulators[bit] if b in moving] for bit in sorted(moving)
        }
        parts = list(strong_components(graph, graph.__getitem__))
        self.loops = [part for part in parts if is_cyclic(part, graph)]
        """The strongly connected components that have a cycle, each after those upstream of it."""
        self.bits = self.upstream_of(loop[0] for loop in self.loops)
        delays = dict.fromkeys(self.bits, 0)
        for bit, *_ in parts:
            if bit not in delays:
                delays[bit] = 1 + max(map(delays.__getitem__, graph[bit]), default=0)
        self.delay = max(delays.values(), default=0)
        """After this many synchronous steps, the followers no longer show how they started."""

    def upstream_of(self, bits: Iterable[Literal]) -> list[Literal]:
        """Return these bits and all that lead to them, but for the inputs."""
        return [bit for part in strong_components(bits, self._graph.__getitem__) for bit in part]


class Reduced:
    """The rules without the bits that stay constant, which changes no attractor that is reached."""

    def __init__(self, network: Network, start: Literal) -> None:
        self.circuit = circuit = network.circuit
        inputs = [bit for position in network.inputs() for bit in network.bits[position]]
        rules = network.boolean_rules() | {bit: bit for bit in inputs}
        self.reaches_all = set(inputs).issuperset(circuit.support([start]))
        """Whether the start gives only inputs, so that every attractor under them is reached."""
        fixed = _values_in(circuit, start)
        constants = (_percolated if self.reaches_all else _sustained)(circuit, rules, fixed)
        self.fixed = fixed | constants
        """The bits that have one value in all start states, as TRUE or FALSE."""
        self.rules = dict(zip(rules, circuit.substitute([*rules.values()], constants), strict=True))
        self.core = Core(circuit, self.rules)
        self.constants = [bit if value == TRUE else -bit for bit, value in constants.items()]
        """The values that hold in all states of the attractors reached, as literals."""
        self.start = circuit.all_of([start, *self.constants, *network.admissible()])


def reduced_mutants(request: Request) -> list[Reduced]:
    """Reduce each mutant. What `where` says of the inputs is added to its start."""
    circuit, reduced = request.network.circuit, []
    for mutant, start in zip(request.mutated(), request.starts(), strict=True):
        read = set(mutant.inputs()).intersection(mutant.read_by([request.where]))
        implied = implied_bits(mutant, request.where, sorted(read)) if read else {}
        values = [bit if on else -bit for bit, on in implied.items()]
        values += conjuncts_on(circuit, request.where, (b for p in read for b in mutant.bits[p]))
        reduced.append(Reduced(mutant, circuit.all_of([start, *values])))
    return reduced


def conjuncts_on(circuit: Circuit, condition: Literal, bits: Iterable[Literal]) -> list[Literal]:
    """Return the conjuncts of the condition that read only these bits."""
    allowed = set(bits)
    return [
        part for part in circuit.conjuncts([condition]) if allowed >= {*circuit.support([part])}
    ]


def _values_in(circuit: Circuit, condition: Literal) -> SymbolicState:
    """Return the value of each variable that is a conjunct of the condition, or whose NOT is."""
    parts = circuit.conjuncts([condition])
    fixed = (part for part in parts if part != FALSE and not circuit.operands[abs(part)])
    return {abs(part): TRUE if part > 0 else FALSE for part in fixed}


def _percolated(
    circuit: Circuit, rules: Mapping[Literal, Literal], inputs: SymbolicState
) -> SymbolicState:
    """Return the values that these inputs and the constant rules force on every attractor."""
    known, targets = dict(inputs), _targets(circuit, rules)
    pending = [bit for bit, rule in rules.items() if rule in (TRUE, FALSE)]
    pending += [target for bit in inputs for target in targets[bit]]
    for bit in pending:
        if bit not in known and abs(value := circuit.substitute([rules[bit]], known)[0]) == TRUE:
            known[bit] = value
            pending += targets[bit]
    return known


def _sustained(
    circuit: Circuit, rules: Mapping[Literal, Literal], start: SymbolicState
) -> SymbolicState:
    """Return the values of the start that keep each other, and so never change."""
    kept, targets, pending = dict(start), _targets(circuit, rules), dict.fromkeys(start)
    while pending:
        bit, _ = pending.popitem()
        if bit in kept and circuit.substitute([rules[bit]], kept) != [kept[bit]]:
            del kept[bit]
            pending |= dict.fromkeys(targets[bit])
    return kept


def _targets(circuit: Circuit, rules: Mapping[Literal, Literal]) -> dict[Literal, list[Literal]]:
    targets = {bit: list[Literal]() for bit in rules}
    for bit, rule in rules.items():
        for regulator in circuit.support([rule]):
            targets[regulator].append(bit)
    return targets
