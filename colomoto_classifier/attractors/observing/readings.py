"""What one observation is: a state of an attractor, or the ranges of a whole attractor."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain

from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.ranges import OSCILLATING, WORDS, Ranges, range_components
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.space import Space


class Snapshots:
    """An observation is a state that satisfies `where`."""

    def __init__(self, request: Request, attractors: Attractors) -> None:
        self.request, self.attractors, self._circuit = request, attractors, request.network.circuit

    @property
    def space(self) -> Space:
        return self.request.space

    @property
    def is_by_attractor(self) -> bool:
        """Whether the phenotype is a function of the chosen attractor, and not of the state."""
        return self.request.is_by_attractor

    def by_mutant(self) -> list[Literal]:
        return self.attractors.states(self.is_by_attractor)

    def conditions(self) -> list[Literal]:
        return [self.request.where, *self.request.network.admissible()]

    def phenotypes(self) -> Phenotypes:
        asked = self.request.phenotypes
        if not self.request.is_by_attractor:
            return asked
        base, oscillation = self.attractors.identity()
        return replace(asked, literals=base + oscillation, oscillation_digits=len(oscillation))

    def in_some_state(self, function: Literal) -> list[Literal]:
        """Return conditions under which the network's bits are a state that satisfies it."""
        return [function]

    def is_observed(self) -> Literal:
        """Return 'the chosen attractor is observed'."""
        return self.attractors.can(self.request.where)

    def is_mixed(self) -> Literal:
        """Return 'the chosen attractor is observed, and holds several phenotypes'."""
        all_of, can, where = self._circuit.all_of, self.attractors.can, self.request.where
        return self._circuit.any_of(
            all_of([can(all_of([where, literal])), can(all_of([where, -literal]))])
            for literal in self.request.phenotypes.literals
        )


class WholePhenotypes(Snapshots):
    """An observation is a state, and its phenotype is that of its whole attractor."""

    is_by_attractor = True

    def conditions(self) -> list[Literal]:
        return [*super().conditions(), self._is_kept()]

    def phenotypes(self) -> Phenotypes:
        asked, network = self.request.phenotypes, self.request.network
        if not asked.readouts:
            varies = self._varies()
            steady = (self._circuit.all_of([self._always(x), -varies]) for x in asked.literals)
            return asked.with_mixed(steady, varies)
        # A readout that rests keeps its level as its name, as it does in a steady state.
        readouts = [
            replace(one, level_names=(0, OSCILLATING, 1)) if one.level_names == WORDS else one
            for one in range_components(Components(asked.readouts))
        ]
        bits = tuple(network.bits[p] for p in _readout_positions(self.request))
        model = Space(self._circuit, Components(asked.readouts), bits)
        ranges = Ranges(model, Components(readouts), self.attractors.can, {})
        return replace(asked, literals=tuple(chain(*ranges.space.bits)), readouts=tuple(readouts))

    def in_some_state(self, function: Literal) -> list[Literal]:
        """Phenotypes that overlap only at times are no clash: the attractor is mixed."""
        return [self._always(function)]

    def is_observed(self) -> Literal:
        return self._circuit.all_of([super().is_observed(), self._is_kept()])

    def is_mixed(self) -> Literal:
        return self._circuit.all_of([self.is_observed(), self._varies()])

    def _is_kept(self) -> Literal:
        if not self.request.ignores_states:
            return TRUE
        return self._always(self.request.phenotypes.matches_one(self._circuit))

    def _always(self, function: Literal) -> Literal:
        return -self.attractors.can(-function)

    def _varies(self) -> Literal:
        return _varies(self.request, self.attractors.can)


class WholeAttractors(Snapshots):
    """An observation is an attractor that lies wholly inside `where`."""

    def __init__(self, request: Request, attractors: Attractors) -> None:
        super().__init__(request, attractors)
        self._ranges = Ranges(
            request.space, request.components, attractors.can, request.range_tests
        )

    @property
    def space(self) -> Space:
        return self._ranges.space

    def by_mutant(self) -> list[Literal]:
        return self.attractors.choices()

    def conditions(self) -> list[Literal]:
        return [self.is_observed()]

    def phenotypes(self) -> Phenotypes:
        asked = self.request.phenotypes
        if self.request.is_by_attractor:
            return super().phenotypes()
        if asked.readouts:
            positions = _readout_positions(self.request)
            readouts = tuple(
                replace(self.space.components[position], name=readout.name)
                for position, readout in zip(positions, asked.readouts, strict=True)
            )
            literals = tuple(bit for position in positions for bit in self.space.bits[position])
            return replace(asked, literals=literals, readouts=readouts)
        always = tuple(map(self._ranges.always, asked.literals))
        if (varies := self._varies()) == FALSE:
            return replace(asked, literals=always)
        return asked.with_mixed(always, varies)

    def in_some_state(self, function: Literal) -> list[Literal]:
        admissible = self.request.network.admissible()
        return [self._ranges.in_state(function), self.attractors.inside(), *admissible]

    def is_observed(self) -> Literal:
        return self._ranges.always(self.request.where)

    def is_mixed(self) -> Literal:
        if self.request.phenotypes.readouts:
            return FALSE
        return self._circuit.all_of([self.is_observed(), self._varies()])

    def _varies(self) -> Literal:
        return _varies(self.request, self._ranges.sometimes)


def _varies(request: Request, sometimes: Callable[[Literal], Literal]) -> Literal:
    """Return 'the chosen attractor has states of several phenotypes'."""
    circuit = request.network.circuit
    return circuit.any_of(
        circuit.all_of([sometimes(literal), sometimes(-literal)])
        for literal in request.phenotypes.literals
    )


def _readout_positions(request: Request) -> list[int]:
    """Return them in the order in which they were asked for."""
    owners = {bits[0]: position for position, bits in enumerate(request.network.bits)}
    return [owners[bit] for bit in request.phenotypes.literals if bit in owners]


def readings_for(request: Request, attractors: Attractors) -> Snapshots:
    if request.ranges:
        return WholeAttractors(request, attractors)
    is_whole = request.whole_phenotypes and not request.is_by_attractor
    return (WholePhenotypes if is_whole else Snapshots)(request, attractors)
