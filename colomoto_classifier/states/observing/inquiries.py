"""Tasks about the attractors of a request that no search needs, and so run only on demand."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.states import attractor_names
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.kinds.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.request import Request


class Census(NamedTuple):
    attractors: int | None
    mixed: int


def has_cyclic_attractor(request: Request) -> Iterator[bool]:
    """Tell whether a minimal trap space that is no steady state meets `where`."""
    spaces = TrapSpaces(request.network, request.mutated())
    if spaces.lazy is None:
        yield False
    else:
        conditions = [spaces.oscillates(), spaces.can(request.where)]
        yield _encoded(request, spaces, conditions).solver.solve()


def has_mixed_attractor(request: Request) -> Iterator[bool]:
    attractors = kind_of(request.on).attractors(request)
    is_mixed = readings_for(request, attractors).is_mixed()
    yield _encoded(request, attractors, [is_mixed]).solver.solve()


def take_census(request: Request, with_total: bool = True) -> Iterator[Census | None]:
    """Count the mixed attractors, and all observed ones. Yield None if they are too many."""
    kind = kind_of(request.on)
    assert kind.enumerated

    def conditions(attractors: Attractors) -> list[Literal]:
        readings = readings_for(request, attractors)
        return [readings.is_mixed(), readings.is_observed()][: 1 + with_total]

    counts, most = [], kind.most_counted_by_solver
    if most:
        attractors = kind.attractors(request)
        for condition in conditions(attractors):
            counts.append(len(list(islice(_one_by_one(request, attractors, condition), most + 1))))
    if not counts or max(counts) > most:
        try:
            enumerated = kind.enumerated(request, "")
        except ClassifierError:
            yield None
            return
        counts = list(map(enumerated.count, conditions(enumerated)))
    yield Census(counts[1] if with_total else None, counts[0])


def look_up(request: Request, name: str) -> Iterator[Cube | None]:
    """Yield the levels that each component takes in the attractor of this name, if there is one."""
    network, attractors = request.network, kind_of(request.on).attractors(request)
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
    encoding = _encoded(request, attractors, spelt)
    takes = [
        encoding.literals([attractors.can(network.between(p, k, k)) for k in range(len(bits) + 1)])
        for p, bits in enumerate(network.bits)
    ]
    if encoding.solver.solve():
        holding = encoding.solver.true_literals()
        yield tuple(sum(1 << k for k, x in enumerate(some) if x in holding) for some in takes)
    else:
        yield None


def _encoded(request: Request, attractors: Attractors, conditions: Sequence[Literal]) -> Encoding:
    circuit = request.network.circuit
    encoding = Encoding(Solver(), circuit)
    encoding.require([circuit.any_of(attractors.choices()), *conditions], attractors.lazy)
    return encoding


def _one_by_one(request: Request, attractors: Attractors, condition: Literal) -> Iterator[None]:
    """Yield once for each attractor that satisfies the condition, and each mutant that has it."""
    encoding = _encoded(request, attractors, [condition])
    solver, (base, oscillation) = encoding.solver, attractors.identity()
    identity = encoding.literals(base + oscillation)
    for choice in encoding.literals(attractors.choices()):
        is_new = solver.variable()
        while solver.solve([choice, is_new]):
            holding = solver.true_literals()
            solver.add([-is_new, *(-x if x in holding else x for x in identity)])
            yield None
