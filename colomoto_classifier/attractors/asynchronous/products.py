"""Asynchronous attractors as a constraint, where each minimal trap space holds just one."""

from collections import defaultdict
from collections.abc import Sequence

from colomoto_classifier.attractors.asynchronous.factors import Factors
from colomoto_classifier.attractors.asynchronous.small_bdd import SmallBdd
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import is_number
from colomoto_classifier.logic.network import Network


class ProductAttractors:
    """Attractors as products of factors. A trap space and a mutant's number choose an attractor."""

    def __init__(
        self,
        network: Network,
        mutated: Sequence[Network],
        factors: Sequence[Factors],
        given: Sequence[Sequence[Literal]],
    ) -> None:
        """For each mutant, its `factors` are known where the `given` values hold."""
        self._network, self._circuit = network, network.circuit
        self._spaces = spaces = TrapSpaces(network, mutated)
        self.lazy = spaces.lazy
        circuit = network.circuit
        digits = [circuit.variable() for _ in range((len(mutated) - 1).bit_length())]
        self._choices: list[Literal] = []
        self._factors: list[tuple[Literal, SmallBdd]] = []
        for number, choice in enumerate(spaces.choices()):
            is_mutant = is_number(circuit, digits, number)
            values = map(spaces.can, given[number])
            self._choices.append(circuit.all_of([is_mutant, choice, *values]))
            for factor, condition in factors[number].conditions(circuit, spaces.can).items():
                self._factors.append((circuit.all_of([is_mutant, condition]), factor.states))
        self._binding = defaultdict[Literal, list[int]](list)
        for index, (_, states) in enumerate(self._factors):
            for bit in states.support:
                self._binding[bit].append(index)

    def choices(self) -> list[Literal]:
        return self._choices

    def inside(self) -> Literal:
        circuit = self._circuit
        bound = (circuit.any_of([-has, states.literal(circuit)]) for has, states in self._factors)
        return circuit.all_of([self._spaces.inside(), *bound])

    def states(self, identified: bool) -> list[Literal]:
        inside = self.inside()
        return [self._circuit.all_of([choice, inside]) for choice in self._choices]

    def can(self, function: Literal) -> Literal:
        circuit, network = self._circuit, self._network
        if self._binding.keys().isdisjoint(circuit.support([function])):
            return self._spaces.can(function)
        is_level = network.admissible(network.read_by([function]))
        return self._can(SmallBdd.of(circuit, circuit.all_of([function, *is_level])), 0, {})

    def identity(self) -> Identity:
        """Return that of the trap space. It tells mutants apart only if there is no factor."""
        return self._spaces.identity()

    def _can(self, function: SmallBdd, first: int, known: dict[object, Literal]) -> Literal:
        """Return `can`, with a branch for each factor from `first` on that the function reads."""
        if (function, first) not in known:
            can = function.holds_somewhere(self._circuit, self._spaces.can)
            indices = {
                i for bit in function.support for i in self._binding.get(bit, ()) if i >= first
            }
            for index in sorted(indices, reverse=True):
                has, states = self._factors[index]
                if (rest := function.for_some_of(states)) != function.for_some(states.support):
                    can = self._circuit.if_else(has, self._can(rest, index + 1, known), can)
            known[function, first] = can
        return known[function, first]
