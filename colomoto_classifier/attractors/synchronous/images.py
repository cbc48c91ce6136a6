"""The synchronous attractors of one network as a BDD, for cycles of any length.

The image of a set is the set of its successors. Taking images of the reachable states again and
again leaves just those on cycles.
"""

from collections.abc import Sequence
from functools import cached_property, reduce
from math import isqrt

from biodivine_aeon import Bdd, BddVariable

from colomoto_classifier.attractors.reduction import Reduced
from colomoto_classifier.attractors.synchronous.cycles import SynchronousCycles
from colomoto_classifier.attractors.synchronous.periods import path_from
from colomoto_classifier.attractors.synchronous.unrolling import is_state
from colomoto_classifier.logic.bdd import NamedBits, both
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.graphs import close_together
from colomoto_classifier.logic.progress import report

_NODES_OF_A_CLUSTER = 1000


class Images:
    """A state of the core on a cycle chooses that cycle."""

    def __init__(self, network: Reduced, refusal: str) -> None:
        """`refusal` is the message of the error if a BDD grows too large."""
        self._circuit = circuit = network.circuit
        core = network.core
        order = close_together({bit: core.regulators[bit] for bit in [*core.bits, *core.inputs]})
        # With followers, the network's bits are a later state than the one that chooses.
        now = {bit: circuit.variable() if core.delay else bit for bit in core.bits}
        after = {bit: circuit.variable() for bit in core.bits}
        self._bits = NamedBits(
            circuit,
            [x for bit in order for x in ((now[bit], after[bit]) if bit in now else (bit,))],
            refusal,
        )
        self._renaming = [(self._bits.variable(after[b]), self._bits.variable(now[b])) for b in now]
        moving = [bit for bit in reversed(order) if bit in now]
        rules = circuit.substitute([network.rules[bit] for bit in moving], now)
        self._clusters = self._clustered(
            list(map(circuit.equal, map(after.__getitem__, moving), rules))
        )
        (start,) = circuit.substitute([network.start], now)
        self._cycles = self._on_cycles(self._bits.projection(start), network.reaches_all)
        self.choice = self._bits.literal(self._cycles)
        first = dict.fromkeys(network.rules, FALSE) | {bit: bit for bit in core.inputs} | now
        path = path_from(first, network, circuit)
        self._state = next(state for step, state in enumerate(path) if step == core.delay)

    def inside(self) -> Literal:
        return is_state(self._circuit, self._state)

    def can(self, function: Literal) -> Literal:
        return self._bits.literal(self._reached_from(self._cycles.l_and(self._holds(function))))

    def lowest(self, bits: Sequence[Literal]) -> list[Literal]:
        _, cycles_with_bit_on = self._lowest(list(map(self._holds, bits)))
        return list(map(self._bits.literal, cycles_with_bit_on))

    def count(self, condition: Literal) -> int:
        """Count the cycles that satisfy a condition made by `can`."""
        counted = self._one_state_of_each.l_and(self._bits.bdd(condition))
        return counted.cardinality() >> len(self._renaming)

    @cached_property
    def _one_state_of_each(self) -> Bdd:
        variables = self._bits.variables
        return self._lowest([variables.mk_literal(now, True) for _, now in self._renaming])[0]

    def _lowest(self, functions: Sequence[Bdd]) -> tuple[Bdd, list[Bdd]]:
        """Return the states of each cycle where the functions, as a binary number, are least.

        Also return, for each function, the cycles in whose least states it holds.
        """
        tied, values = self._cycles, []
        for function in functions:
            off = tied.l_and_not(function)
            with_off = self._cycles if off == tied else self._reached_from(off)
            values.append(self._cycles.l_and_not(with_off))
            tied = off.l_or(tied.l_and_not(with_off))
        return tied, values

    def _holds(self, function: Literal) -> Bdd:
        return self._bits.bdd(self._circuit.substitute([function], self._state)[0])

    def _on_cycles(self, start: Bdd, is_closed: bool) -> Bdd:
        states, steps = start if is_closed else self._reached_from(start), 0
        while (image := self._image(states)) != states:
            report("finding the states on cycles", steps := steps + 1)
            states = image
        return states

    def _reached_from(self, states: Bdd) -> Bdd:
        """Return all that the states reach."""
        new, steps = states, 0
        while not new.is_false():
            report("following the cycles", steps)
            # A long cycle adds few states at each step, so they join the large BDD in batches.
            batch = [new := self._image(new) for _ in range(1 + isqrt(steps))]
            steps += len(batch)
            new = new.l_and_not(states)
            states = self._bits.checked(states.l_or(reduce(Bdd.l_or, batch)))
        return states

    def _image(self, states: Bdd) -> Bdd:
        for relation, last_read in self._clusters:
            states = self._bits.checked(Bdd.apply_with_exists(states, relation, last_read, both))
        return states.rename(self._renaming)

    def _clustered(self, equations: Sequence[Literal]) -> list[tuple[Bdd, list[BddVariable]]]:
        """Return the transition relation in parts, each with the variables that it reads last."""
        parts: list[Bdd] = []
        for equation in map(self._bits.bdd, equations):
            try:
                parts[-1] = parts[-1].l_and(equation, limit=_NODES_OF_A_CLUSTER)
            except (IndexError, InterruptedError):
                parts.append(equation)
        left, clusters = {now for _, now in self._renaming}, []
        for number, part in reversed(list(enumerate(parts))):
            last_read = left & part.support_set() if number else left
            clusters.append((part, list(last_read)))
            left = left - last_read
        return clusters[::-1]


class CountedCycles(SynchronousCycles[Images]):
    """Cycles that are all held as BDDs, and so can be counted."""

    def count(self, condition: Literal) -> int:
        total = 0
        for number, part in enumerate(self._parts):
            digits = {x: TRUE if number >> k & 1 else FALSE for k, x in enumerate(self._digits)}
            total += part.count(self._circuit.substitute([condition], digits)[0])
        return total
