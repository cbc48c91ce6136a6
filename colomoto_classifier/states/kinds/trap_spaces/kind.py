"""Minimal trap spaces, the attractors of the most permissive semantics."""

from itertools import chain

from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.states.kinds.conditions import driven_by_inputs, implied_bits
from colomoto_classifier.states.kinds.hypercubes import Hypercubes
from colomoto_classifier.states.kinds.kind import Kind, Listing
from colomoto_classifier.states.kinds.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.states.listing import tasks
from colomoto_classifier.states.listing.trap_spaces import MAX_ATTRACTORS, all_trap_spaces
from colomoto_classifier.states.request import Request


def _listed(request: Request, advice: str) -> Hypercubes:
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


LISTING = Listing("attractors", MAX_ATTRACTORS, tasks.list_attractors, tasks.count_attractors)
KIND = Kind(
    "attractors",
    "attractors (minimal trap spaces)",
    lambda request: TrapSpaces(request.network, request.mutated()),
    _listed,
    most_counted_by_solver=0,
    listing=LISTING,
    if_none_is_mixed="No attractor is mixed: in each, all {states} have one phenotype.",
)
