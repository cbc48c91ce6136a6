"""Tasks that list or count the steady states and attractors of a network."""

from collections.abc import Iterator
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.cubes import Cube
from colomoto_classifier.states.trap_spaces import all_trap_spaces

MAX_STEADY_STATES = 500_000
_PATIENCE_WITH_MANY_INPUTS = 10_000
_ADVICE = "pass a limit, or fix some inputs with mutations"


class Listing(NamedTuple):
    cubes: list[Cube]
    complete: bool


def list_steady_states(network: Network, limit: int | None) -> Iterator[Listing]:
    from colomoto_classifier.states.most_permissive import MostPermissive

    engine = MostPermissive(network)
    count = engine.count_fixed_points((MAX_STEADY_STATES if limit is None else limit) + 1)
    if limit is None and count > MAX_STEADY_STATES:
        raise ClassifierError(
            f"the model has more than {MAX_STEADY_STATES:,} steady states: {_ADVICE}"
        )
    yield _cut(engine.fixed_points(count), limit)


def list_attractors(network: Network, limit: int | None) -> Iterator[Listing]:
    from colomoto_classifier.states.most_permissive import MostPermissive

    if limit is None:
        yield _cut(all_trap_spaces(network, {}, _ADVICE), limit)
    else:
        yield _cut(MostPermissive(network).trap_spaces(limit + 1, {}), limit)


def count_steady_states(network: Network) -> Iterator[int]:
    from colomoto_classifier.states.asynchronous import count_fixed_points
    from colomoto_classifier.states.most_permissive import MostPermissive

    # mpbn counts one by one, and many models have more steady states than it could ever reach.
    has_many_inputs = 2 ** len(network.inputs()) > MAX_STEADY_STATES
    patience = _PATIENCE_WITH_MANY_INPUTS if has_many_inputs else MAX_STEADY_STATES
    count = MostPermissive(network).count_fixed_points(patience + 1)
    yield count if count <= patience else count_fixed_points(network)


def _cut(cubes: list[Cube], limit: int | None) -> Listing:
    return Listing(sorted(cubes[:limit]), limit is None or len(cubes) <= limit)
