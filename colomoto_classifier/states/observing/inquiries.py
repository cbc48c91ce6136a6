"""Tasks about the attractors of a request that no search needs, and so run only on demand."""

from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.forks import mapped_on_all_cores
from colomoto_classifier.states import attractor_names
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.kinds.by_solver import Finder
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observing.observe import cyclic_trap_spaces
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.observing.together import attractors_of
from colomoto_classifier.states.request import Request


class Census(NamedTuple):
    attractors: int | None
    mixed: int


def has_cyclic_attractor(request: Request) -> Iterator[bool]:
    """Tell whether a minimal trap space that is no steady state meets `where`."""
    if not request.models:
        yield _has_cycle(request)
        return
    variants, stage = request.variants(), "looking for cyclic attractors"
    with closing(
        mapped_on_all_cores(lambda v: _has_cycle(request.alone(v)), variants, stage)
    ) as each:
        yield any(each)


def _has_cycle(request: Request) -> bool:
    return cyclic_trap_spaces(request) is not None


def has_mixed_attractor(request: Request) -> Iterator[bool]:
    attractors = kind_of(request.on).attractors(request)
    is_mixed = readings_for(request, attractors).is_mixed()
    yield Finder(request.network, attractors, [is_mixed]).solver.solve()


def take_census(request: Request, with_total: bool = True) -> Iterator[Census | None]:
    """Count the mixed attractors, and all observed ones. Yield None if they are too many."""
    kind = kind_of(request.on)
    assert kind.enumerated
    if request.sketch:
        yield None
        return

    def conditions(attractors: Attractors) -> list[Literal]:
        readings = readings_for(request, attractors)
        return [readings.is_mixed(), readings.is_observed()][: 1 + with_total]

    counts, most = [], kind.most_counted_by_solver
    if most:
        attractors = kind.attractors(request)
        for condition in conditions(attractors):
            found = Finder(request.network, attractors, [condition]).each()
            counts.append(sum(1 for _ in islice(found, most + 1)))
    if not counts or max(counts) > most:
        try:
            enumerated = kind.enumerated(request, "")
            counts = list(map(enumerated.count, conditions(enumerated)))
        except ClassifierError:
            yield None
            return
    yield Census(counts[1] if with_total else None, counts[0])


def look_up(request: Request, name: str) -> Iterator[Cube | None]:
    """Yield the levels that each component takes in the attractor of this name, if there is one."""
    network, attractors = request.network, attractors_of(request)
    base, oscillation = attractors.identity()
    literals = base + oscillation
    if request.phenotypes.names:
        code = {known: code for code, known in request.phenotypes.names.items()}.get(name)
    else:
        code = attractor_names.read(name, len(literals), len(oscillation))
    if code is None:
        yield None
        return
    spelt = [literal if value else -literal for literal, value in zip(literals, code, strict=True)]
    cube = next(Finder(network, attractors, spelt).cubes(), None)
    yield cube and cube[: len(request.components)]
