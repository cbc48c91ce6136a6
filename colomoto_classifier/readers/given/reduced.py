"""Given states of a model, completed where a bioLQM reduction has set components aside."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.cubes import Cube, LevelSet, takes
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.readers.given.states import read_cubes


class Completed(NamedTuple):
    cubes: list[Cube]
    """One for each state. A component that was set aside has the levels that its rule can give."""
    constraint: Literal
    """Inside a cube, which of those levels it has in each state."""


def read_completed(network: Network, states: object) -> Completed:
    cubes = read_cubes(network.components, states, network.extra)
    computed = [position for position in network.extra if cubes and not cubes[0][position]]
    ties: list[Literal] = []
    for position in computed:
        cubes = _with_rule(network, cubes, position)
        if any(cube[position].bit_count() > 1 for cube in cubes):
            ties += map(network.circuit.equal, network.bits[position], network.targets[position])
    return Completed(cubes, network.circuit.all_of(ties))


def _with_rule(network: Network, cubes: Sequence[Cube], position: int) -> list[Cube]:
    regulators = network.read_by(network.targets[position])
    solver = Solver()
    encoding = Encoding(solver, network.circuit)
    encoding.require(network.admissible())
    at_least = [TRUE, *encoding.literals(network.targets[position]), -TRUE]

    @cache
    def targets_in(face: Cube) -> LevelSet:
        inside = encoding.literals(
            [takes(network, *one) for one in zip(regulators, face, strict=True)]
        )
        levels = range(len(at_least) - 1)
        return sum(1 << k for k in levels if solver.solve([*inside, at_least[k], -at_least[k + 1]]))

    return [
        (*cube[:position], targets_in(tuple([cube[p] for p in regulators])), *cube[position + 1 :])
        for cube in cubes
    ]
