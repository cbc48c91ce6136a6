"""The synchronous attractors of all mutants as one constraint."""

from collections.abc import Sequence
from itertools import chain
from typing import Generic, Protocol, TypeVar

from colomoto_classifier.attractors.feedback import deciding_bits
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.reduction import Core
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.cubes import is_number


class OfOneMutant(Protocol):
    """The cycles of one network. Its `choice`, `inside` and `can` are as in `Attractors`."""

    choice: Literal

    def inside(self) -> Literal: ...

    def can(self, function: Literal) -> Literal: ...

    def lowest(self, bits: Sequence[Literal]) -> list[Literal]:
        """Return these bits in the state of the chosen cycle where they spell the least number."""


Part = TypeVar("Part", bound=OfOneMutant)


class SynchronousCycles(Generic[Part]):
    """The number of a mutant, and the choice among its cycles, choose one."""

    lazy = None

    def __init__(self, request: Request, by_mutant: Sequence[Part]) -> None:
        self._network, self._mutated, self._parts = request.network, request.mutated(), by_mutant
        self._circuit = circuit = request.network.circuit
        self._digits = [circuit.variable() for _ in range((len(by_mutant) - 1).bit_length())]
        self._is_mutant = [is_number(circuit, self._digits, n) for n in range(len(by_mutant))]

    def choices(self) -> list[Literal]:
        return self._guarded([part.choice for part in self._parts])

    def inside(self) -> Literal:
        return self._of_chosen([part.inside() for part in self._parts])

    def states(self, identified: bool) -> list[Literal]:
        return self._guarded([self._circuit.all_of([p.choice, p.inside()]) for p in self._parts])

    def can(self, function: Literal) -> Literal:
        if function in (TRUE, FALSE):
            return function
        return self._of_chosen([part.can(function) for part in self._parts])

    def identity(self) -> Identity:
        """Return the least state of the cycle, and the first mutant whose rules go round it.

        A steady state has the identity that it has among the steady states.
        """
        circuit, all_rules = self._circuit, [mutant.boolean_rules() for mutant in self._mutated]
        deciding = deciding_bits(self._network, self._mutated)
        cores = chain.from_iterable(Core(circuit, rules).bits for rules in all_rules)
        bits = list(dict.fromkeys([*deciding, *sorted(cores)]))
        by_mutant = []
        for number, (part, rules) in enumerate(zip(self._parts, all_rules, strict=True)):
            lowest = part.lowest(bits)
            moves = part.can(circuit.any_of(circuit.xor(bit, rules[bit]) for bit in bits))
            rest = [
                TRUE,
                *self._first_mutant(part, all_rules[: number + 1]),
                *lowest[len(deciding) :],
            ]
            by_mutant.append(
                [*lowest[: len(deciding)], *(circuit.all_of([moves, x]) for x in rest)]
            )
        literals = tuple(map(self._of_chosen, zip(*by_mutant, strict=True)))
        return Identity(literals[: len(deciding)], literals[len(deciding) :])

    def _first_mutant(
        self, part: Part, all_rules: Sequence[dict[Literal, Literal]]
    ) -> list[Literal]:
        """Return the number of the first mutant that agrees with the last all along its cycle."""
        circuit, own = self._circuit, all_rules[-1]
        digits = [FALSE] * len(self._digits)
        for number, rules in reversed(list(enumerate(all_rules))):
            differ = circuit.any_of(
                circuit.xor(own[b], rules[b]) for b in own if own[b] != rules[b]
            )
            agrees = -part.can(differ)
            digits = [
                circuit.if_else(agrees, TRUE if number >> k & 1 else FALSE, digit)
                for k, digit in enumerate(digits)
            ]
        return digits

    def _guarded(self, by_mutant: Sequence[Literal]) -> list[Literal]:
        return list(map(self._circuit.all_of, zip(self._is_mutant, by_mutant, strict=True)))

    def _of_chosen(self, by_mutant: Sequence[Literal]) -> Literal:
        if len(set(by_mutant)) == 1:
            return by_mutant[0]
        return self._circuit.any_of(self._guarded(by_mutant))
