"""The states of a list of hypercubes."""

from collections import Counter
from collections.abc import Sequence

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.logic.space import Space
from colomoto_classifier.states.cubes import Cube, any_cube, takes
from colomoto_classifier.states.observed import Attractors


def cube_states(
    space: Space, cubes: Sequence[Cube], where: Literal, code: Sequence[Literal]
) -> Attractors:
    """Return the cubes as a constraint, and count those that hold one or several phenotypes."""
    relevant = set(space.circuit.support([where, *code]))
    positions = [p for p, bits in enumerate(space.bits) if not relevant.isdisjoint(bits)]
    solver = Solver()
    encoding = Encoding(solver, space.circuit)
    encoding.require([where, *space.admissible()])
    literals = encoding.literals(code)
    number = mixed = 0
    for face, count in Counter(tuple(cube[p] for p in positions) for cube in cubes).items():
        inside = encoding.literals(
            [takes(space, *one) for one in zip(positions, face, strict=True)]
        )
        if solver.solve(inside):
            number += count
            first = solver.true_literals()
            others = (-literal if literal in first else literal for literal in literals)
            mixed += count * any(solver.solve([*inside, other]) for other in others)
    return Attractors(any_cube(space, cubes), number, mixed)
