"""States that a model file saves by name: GINsim's lists, and other tools' initial state."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeAlias

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt

INITIAL = "initial"
MAX_COMBINATIONS = 10_000
"""The most partial states that the independent parts of one saved state are multiplied out to."""

PartialState: TypeAlias = dict[int, int]
"""By position, the levels that a component can be at, as a bit mask."""


class NamedState(NamedTuple):
    name: str
    levels: Sequence[tuple[str, Sequence[int]]]
    """Components with the levels that they can be at. Any other can be at any level."""


def with_named_states(
    network: Network, states: Iterable[NamedState], inputs: Iterable[NamedState]
) -> Network:
    """Add GINsim's two lists. A name in both means both, and one repeated in a list means any."""
    known = {c.name: (position, c.max_level) for position, c in enumerate(network.components)}
    parts: dict[str, tuple[list[PartialState], list[PartialState]]] = {}
    for kind, named_states in enumerate((states, inputs)):
        for name, levels in named_states:
            state = {}
            for component, listed in levels:
                if component in known:
                    position, highest = known[component]
                    valid = {level for level in listed if 0 <= level <= highest}
                    if 0 < len(valid) <= highest:
                        state[position] = sum(1 << level for level in valid)
            if name:
                parts.setdefault(name, ([], []))[kind].append(state)
    for name, lists in parts.items():
        network = with_saved_state(network, name, [part for part in lists if part])
    return network


def with_saved_state(
    network: Network, name: str, parts: Sequence[Sequence[PartialState]]
) -> Network:
    """Add the state in which, for each part, any of its alternatives holds.

    No two parts may name the same component.
    """
    sizes = list(map(len, parts))
    if math.prod(sizes) > max([MAX_COMBINATIONS, *sizes]):
        warn(
            f"the saved state {excerpt(name)} is left out, as it has more than "
            f"{MAX_COMBINATIONS:,} combinations of levels; write it as an expression"
        )
        return network
    combined = (
        tuple(sorted(item for state in states for item in state.items()))
        for states in product(*parts)
    )
    alternatives = tuple(map(dict, dict.fromkeys(combined)))
    return replace(network, saved_states={**network.saved_states, name: alternatives})
