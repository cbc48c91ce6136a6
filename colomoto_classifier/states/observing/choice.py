"""Which kind of attractors a request asks for."""

from itertools import chain

from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.kinds.conditions import driven_by_inputs, implied_bits
from colomoto_classifier.states.kinds.hypercubes import Hypercubes
from colomoto_classifier.states.kinds.steady import SteadyStates
from colomoto_classifier.states.kinds.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.states.listing.trap_spaces import all_trap_spaces
from colomoto_classifier.states.request import Request


def attractors_for(request: Request) -> Attractors:
    if isinstance(request.on, list):
        return Hypercubes(request.network, [request.on], request.labels)
    if request.on == "steady_states":
        return SteadyStates(request.network, request.mutated())
    if request.on == "attractors":
        return TrapSpaces(request.network, request.mutated())
    from colomoto_classifier.states.kinds.asynchronous.choice import asynchronous_attractors

    return asynchronous_attractors(request)


def listed_trap_spaces(request: Request, advice: str) -> Hypercubes:
    """Have mpbn list the minimal trap spaces, or refuse when they are too many."""
    # mpbn's constraints would also drop the attractors in which a component oscillates through
    # the wanted level, so only those on components that cannot oscillate are passed down.
    by_mutant = [
        all_trap_spaces(one, implied_bits(one, request.where, driven_by_inputs(one)), advice)
        for one in request.mutated()
    ]
    numbers: dict[Cube, int] = {}
    cubes = chain.from_iterable(by_mutant) if request.phenotypes.each_attractor else ()
    return Hypercubes(
        request.network, by_mutant, [numbers.setdefault(cube, len(numbers)) for cube in cubes]
    )
