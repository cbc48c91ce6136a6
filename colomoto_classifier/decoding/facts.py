"""Tasks behind the account of a question: what occurs, and what another question would give."""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice

from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.oracles.sat.merging import merged_by_small_rules
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.sampler import Sampler
from colomoto_classifier.states.kinds.by_solver import Finder
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.left_out import with_the_ignored
from colomoto_classifier.states.observing.observe import observe
from colomoto_classifier.states.observing.together import attractors_of
from colomoto_classifier.states.phenotypes import Code
from colomoto_classifier.states.request import Request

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
