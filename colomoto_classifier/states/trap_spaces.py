"""The states of the minimal trap spaces, which are the most permissive attractors."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.logic.space import Space
from colomoto_classifier.states.conditions import implied_bits, never_oscillating
from colomoto_classifier.states.cubes import Cube, any_cube, takes
from colomoto_classifier.states.observed import Attractors

MAX_ATTRACTORS = 100_000


def trap_space_states(network: Network, where: Literal, code: Sequence[Literal]) -> Attractors:
    # mpbn's constraints would also drop the attractors in which a component oscillates through
    # the wanted level, so only those on components that cannot oscillate are passed down.
    fixed = implied_bits(network, where, never_oscillating(network))
    advice = "fix some inputs with `where` or `mutations`, or use on='asynchronous'"
    return cube_states(network, all_trap_spaces(network, fixed, advice), where, code)


def all_trap_spaces(network: Network, fixed: Mapping[Literal, int], advice: str) -> list[Cube]:
    """List the minimal trap spaces that have these bits fixed, or refuse when they are too many."""
    from colomoto_classifier.states.most_permissive import MostPermissive

    too_many = ClassifierError(f"the model has more than {MAX_ATTRACTORS:,} attractors: {advice}")
    inputs = [network.bits[position] for position in network.inputs()]
    only_inputs_fixed = {bit for bits in inputs for bit in bits} >= fixed.keys()
    # Each setting of the inputs has an attractor of its own.
    settings = math.prod(1 + len(set(bits) - fixed.keys()) for bits in inputs)
    if only_inputs_fixed and settings > MAX_ATTRACTORS:
        raise too_many
    engine = MostPermissive(network)
    count = engine.count_trap_spaces(MAX_ATTRACTORS + 1, fixed)
    if count > MAX_ATTRACTORS:
        raise too_many
    return engine.trap_spaces(count, fixed)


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
