"""What one observation is: a state of an attractor, or the ranges of a whole attractor."""

from dataclasses import replace

from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.space import Space
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.phenotypes import MIXED, Phenotypes, unused
from colomoto_classifier.states.ranges import Ranges
from colomoto_classifier.states.request import Request


class Snapshots:
    """An observation is a state that satisfies `where`."""

    def __init__(self, request: Request, attractors: Attractors) -> None:
        self.request, self.attractors, self._circuit = request, attractors, request.network.circuit

    @property
    def space(self) -> Space:
        network, shared = self.request.network, self.request.shared
        return Space(network.circuit, shared, network.bits[: len(shared)]) if shared else network

    def by_mutant(self) -> list[Literal]:
        return self.attractors.states(self.request.is_by_attractor)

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


class WholeAttractors(Snapshots):
    """An observation is an attractor that lies wholly inside `where`."""

    def __init__(self, request: Request, attractors: Attractors) -> None:
        super().__init__(request, attractors)
        self._ranges = Ranges(
            request.network, request.components, attractors.can, request.range_tests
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
            owners = {bits[0]: p for p, bits in enumerate(self.request.network.bits)}
            positions = [owners[bit] for bit in asked.literals if bit in owners]
            readouts = tuple(
                replace(self.space.components[position], name=readout.name)
                for position, readout in zip(positions, asked.readouts, strict=True)
            )
            literals = tuple(bit for position in positions for bit in self.space.bits[position])
            return replace(asked, literals=literals, readouts=readouts)
        always = tuple(map(self._ranges.always, asked.literals))
        if (varies := self._varies()) == FALSE:
            return replace(asked, literals=always)
        names = {(*code, 0): name for code, name in asked.names.items()}
        names[(*[0] * len(always), 1)] = unused(MIXED, list(names.values()))
        return replace(asked, literals=(*always, varies), names=names)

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
        sometimes = self._ranges.sometimes
        return self._circuit.any_of(
            self._circuit.all_of([sometimes(literal), sometimes(-literal)])
            for literal in self.request.phenotypes.literals
        )


def readings_for(request: Request, attractors: Attractors) -> Snapshots:
    return (WholeAttractors if request.ranges else Snapshots)(request, attractors)
