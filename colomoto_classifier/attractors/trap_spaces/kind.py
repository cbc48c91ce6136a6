"""Minimal trap spaces, the attractors of the most permissive semantics."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.finder import rows_by_solver
from colomoto_classifier.attractors.hypercubes import Hypercubes
from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.listing.tasks import Listing, unless_too_many
from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.reach import (
    MEANING,
    driven_by_inputs,
    implied_bits,
    within_reach,
)
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.cubes import Cube

if TYPE_CHECKING:
    from colomoto_classifier.attractors.listing.rows import CodedRows


def _constraint(request: Request) -> Attractors:
    return within_reach(request, TrapSpaces(request.network, request.mutated()))


def _rows(request: Request, limit: int | None) -> Iterator["CodedRows"]:
    (network,) = request.mutated()
    # On other components, mpbn would take a larger trap space that meets `where` for a minimal one.
    if set(network.read_by([request.where])) <= set(network.inputs()):
        return _rows_by_mpbn(request, request.where, limit)
    return rows_by_solver(_constraint, request, limit)


def _rows_by_mpbn(request: Request, where: Literal, limit: int | None) -> Iterator["CodedRows"]:
    from colomoto_classifier.attractors.listing.most_permissive import MostPermissive

    (network,), (start,) = request.mutated(), request.starts()
    # A component that only inputs drive cannot oscillate, so mpbn can be told its value.
    fixed = implied_bits(network, request.where, driven_by_inputs(network))
    engine = MostPermissive(network, start, where)
    yield from engine.batches(islice(engine.trap_spaces(fixed), limit))


def _enumerated(request: Request, advice: str) -> Hypercubes:
    """Have mpbn list those that may meet `where`, or refuse when they are too many."""
    from colomoto_classifier.attractors.listing.rows import sorted_rows, to_cubes

    components, by_mutant = request.network.components, []
    for one in map(request.alone, request.variants()):
        batches = list(unless_too_many(one, _rows_by_mpbn(one, TRUE, None), advice))
        by_mutant.append(to_cubes(components, sorted_rows(components, batches)))
    numbers: dict[Cube, int] = {}
    cubes = chain.from_iterable(by_mutant) if request.phenotypes.each_attractor else ()
    return Hypercubes(
        request.network, by_mutant, [numbers.setdefault(cube, len(numbers)) for cube in cubes]
    )


KIND = Kind(
    "attractors",
    "attractors (minimal trap spaces)",
    _constraint,
    _enumerated,
    most_counted_by_solver=0,
    listing=Listing.one_by_one("attractors", _rows),
    reach=MEANING,
    has_phases=False,
)
