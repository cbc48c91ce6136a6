"""Which asynchronous attractors the start states reach.

Saturation on BDDs gives the answer, with the inputs as variables. It explores only the core of the
network, and each part of it that shares nothing but inputs with the rest has a BDD of its own.
Where such a BDD grows large, the most permissive reach is taken as an upper bound, random walks
confirm most of the attractors within it, and saturation is left with the inputs of the others.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from colomoto_classifier.attractors.asynchronous.saturation import StateGraph
from colomoto_classifier.attractors.asynchronous.steering import Values, unconfirmed
from colomoto_classifier.attractors.feedback import Feedback
from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.reach import reaches
from colomoto_classifier.attractors.reduction import Reduced, conjuncts_on
from colomoto_classifier.limits import MOST_CONFIRMED_BY_WALKS
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.cubes import any_row
from colomoto_classifier.logic.graphs import strong_components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_NODES_OF_A_SMALL_BDD = 1000


class _Part(NamedTuple):
    """Bits that move independently of all others, the inputs that they read, and their start."""

    bits: list[Literal]
    inputs: list[Literal]
    start: Literal


def reached_states(network: Reduced) -> Literal:
    """Return a function that holds on all states of the attractors reached, and on no other's."""
    if network.reaches_all:
        return network.start
    parts = _independent_parts(network, network.core.bits)
    return network.circuit.all_of([_unchanging(network), *(_saturated(network, p) for p in parts)])


def is_reached(
    mutant: Network, network: Reduced, attractors: Attractors, choice: Literal
) -> Literal:
    """Return 'the mutant's start reaches the chosen attractor, and the bits are a state of it'.

    Each minimal trap space that has the network's constants must hold just one attractor,
    and none may lie outside them. `choice` says that the chosen one is this mutant's.
    """
    circuit = network.circuit
    if network.reaches_all:
        return circuit.all_of([attractors.inside(), network.start])
    conditions = [attractors.inside(), _unchanging(network)]
    try:
        parts = _independent_parts(network, network.core.bits)
        conditions += [_saturated(network, part, _NODES_OF_A_SMALL_BDD) for part in parts]
    except InterruptedError:
        conditions.append(bound := reaches(mutant, network.start, attractors.can))
        candidates = _Candidates(network, attractors, [choice, bound])
        for part in _independent_parts(network, candidates.deciding_core()):
            in_doubt = candidates.inputs_in_doubt(part)
            rest = part._replace(start=circuit.all_of([part.start, in_doubt]))
            conditions.append(circuit.any_of([-in_doubt, _saturated(network, rest)]))
    return circuit.all_of(conditions)


def _unchanging(network: Reduced) -> Literal:
    """Return what the start says of the inputs alone, with the constants."""
    on_inputs = conjuncts_on(network.circuit, network.start, network.core.inputs)
    return network.circuit.all_of([*network.constants, *on_inputs])


def _saturated(network: Reduced, part: _Part, most_nodes: int | None = None) -> Literal:
    """Return the states of the part that are reached, less some that lie in no attractor."""
    if part.start == FALSE:
        return FALSE
    report("following the start")
    circuit, rules = network.circuit, network.rules
    flips = {bit: circuit.xor(bit, rules[bit]) for bit in [*part.bits, *part.inputs]}
    graph = StateGraph(circuit, flips)
    states = graph.closure(graph.bits.projection(part.start), True, most_nodes)
    may_oscillate = Feedback(circuit, {bit: rules[bit] for bit in flips}).may_oscillate
    for bit in part.bits:
        if bit not in may_oscillate:
            states = states.l_and_not(graph.bits.bdd(flips[bit]))
    return graph.bits.literal(states)


def _independent_parts(network: Reduced, core: Collection[Literal]) -> Iterator[_Part]:
    """Split some bits, which include their regulators, where neither rules nor start join them."""
    circuit, inputs = network.circuit, set(network.core.inputs)
    conjuncts = {part: circuit.support([part]) for part in circuit.conjuncts([network.start])}
    neighbours = defaultdict[Literal, list[Literal]](list)
    for group in [*([bit, *network.core.regulators[bit]] for bit in core), *conjuncts.values()]:
        moving = [bit for bit in group if bit not in inputs]
        for bit in moving:
            neighbours[bit].append(moving[0])
            neighbours[moving[0]].append(bit)
    for joined in map(set, strong_components(list(neighbours), neighbours.__getitem__)):
        start = circuit.all_of(p for p, read in conjuncts.items() if not joined.isdisjoint(read))
        bits = sorted(joined.intersection(core))
        read = inputs.intersection(circuit.support([start, *map(network.rules.__getitem__, bits)]))
        if bits or start not in (*joined, *(-bit for bit in joined)):
            yield _Part(bits, sorted(read), start)


class _Candidates:
    """The attractors within the upper bound, each as the values that its trap space allows."""

    def __init__(self, network: Reduced, attractors: Attractors, bound: Sequence[Literal]) -> None:
        self._network, self._attractors, self._bound = network, attractors, bound

    def deciding_core(self) -> list[Literal]:
        """Return the loops in which two can differ first, with the bits upstream of them.

        Two candidates that agree on these bits and the inputs are the same, so nothing else needs
        to be explored.
        """
        core, solver, deciding = self._network.core, Solver(), []
        first, second = self._encoded(solver), self._encoded(solver)
        for bits in [core.inputs, *core.loops]:
            differ = solver.differ(self._allows(first, bits), self._allows(second, bits))
            if bits is not core.inputs and solver.solve([differ]):
                deciding += bits
            solver.add([-differ])
        return core.upstream_of(deciding)

    def inputs_in_doubt(self, part: _Part) -> Literal:
        """Return the settings of the part's inputs with a candidate that no walk has reached."""
        if not part.bits:
            return TRUE
        solver, bits, targets = Solver(), [*part.bits, *part.inputs], list[Values]()
        allows = self._allows(self._encoded(solver), bits)
        while solver.solve():
            report("listing what the start may reach", len(targets))
            if len(targets) == MOST_CONFIRMED_BY_WALKS:
                return TRUE
            holding = solver.true_literals()
            solver.add([-x if x in holding else x for x in allows])
            values = zip(bits, allows[::2], allows[1::2], strict=True)
            targets.append({b: on in holding for b, off, on in values if {off, on} - holding})
        missed = unconfirmed(self._network, part.bits, part.inputs, part.start, targets)
        return any_row(
            self._network.circuit,
            (tuple(target[bit] for bit in part.inputs) for target in missed),
            lambda column, on: part.inputs[column] if on else -part.inputs[column],
        )

    def _encoded(self, solver: Solver) -> Encoding:
        encoding = Encoding(solver, self._network.circuit)
        encoding.require(self._bound, self._attractors.lazy)
        return encoding

    def _allows(self, encoding: Encoding, bits: Sequence[Literal]) -> list[int]:
        return encoding.literals([self._attractors.can(x) for bit in bits for x in (-bit, bit)])
