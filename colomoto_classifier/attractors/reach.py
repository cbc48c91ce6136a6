"""The attractors that lie in the smallest trap space around some start state.

That trap space holds all that any order of updates can reach. It is found by widening: a bit
takes both values once its rule can give the other one. The start stays a set of variables, and
the rounds of widening are unrolled into the circuit, one feedback loop at a time.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.subspace import Allows, Subspace
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.graphs import is_cyclic, strong_components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

MEANING = (
    "whatever any order of updates can reach, and perhaps more: all in the smallest trap space "
    "around a start state"
)


def within_reach(request: Request, attractors: Attractors) -> Attractors:
    """Keep those of some steady states or minimal trap spaces that the request's start reaches."""
    if request.start == TRUE:
        return attractors
    pairs = zip(request.mutated(), request.starts(), strict=True)
    reached = [reaches(mutant, start, attractors.can) for mutant, start in pairs]
    return Reached(request.network, attractors, reached)


def reaches(network: Network, start: Literal, can: Callable[[Literal], Literal]) -> Literal:
    """Return 'new variables are a start state, and its trap space holds the chosen attractor'."""
    circuit = network.circuit
    implied = implied_bits(network, start, network.read_by([start]))
    inputs = {bit for position in network.inputs() for bit in network.bits[position]}

    def initial(bit: Literal) -> Literal:
        if bit in implied:
            return TRUE if implied[bit] else FALSE
        # An input keeps its level, so the attractor tells what it started at.
        return can(bit) if bit in inputs else circuit.variable()

    state = {bit: initial(bit) for bits in network.bits for bit in bits}
    is_start = circuit.all_of(circuit.substitute([start, *network.admissible()], state))
    around = _trap_space_around(network, state, is_start)
    inside = (
        circuit.any_of([-can(value), allowed])
        for bit, allows in around.items()
        for value, allowed in zip((-bit, bit), allows, strict=True)
    )
    return circuit.all_of([is_start, *inside])


def _trap_space_around(
    network: Network, state: Mapping[Literal, Literal], is_start: Literal
) -> dict[Literal, Allows]:
    circuit, rules = network.circuit, network.boolean_rules()
    regulators = {bit: circuit.support([rule]) for bit, rule in rules.items()}
    subspace = Subspace(circuit, rules, set(rules))
    allows = {bit: Allows(-value, value) for bit, value in state.items()}
    encoding = Encoding(Solver(), circuit)
    encoding.require([is_start])

    def widened(bit: Literal) -> Allows:
        known = {
            variable: value
            for regulator in regulators[bit]
            for variable, value in zip(subspace.allows[regulator], allows[regulator], strict=True)
        }
        zero, one = circuit.substitute(subspace.gives(rules[bit]), known)
        return Allows(circuit.any_of([-state[bit], zero]), circuit.any_of([state[bit], one]))

    def is_new(now: Literal, before: Literal) -> bool:
        return now != before and encoding.solver.solve(encoding.literals([now, -before]))

    done = 0
    for bits in strong_components(rules, regulators.__getitem__):
        report("following the start", done, len(rules))
        done += len(bits)
        if not is_cyclic(bits, regulators):
            allows[bits[0]] = widened(bits[0])
            continue
        # A bit gets new gates only if they widen it for some start, which keeps the rounds few.
        pending = dict.fromkeys(bits)
        targets: dict[Literal, list[Literal]] = {bit: [] for bit in bits}
        for bit in bits:
            for regulator in filter(targets.__contains__, regulators[bit]):
                targets[regulator].append(bit)
        while pending:
            del pending[bit := next(iter(pending))]
            pairs = zip(widened(bit), allows[bit], strict=True)
            wider = Allows(*(now if is_new(now, before) else before for now, before in pairs))
            if wider != allows[bit]:
                allows[bit] = wider
                pending |= dict.fromkeys(targets[bit])
    return allows


class Reached:
    """Some attractors, each with the condition that its mutant's start reaches it."""

    def __init__(self, network: Network, attractors: Attractors, reached: Sequence[Literal]):
        self._circuit, self._attractors, self._reached = network.circuit, attractors, reached
        self.lazy, self.inside = attractors.lazy, attractors.inside
        self.can, self.identity = attractors.can, attractors.identity

    def choices(self) -> list[Literal]:
        return self._if_reached(self._attractors.choices())

    def states(self, identified: bool) -> list[Literal]:
        return self._if_reached(self._attractors.states(identified))

    def _if_reached(self, by_mutant: Sequence[Literal]) -> list[Literal]:
        return list(map(self._circuit.all_of, zip(by_mutant, self._reached, strict=True)))


def implied_bits(network: Network, where: Literal, positions: Iterable[int]) -> dict[Literal, int]:
    """Return the bits of these components to which the condition leaves only one value."""
    solver = Solver()
    encoding = Encoding(solver, network.circuit)
    encoding.require([where, *network.admissible()])
    bits = [bit for position in positions for bit in network.bits[position]]
    return {
        bit: value
        for bit, literal in zip(bits, encoding.literals(bits), strict=True)
        for value, opposite in ((0, literal), (1, -literal))
        if not solver.solve([opposite])
    }


def driven_by_inputs(network: Network) -> set[int]:
    """Return the inputs, and the components that only inputs drive, without any feedback."""
    settled, regulators = set(network.inputs()), network.regulators()
    while new := {p for p, r in enumerate(regulators) if p not in settled and settled >= set(r)}:
        settled |= new
    return settled
