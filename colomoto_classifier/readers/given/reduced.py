"""Given states of a model, completed where a bioLQM reduction has set components aside."""

from collections.abc import Sequence
from functools import cache

from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.cubes import Cube, LevelSet
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver


def completed(network: Network, cubes: list[Cube]) -> tuple[list[Cube], Literal]:
    """Give each component that was set aside the levels that its rule can give in each cube.

    Also return a constraint that says which of those levels it has in each state of a cube.
    """
    computed = [position for position in network.extra if cubes and not cubes[0][position]]
    rules: list[Literal] = []
    for position in computed:
        cubes = _with_rule(network, cubes, position)
        if any(cube[position].bit_count() > 1 for cube in cubes):
            rules += map(network.circuit.equal, network.bits[position], network.targets[position])
    return cubes, network.circuit.all_of(rules)


def _with_rule(network: Network, cubes: Sequence[Cube], position: int) -> list[Cube]:
    regulators = network.read_by(network.targets[position])
    solver = Solver()
    encoding = Encoding(solver, network.circuit)
    encoding.require(network.admissible())
    at_least = [TRUE, *encoding.literals(network.targets[position]), -TRUE]

    @cache
    def targets_in(face: Cube) -> LevelSet:
        inside = encoding.literals(
            [network.takes(*one) for one in zip(regulators, face, strict=True)]
        )
        levels = range(len(at_least) - 1)
        return sum(1 << k for k in levels if solver.solve([*inside, at_least[k], -at_least[k + 1]]))

    return [
        (*cube[:position], targets_in(tuple([cube[p] for p in regulators])), *cube[position + 1 :])
        for cube in cubes
    ]
