"""The synchronous attractors of one network as a circuit with a copy of the rules for each step."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice

from colomoto_classifier.attractors.reduction import Reduced, SymbolicState
from colomoto_classifier.attractors.synchronous.periods import Periods, path_from
from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal


def is_state(circuit: Circuit, state: SymbolicState) -> Literal:
    """Return 'the network's bits have these values'."""
    return circuit.all_of(map(circuit.equal, state, state.values()))


class Unrolled:
    """A start state chooses a cycle. Where all cycles are reached, a state of the cycle does."""

    def __init__(self, network: Reduced, periods: Periods) -> None:
        self._circuit = circuit = network.circuit
        self._starts_on_cycle = network.reaches_all
        longest = max(periods.lengths)
        first = {bit: network.fixed.get(bit, bit) for bit in network.rules}
        if network.reaches_all:
            path = list(islice(path_from(first, network, circuit), longest + 1))
            closes = circuit.any_of(is_state(circuit, path[p]) for p in sorted(periods.lengths))
            self.choice = circuit.all_of([network.start, closes])
            self.cycle = path[:longest]
        else:
            opened = first.keys() - network.fixed.keys() - set(network.core.inputs)
            first |= {bit: circuit.variable() for bit in sorted(opened)}
            (self.choice,) = circuit.substitute([network.start], first)
            arrival = periods.transient + network.core.delay
            self.cycle = list(
                islice(path_from(first, network, circuit), arrival, arrival + longest)
            )

    def inside(self) -> Literal:
        return TRUE if self._starts_on_cycle else is_state(self._circuit, self._at_any_step)

    def can(self, function: Literal) -> Literal:
        return self._circuit.any_of(self._along(function))

    def lowest(self, bits: Sequence[Literal]) -> list[Literal]:
        circuit, values = self._circuit, list[Literal]()
        tied = [TRUE] * len(self.cycle)
        for bit in bits:
            if len(set(steps := self._along(bit))) == 1:
                values.append(steps[0])
                continue
            off = [circuit.all_of([t, -x]) for t, x in zip(tied, steps, strict=True)]
            values.append(on := -circuit.any_of(off))
            tied = [
                circuit.any_of([x, circuit.all_of([t, on])]) for t, x in zip(tied, off, strict=True)
            ]
        return values

    def _along(self, function: Literal) -> list[Literal]:
        """Return the function at each step. A shorter cycle repeats its states."""
        if abs(function) in self.cycle[0]:
            return [state[function] if function > 0 else -state[-function] for state in self.cycle]
        return [self._circuit.substitute([function], state)[0] for state in self.cycle]

    @cached_property
    def _at_any_step(self) -> SymbolicState:
        """Return the state at a step that new variables choose."""
        circuit, states = self._circuit, self.cycle
        while len(states) > 1:
            is_odd = circuit.variable()
            pairs = zip(states[::2], [*states[1::2], states[-1]], strict=False)
            states = [
                {bit: circuit.if_else(is_odd, odd[bit], even[bit]) for bit in even}
                for even, odd in pairs
            ]
        return states[0]
