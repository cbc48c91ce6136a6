"""Count asynchronous attractors that the search itself never had to list."""

from collections.abc import Callable, Iterator
from itertools import islice

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.observing.choice import attractors_for
from colomoto_classifier.states.observing.inquiries import Census
from colomoto_classifier.states.observing.readings import Snapshots, readings_for
from colomoto_classifier.states.request import Request

_MOST_LISTED = 1000


def count_mixed(request: Request) -> Iterator[int]:
    yield from _counts(request, lambda readings: [readings.is_mixed()])


def take_census(request: Request) -> Iterator[Census]:
    yield Census(*_counts(request, lambda readings: [readings.is_observed(), readings.is_mixed()]))


def _counts(request: Request, conditions: Callable[[Snapshots], list[Literal]]) -> list[int]:
    """List a few with the solver. AEON counts any number, but only in a model that it can do."""
    from colomoto_classifier.states.kinds.asynchronous.bundles import Bundles

    attractors = attractors_for(request)
    counts = [
        len(list(islice(_listed(request, attractors, condition), _MOST_LISTED + 1)))
        for condition in conditions(readings_for(request, attractors))
    ]
    if max(counts) <= _MOST_LISTED:
        return counts
    bundles = Bundles(request.network, request.mutated(), request.where)
    return list(map(bundles.count, conditions(readings_for(request, bundles))))


def _listed(request: Request, attractors: Attractors, condition: Literal) -> Iterator[list[int]]:
    """Yield the identity of each attractor that satisfies it, once for each mutant that has it."""
    solver = Solver()
    encoding = Encoding(solver, request.network.circuit)
    encoding.require([condition], attractors.lazy)
    base, oscillation = attractors.identity()
    identity = encoding.literals(base + oscillation)
    for choice in encoding.literals(attractors.choices()):
        is_new = solver.variable()
        while solver.solve([choice, is_new]):
            holding = solver.true_literals()
            values = [literal if literal in holding else -literal for literal in identity]
            solver.add([-is_new, *(-value for value in values)])
            yield values
