"""What the listings of all kinds share: their limits, and their progress."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_LISTED_ATTRACTORS
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.messages import option

if TYPE_CHECKING:
    from colomoto_classifier.attractors.listing.rows import CodedRows


_MOST_ROWS_OF_A_SHORT_LIST = 20_000
_CELLS_OF_A_SHORT_LIST = 1_000_000

Lister: TypeAlias = Callable[[Request, int | None], Iterator["CodedRows"]]
"""Yields, in batches, up to so many attractors of a request that has one mutant."""


class Listing(NamedTuple):
    """The tasks that list and count one kind."""

    noun: str
    most_rows: int
    rows: Lister
    number: Callable[[Request], Iterator[int]]

    @classmethod
    def one_by_one(cls, noun: str, lister: Lister) -> "Listing":
        """Return the listing of attractors that can be counted only by listing them."""
        return cls(noun, MOST_LISTED_ATTRACTORS, partial(_rows, lister), partial(_number, lister))


def how_to_shorten() -> str:
    return f"pass a {option('limit')}, or choose some inputs with {option('where')}"


def short_list(network: Network) -> int:
    """Return how many rows are few enough to list before they are counted."""
    rows = _CELLS_OF_A_SHORT_LIST // len(network.components)
    return min(_MOST_ROWS_OF_A_SHORT_LIST, max(100, rows))


def load_engine() -> Iterator[None]:
    import colomoto_classifier.attractors.listing.most_permissive  # noqa: F401

    yield None


def reported(
    batches: Iterable["CodedRows"], stage: str, total: int | None = None
) -> Iterator["CodedRows"]:
    done = 0
    report(stage, done, total)
    for rows in batches:
        done += len(rows)
        report(stage, done, total)
        yield rows


def unless_too_many(
    request: Request, batches: Iterable["CodedRows"], advice: str
) -> Iterator["CodedRows"]:
    """Pass on the attractors of a request that has one mutant, or refuse when they are too many."""
    too_many = ClassifierError(
        f"the model has more than {MOST_LISTED_ATTRACTORS:,} attractors: {advice}"
    )
    if _input_settings(request) > MOST_LISTED_ATTRACTORS:
        raise too_many
    count = 0
    for rows in reported(batches, "listing attractors"):
        count += len(rows)
        if count > MOST_LISTED_ATTRACTORS:
            raise too_many
        yield rows


def _rows(lister: Lister, request: Request, limit: int | None) -> Iterator["CodedRows"]:
    if limit is None:
        return unless_too_many(request, lister(request, None), how_to_shorten())
    return reported(lister(request, limit), "listing attractors")


def _number(lister: Lister, request: Request) -> Iterator[int]:
    advice = f"they are counted one by one, so choose some inputs with {option('where')}"
    yield sum(map(len, unless_too_many(request, lister(request, None), advice)))


def _input_settings(request: Request) -> int:
    """Return a number of settings of the inputs that each have an observed attractor."""
    (network,), (start,) = request.mutated(), request.starts()
    inputs = network.inputs()
    if (start, request.where) == (TRUE, TRUE):
        return math.prod(1 + len(network.bits[position]) for position in inputs)
    if not set(network.read_by([request.where])) <= set(inputs):
        return 0
    from colomoto_classifier.attractors.listing.counting import count_solutions

    allowed = network.circuit.all_of([start, request.where, *network.admissible()])
    bits = [bit for position in inputs for bit in network.bits[position]]
    return count_solutions(network.circuit, allowed, bits) or 0
