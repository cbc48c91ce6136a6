"""Tasks that find what no search needs, and so run only when a result is shown."""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.attractors.finder import Finder
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.observe import cyclic_trap_spaces, observe
from colomoto_classifier.attractors.observing.readings import readings_for
from colomoto_classifier.attractors.observing.together import attractors_of
from colomoto_classifier.attractors.phenotypes import HOLDS_OR_NOT, Code, Phenotypes, attractor_code
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.cubes import Cube, LevelSet
from colomoto_classifier.logic.forks import mapped_on_all_cores
from colomoto_classifier.oracles.sat.merging import merged_by_small_rules
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.sampler import Sampler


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
        code = attractor_code(name, len(literals), len(oscillation))
    if code is None:
        yield None
        return
    spelt = [literal if value else -literal for literal, value in zip(literals, code, strict=True)]
    cube = next(Finder(network, attractors, spelt).cubes(), None)
    yield cube and cube[: len(request.components)]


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


MOST_PHENOTYPES = 256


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
    yield occurring(Sampler(merged_by_small_rules(observed)))


def list_readings(pickled: bytes, tops: Mapping[int, int]) -> Iterator[dict[int, list[int]]]:
    """Yield the levels that some components show, given the highest of each."""
    oracle = oracle_of(pickled)
    yield {
        p: [k for k in range(top + 1) if oracle.phenotypes_showing({p: 1 << k})]
        for p, top in tops.items()
    }


def one_attractor_has_all(request: Request, codes: Sequence[Code]) -> Iterator[bool]:
    circuit, attractors = request.network.circuit, attractors_of(request)
    conditions = []
    for code in codes:
        has = (x if on else -x for x, on in zip(request.phenotypes.literals, code, strict=True))
        conditions.append(attractors.can(circuit.all_of([request.where, *has])))
    yield Finder(request.network, attractors, conditions).solver.solve()


def has_an_answer(request: Request, measurable: Sequence[int]) -> Iterator[bool]:
    """Tell whether there are several phenotypes, and what is measurable tells them apart."""
    try:
        oracle = SatOracle(observe(request))
    except ClassifierError:
        yield False
    else:
        is_stuck = oracle.pairs(measurable).agreeing_on(range(len(measurable)))
        yield len(oracle.phenotypes_showing({})) > 1 and not is_stuck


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
