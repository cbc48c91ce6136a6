"""Tasks that find what no search needs, and so run only when a result is shown."""

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from colomoto_classifier.attractors.finder import Finder
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.observe import cyclic_trap_spaces, observe
from colomoto_classifier.attractors.observing.readings import Snapshots, readings_for
from colomoto_classifier.attractors.observing.together import attractors_of, is_pooled
from colomoto_classifier.attractors.phenotypes import HOLDS_OR_NOT, Code, Phenotypes, attractor_code
from colomoto_classifier.attractors.protocol import Countable
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.decoding.tasks import oracle_of
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_PHENOTYPES
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube, LevelSet
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.sampler import Sampler
from colomoto_classifier.worker.cores import mapped_on_all_cores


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


def count_mixed(request: Request) -> Iterator[int | None]:
    """Yield None if they are too many to count."""
    try:
        yield _count(request, lambda readings: readings.is_mixed())
    except ClassifierError:
        yield None


def look_up(observed: Observed, name: str) -> Iterator[Cube | None]:
    """Yield the levels that each component takes in the attractor of this name, if there is one."""
    request = observed.request
    assert request
    if is_pooled(request):
        # These are numbered as they are found, which may differ the next time.
        phenotypes = observed.phenotypes
        code = attractor_code(name, len(phenotypes.literals), phenotypes.oscillation_digits)
        yield None if code is None else _levels_under(observed, code, request.own_count)
        return
    network, attractors = request.network, attractors_of(request)
    base, oscillation = attractors.identity()
    literals = base + oscillation
    if request.phenotypes.names:
        code = {known: code for code, known in request.phenotypes.names.items()}.get(name)
    else:
        code = attractor_code(name, len(literals), len(oscillation))
    if code is None:
        yield None
        return
    spelt = [literal if value else -literal for literal, value in zip(literals, code, strict=True)]
    cube = next(Finder(network, attractors, spelt).cubes(), None)
    yield cube and cube[: request.own_count]


def _levels_under(observed: Observed, code: Code, count: int) -> Cube | None:
    """The first constraint holds the whole attractors; the others keep the states in `where`."""
    is_level = () if observed.components[0].ranges else observed.space.admissible(range(count))
    sampler = Sampler(replace(observed, constraints=(observed.constraints[0], *is_level)))
    solve, chosen = sampler.solver.solve, sampler.having(code)
    cube = tuple(
        sum(
            component.ranges[level] if component.ranges else 1 << level
            for level in range(component.max_level + 1)
            if solve([*chosen, *sampler.at_level(position, level)])
        )
        for position, component in enumerate(islice(observed.components, count))
    )
    return cube if all(cube) else None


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
    """Yield how many attractors have ignored states, and of how many; None for an ensemble."""
    if request.is_ensemble:
        yield None
        return
    whole = with_the_ignored(request)
    total = _count(whole)
    if request.ranges or request.whole_phenotypes or request.unlabelled:
        yield total - _count(request), total
    else:
        ignored = request.network.circuit.all_of([whole.where, -request.where])
        yield _count(replace(whole, where=ignored)), total


def _count(
    request: Request, condition: Callable[[Snapshots], Literal] = lambda one: one.is_observed()
) -> int:
    """Count attractors, once for each mutant that has one. Too many are an error."""
    kind = kind_of(request.on)
    attractors = kind.attractors(request)
    holds = condition(readings_for(request, attractors))
    if isinstance(attractors, Countable):
        return attractors.count(holds)
    found = Finder(request.network, attractors, [holds]).each()
    if (count := sum(1 for _ in islice(found, _MOST_BY_SOLVER + 1))) <= _MOST_BY_SOLVER:
        return count
    if request.sketch:
        raise ClassifierError("the attractors of a partly specified model are never listed")
    if not kind.enumerated:
        each = (replace(request, mutants={name: one}) for name, one in request.mutants.items())
        return sum(next(kind.listed().number(one)) for one in each)
    listed = kind.enumerated(request, "")
    return listed.count(condition(readings_for(request, listed)))


def occurring(sampler: Sampler) -> list[Code]:
    """Return the phenotypes that occur; one more than `MOST_PHENOTYPES` means there are others."""

    def codes() -> Iterator[Code]:
        while sampler.solver.solve():
            yield (code := sampler.example().code)
            if not code:
                return
            sampler.solver.add([-literal for literal in sampler.having(code)])

    return sorted(islice(codes(), MOST_PHENOTYPES + 1), reverse=True)


def list_phenotypes(observed: Observed) -> Iterator[list[Code]]:
    yield occurring(Sampler(observed))


def list_readings(pickled: bytes, tops: Mapping[int, int]) -> Iterator[dict[int, list[int]]]:
    """Yield the levels that some components show, given the highest of each."""
    oracle = oracle_of(pickled)
    yield {
        p: [k for k in range(top + 1) if oracle.phenotypes_showing({p: 1 << k})]
        for p, top in tops.items()
    }


def find_ignored(
    pickled: bytes, readings: Sequence[Mapping[int, LevelSet]]
) -> Iterator[list[bool]]:
    """Yield, for each of some readings, whether a state that was ignored shows them too."""
    oracle = _oracle_with_the_ignored(pickled)
    showing = lru_cache(None)(lambda items: oracle.phenotypes_showing(dict(items)))
    yield [any(not code[0] for code in showing(tuple(one.items()))) for one in readings]


@lru_cache(maxsize=1)
def _oracle_with_the_ignored(pickled: bytes) -> SatOracle:
    return SatOracle(observe(with_the_ignored(pickle.loads(pickled).request)))
