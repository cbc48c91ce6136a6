"""Steady states: as a constraint, as a list and as a count."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.feedback import deciding_bits
from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.listing.tasks import (
    Listing,
    how_to_shorten,
    reported,
    short_list,
)
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.reach import MEANING, reaches, within_reach
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_COUNTED_ONE_BY_ONE, MOST_STEADY_STATES
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report

if TYPE_CHECKING:
    from colomoto_classifier.attractors.listing.most_permissive import MostPermissive
    from colomoto_classifier.attractors.listing.rows import CodedRows


_TOO_MANY = f"the model has more than {MOST_STEADY_STATES:,} steady states"


class SteadyStates:
    """A steady state is its own attractor, so the network's bits choose it."""

    lazy = None

    def __init__(self, network: Network, mutated: Sequence[Network]) -> None:
        self._network, self._mutated = network, mutated

    def choices(self) -> list[Literal]:
        return list(map(is_steady, self._mutated))

    def inside(self) -> Literal:
        return TRUE

    def states(self, identified: bool) -> list[Literal]:
        return self.choices()

    def can(self, function: Literal) -> Literal:
        return function

    def identity(self) -> Identity:
        return Identity(tuple(deciding_bits(self._network, self._mutated)))


def is_steady(network: Network) -> Literal:
    """Return 'every component is at its target'."""
    circuit = network.circuit
    return circuit.all_of(
        circuit.equal(bit, target)
        for bits, targets in zip(network.bits, network.targets, strict=True)
        for bit, target in zip(bits, targets, strict=True)
    )


def _rows(request: Request, limit: int | None) -> Iterator["CodedRows"]:
    """Too many are refused before more than a short list has gone out."""
    engine, short = _engine(request), short_list(request.network)
    answers, stage = engine.fixed_points(), "listing steady states"
    if limit is not None:
        yield from reported(engine.batches(islice(answers, limit)), stage)
        return
    report(stage)
    first = list(islice(answers, short + 1))
    count = len(first) if len(first) <= short else _count(request, engine)
    if count is None or count > MOST_STEADY_STATES:
        raise ClassifierError(f"{_TOO_MANY}: {how_to_shorten()}")
    yield from reported(engine.batches(chain(first, answers)), stage, count)


def _number(request: Request) -> Iterator[int]:
    if (count := _count(request, _engine(request))) is None:
        raise ClassifierError(
            f"{_TOO_MANY}, and they are too intricate to count; classify needs no count"
        )
    yield count


def _engine(request: Request) -> "MostPermissive":
    from colomoto_classifier.attractors.listing.most_permissive import MostPermissive

    (network,), (start,) = request.mutated(), request.starts()
    return MostPermissive(network, start, request.where)


def _count(request: Request, engine: "MostPermissive") -> int | None:
    """Return the number of steady states; None if it is past the limit and cannot be had."""
    from colomoto_classifier.attractors.listing.counting import count_by_bdd

    # mpbn counts one by one, and many models have more steady states than it could ever reach.
    if (count := engine.count_fixed_points(MOST_COUNTED_ONE_BY_ONE + 1)) <= MOST_COUNTED_ONE_BY_ONE:
        return count
    (network,), (start,) = request.mutated(), request.starts()
    reached = TRUE if start == TRUE else reaches(network, start, lambda function: function)
    if (
        exact := count_by_bdd(network, network.circuit.all_of([request.where, reached]))
    ) is not None:
        return exact
    count = engine.count_fixed_points(MOST_STEADY_STATES + 1)
    return count if count <= MOST_STEADY_STATES else None


KIND = Kind(
    "steady_states",
    "steady states",
    lambda request: within_reach(request, SteadyStates(request.network, request.mutated())),
    listing=Listing("steady states", MOST_STEADY_STATES, _rows, _number),
    reach=MEANING,
    is_steady=True,
    advice_if_empty="; use {default} to observe the cyclic attractors",
)
