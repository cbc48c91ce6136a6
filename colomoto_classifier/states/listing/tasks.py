"""Tasks that list or count the steady states and attractors of a network."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.cubes import Cube
from colomoto_classifier.states.listing.trap_spaces import all_trap_spaces

if TYPE_CHECKING:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

MAX_STEADY_STATES = 500_000
_QUICKLY_COUNTED = 10_000
_TOO_MANY = f"the model has more than {MAX_STEADY_STATES:,} steady states"
_ADVICE = "pass a limit, or fix some inputs with mutations"


class Listing(NamedTuple):
    cubes: list[Cube]
    complete: bool


def list_steady_states(network: Network, limit: int | None) -> Iterator[Listing]:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    engine = MostPermissive(network)
    count = _count(network, engine) if limit is None else limit + 1
    if count is None or (limit is None and count > MAX_STEADY_STATES):
        raise ClassifierError(f"{_TOO_MANY}: {_ADVICE}")
    yield _cut(engine.fixed_points(count), limit)


def list_attractors(network: Network, limit: int | None) -> Iterator[Listing]:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    if limit is None:
        yield _cut(all_trap_spaces(network, {}, _ADVICE), limit)
    else:
        yield _cut(MostPermissive(network).trap_spaces(limit + 1, {}), limit)


def count_steady_states(network: Network) -> Iterator[int]:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    count = _count(network, MostPermissive(network))
    if count is None:
        raise ClassifierError(
            f"{_TOO_MANY}, and they are too intricate to count; classify needs no count"
        )
    yield count


def _count(network: Network, engine: "MostPermissive") -> int | None:
    """Return the number of steady states; None if it is past the limit and cannot be had."""
    from colomoto_classifier.states.listing.counting import count_by_bdd

    # mpbn counts one by one, and many models have more steady states than it could ever reach.
    if (count := engine.count_fixed_points(_QUICKLY_COUNTED + 1)) <= _QUICKLY_COUNTED:
        return count
    if (exact := count_by_bdd(network)) is not None:
        return exact
    count = engine.count_fixed_points(MAX_STEADY_STATES + 1)
    return count if count <= MAX_STEADY_STATES else None


def _cut(cubes: list[Cube], limit: int | None) -> Listing:
    return Listing(sorted(cubes[:limit]), limit is None or len(cubes) <= limit)
