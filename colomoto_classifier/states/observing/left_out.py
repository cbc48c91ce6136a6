"""Tasks about what a question leaves out, or would leave out from another start."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.states.kinds.attractors import Countable
from colomoto_classifier.states.kinds.by_solver import Finder
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observing.inquiries import take_census
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.phenotypes import HOLDS_OR_NOT, Phenotypes
from colomoto_classifier.states.request import Request

# Up to this many are counted sooner than mpbn is imported.
_MOST_BY_SOLVER = 1000


def with_the_ignored(request: Request) -> Request:
    """Return the request without `others='ignore'`. Its phenotype is True on what that keeps."""
    if request.before_ignoring is not None:
        is_kept = Phenotypes(
            (request.phenotypes.matches_one(request.network.circuit),), "", HOLDS_OR_NOT
        )
        return replace(request.without_ignoring(), phenotypes=is_kept)
    assert isinstance(request.on, list)
    return replace(
        request,
        on=[*request.on, *request.unlabelled],
        labels=(1,) * len(request.on) + (0,) * len(request.unlabelled),
        phenotypes=Phenotypes((), "", HOLDS_OR_NOT),
    )


def count_ignored(request: Request) -> Iterator[tuple[int, int] | None]:
    """Yield how many attractors have ignored states, and of how many; None if they are too many."""
    if request.is_ensemble:
        yield None
        return
    whole = with_the_ignored(request)
    try:
        total = _count(whole)
        if request.ranges or request.whole_phenotypes or request.unlabelled:
            yield total - _count(request), total
        else:
            ignored = request.network.circuit.all_of([whole.where, -request.where])
            yield _count(replace(whole, where=ignored)), total
    except ClassifierError:
        yield None


def has_unreached(request: Request, start: Literal) -> Iterator[bool]:
    """Tell whether some observed attractor is out of reach from a start."""
    network, kind = request.network, kind_of(request.on)
    every, some = kind.attractors(request), kind.attractors(replace(request, start=start))
    observed = Finder(network, every, [readings_for(request, every).is_observed()])
    # An attractor outside the start is the likeliest to be out of reach.
    observed.solver.prefer(observed.encoding.literals([-every.can(start)]))
    reached = Finder(network, some, [])
    levels = reached.levels()
    for cube in observed.cubes() if start != TRUE else ():
        pairs = zip(levels, cube, strict=True)
        same = [x if taken >> k & 1 else -x for own, taken in pairs for k, x in enumerate(own)]
        if not reached.solver.solve(same):
            yield True
            return
    yield False


def _count(request: Request) -> int:
    """Count the observed attractors, once for each mutant that has one."""
    kind = kind_of(request.on)
    attractors = kind.attractors(request)
    is_observed = readings_for(request, attractors).is_observed()
    if isinstance(attractors, Countable):
        return attractors.count(is_observed)
    found = Finder(request.network, attractors, [is_observed]).each()
    if (count := sum(1 for _ in islice(found, _MOST_BY_SOLVER + 1))) <= _MOST_BY_SOLVER:
        return count
    if kind.is_steady:
        each = (replace(request, mutants={name: one}) for name, one in request.mutants.items())
        return sum(next(kind.listed().number(one)) for one in each)
    (census,) = take_census(request)
    if census is None or census.attractors is None:
        raise ClassifierError("they are too many to count")
    return census.attractors
