"""The cycles of the map that updates all components at once."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from colomoto_classifier.attractors.finder import Finder, rows_by_solver
from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.listing.tasks import Listing
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.reduction import Reduced, reduced_mutants
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.synchronous.cycles import OfOneMutant, SynchronousCycles
from colomoto_classifier.attractors.synchronous.factoring import shortened
from colomoto_classifier.attractors.synchronous.listed import ListedCycles, few_cycles
from colomoto_classifier.attractors.synchronous.periods import periods_of
from colomoto_classifier.attractors.synchronous.unrolling import Unrolled
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.progress import report
from colomoto_classifier.messages import option

_TOO_LONG = (
    "the synchronous cycles, or the paths to them, are hundreds of steps long, and the model is "
    "too large to follow them all, so no exact answer can be given; fix some inputs with {}, "
    "give a narrower {}, or use {}"
)


def _attractors(request: Request) -> Attractors:
    report("computing synchronous attractors")
    return SynchronousCycles(request, list(map(_cycles_of, reduced_mutants(request))))


def _cycles_of(network: Reduced) -> OfOneMutant:
    network.rules = shortened(network.circuit, network.rules)
    if periods := periods_of(network):
        cycles = few_cycles(network, periods)
        return ListedCycles(network, cycles) if cycles else Unrolled(network, periods)
    from colomoto_classifier.attractors.synchronous.images import Images

    return Images(
        network, _TOO_LONG.format(option("where"), option("start"), option("on", "attractors"))
    )


def _enumerated(request: Request, advice: str) -> Countable:
    from colomoto_classifier.attractors.synchronous.images import CountedCycles, Images

    refusal = f"the synchronous attractors are too intricate to hold all at once: {advice}"
    return CountedCycles(request, [Images(one, refusal) for one in reduced_mutants(request)])


def _number(request: Request) -> Iterator[int]:
    """Count a few one by one, and more on a BDD, as long as that stays small."""
    cycles, most = _attractors(request), KIND.most_counted_by_solver
    found = Finder(request.network, cycles, [cycles.can(request.where)]).each()
    if (number := sum(1 for _ in islice(found, most + 1))) <= most:
        yield number
        return
    try:
        counted = _enumerated(request, "")
        yield counted.count(counted.can(request.where))
    except ClassifierError:
        yield from _ONE_BY_ONE.number(request)


_NOUN = "synchronous attractors"
_ONE_BY_ONE = Listing.one_by_one(_NOUN, partial(rows_by_solver, _attractors))
KIND = Kind(
    "synchronous",
    _NOUN,
    _attractors,
    _enumerated,
    listing=_ONE_BY_ONE._replace(number=_number),
    reach="that the synchronous path of a start state ends there",
)
