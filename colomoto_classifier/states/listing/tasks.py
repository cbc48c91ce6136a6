"""Tasks that list or count the steady states and attractors of a network."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.states.listing.trap_spaces import trap_space_rows

if TYPE_CHECKING:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive
    from colomoto_classifier.states.listing.rows import Rows

MAX_STEADY_STATES = 500_000
_QUICKLY_COUNTED = 10_000
_CELLS_OF_A_SHORT_LIST = 1_000_000
_TOO_MANY = f"the model has more than {MAX_STEADY_STATES:,} steady states"
_ADVICE = "pass a limit, or fix some inputs with mutations"


def short_list(network: Network) -> int:
    """Return how many rows are few enough to list before they are counted."""
    return min(2 * _QUICKLY_COUNTED, max(100, _CELLS_OF_A_SHORT_LIST // len(network.components)))


def load_engine() -> Iterator[None]:
    import colomoto_classifier.states.listing.most_permissive  # noqa: F401

    yield None


def list_steady_states(network: Network, limit: int | None) -> Iterator["Rows"]:
    """Yield batches of rows. Too many are refused before more than a short list has gone out."""
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    engine = MostPermissive(network)
    answers, stage = engine.fixed_points(), "listing steady states"
    if limit is not None:
        yield from _reported(engine.batches(islice(answers, limit)), stage, None)
        return
    report(stage)
    first = list(islice(answers, short_list(network) + 1))
    count = len(first) if len(first) <= short_list(network) else _count(network, engine)
    if count is None or count > MAX_STEADY_STATES:
        raise ClassifierError(f"{_TOO_MANY}: {_ADVICE}")
    yield from _reported(engine.batches(chain(first, answers)), stage, count)


def list_attractors(network: Network, limit: int | None) -> Iterator["Rows"]:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    if limit is None:
        yield from trap_space_rows(network, {}, _ADVICE)
    else:
        engine = MostPermissive(network)
        answers = islice(engine.trap_spaces({}), limit)
        yield from _reported(engine.batches(answers), "listing attractors", None)


def count_steady_states(network: Network) -> Iterator[int]:
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    count = _count(network, MostPermissive(network))
    if count is None:
        raise ClassifierError(
            f"{_TOO_MANY}, and they are too intricate to count; classify needs no count"
        )
    yield count


def count_attractors(network: Network) -> Iterator[int]:
    advice = "they are counted one by one, so fix some inputs with mutations"
    yield sum(map(len, trap_space_rows(network, {}, advice)))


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


def _reported(batches: Iterable["Rows"], stage: str, total: int | None) -> Iterator["Rows"]:
    done = 0
    report(stage, done, total)
    for rows in batches:
        done += len(rows)
        report(stage, done, total)
        yield rows
