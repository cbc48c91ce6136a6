"""The cycles of the map that updates all components at once."""

from colomoto_classifier.logic.progress import report
from colomoto_classifier.states.kinds.attractors import Attractors, Countable
from colomoto_classifier.states.kinds.kind import Kind
from colomoto_classifier.states.kinds.reduction import Reduced, reduced_mutants
from colomoto_classifier.states.kinds.synchronous.cycles import Cycles, OfOneMutant
from colomoto_classifier.states.kinds.synchronous.periods import MOST_STEPS, periods_of
from colomoto_classifier.states.kinds.synchronous.unrolling import Unrolled
from colomoto_classifier.states.request import Request

_TOO_LONG = (
    f"some cells take more than {MOST_STEPS} synchronous steps to reach their cycle and go round "
    "it, and the model is too large to follow them all, so no exact answer can be given; fix some "
    "inputs with where, give a narrower start, or use on='attractors'"
)


def _attractors(request: Request) -> Attractors:
    report("computing synchronous attractors")
    return Cycles(request, list(map(_cycles_of, reduced_mutants(request))))


def _cycles_of(network: Reduced) -> OfOneMutant:
    if periods := periods_of(network):
        return Unrolled(network, periods)
    from colomoto_classifier.states.kinds.synchronous.images import Images

    return Images(network, _TOO_LONG)


def _enumerated(request: Request, advice: str) -> Countable:
    from colomoto_classifier.states.kinds.synchronous.images import CountedCycles, Images

    refusal = f"the synchronous attractors are too intricate to hold all at once: {advice}"
    return CountedCycles(request, [Images(one, refusal) for one in reduced_mutants(request)])


KIND = Kind(
    "synchronous",
    "synchronous attractors",
    _attractors,
    _enumerated,
    reach="that the synchronous path of a start state ends there",
)
