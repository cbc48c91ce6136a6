"""Single attractors of any kind, read from the solutions of its constraint."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver

if TYPE_CHECKING:
    from colomoto_classifier.attractors.listing.rows import CodedRows


class Finder:
    """Finds the attractors that satisfy some conditions."""

    def __init__(self, network: Network, attractors: Attractors, conditions: Sequence[Literal]):
        self._network, self._attractors = network, attractors
        self.solver = Solver()
        self.encoding = Encoding(self.solver, network.circuit)
        choices = attractors.choices()
        self.encoding.require([network.circuit.any_of(choices), *conditions], attractors.lazy)
        self.choices = self.encoding.literals(choices) if choices[1:] else [TRUE]

    def each(self) -> Iterator[set[int]]:
        """Yield the solver's true literals for each one, and for each mutant that has it."""
        base, oscillation = self._attractors.identity()
        identity = self.encoding.literals(base + oscillation)
        for choice in self.choices:
            is_new = self.solver.variable()
            while self.solver.solve([choice, is_new]):
                holding = self.solver.true_literals()
                self.solver.add([-is_new, *(-x if x in holding else x for x in identity)])
                yield holding

    def levels(self) -> list[list[int]]:
        """Return, by position and level, 'the attractor takes it'. Ask before solving."""
        network, can = self._network, self._attractors.can
        return [
            self.encoding.literals([can(network.between(p, k, k)) for k in range(len(bits) + 1)])
            for p, bits in enumerate(network.bits)
        ]

    def cubes(self) -> Iterator[Cube]:
        """Yield the levels that each component takes in each one."""
        levels = self.levels()
        return (cube_in(holding, levels) for holding in self.each())


def cube_in(holding: set[int], levels: Sequence[Sequence[int]]) -> Cube:
    return tuple(sum(1 << k for k, x in enumerate(some) if x in holding) for some in levels)


def rows_by_solver(
    build: Callable[[Request], Attractors], request: Request, limit: int | None
) -> Iterator["CodedRows"]:
    from colomoto_classifier.attractors.listing.rows import from_cubes, in_batches

    network, attractors = request.network, build(request)
    cubes = Finder(network, attractors, [attractors.can(request.where)]).cubes()
    for batch in in_batches(islice(cubes, limit), len(network.components)):
        yield from_cubes(network.components, batch)
