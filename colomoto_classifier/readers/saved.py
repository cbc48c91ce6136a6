"""What a model file saves by name: GINsim's mutants and states, and others' initial state."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeAlias

from colomoto_classifier.errors import warn
from colomoto_classifier.limits import MAX_SAVED_COMBINATIONS
from colomoto_classifier.logic.network import Mutant, Network, narrowed
from colomoto_classifier.messages import excerpt, listing

INITIAL = "initial"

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
    if math.prod(sizes) > max([MAX_SAVED_COMBINATIONS, *sizes]):
        warn(
            f"the saved state {excerpt(name)} is left out, as it has more than "
            f"{MAX_SAVED_COMBINATIONS:,} combinations of levels; write it as an expression"
        )
        return network
    combined = (
        tuple(sorted(item for state in states for item in state.items()))
        for states in product(*parts)
    )
    alternatives = tuple(map(dict, dict.fromkeys(combined)))
    return replace(network, saved_states={**network.saved_states, name: alternatives})


class Change(NamedTuple):
    """Keeps the target in a range or, given a regulator, makes the target see it at `low`."""

    target: str
    low: int
    high: int
    regulator: str | None = None
    fault: str | None = None
    """What is wrong with the change as it was saved, if anything."""

    def __str__(self) -> str:
        """Return what GINsim calls it."""
        if self.regulator:
            return f"{self.target} [{self.regulator}@{self.low}]"
        if self.low != self.high:
            return f"{self.target} [{self.low},{self.high}]"
        return f"{self.target} E{self.low}" if self.low else f"{self.target} KO"


def with_mutants(network: Network, saved: Iterable[tuple[str, Sequence[Change]]]) -> Network:
    """Add the saved mutants. One that cannot be applied in full is left out, with a warning."""
    max_levels = {component.name: component.max_level for component in network.components}
    mutants: dict[str, Mutant] = {}
    as_shown: dict[str, Mutant] = {}
    left_out = []
    for name, changes in saved:
        faults = [_fault(change, max_levels) for change in changes]
        # GINsim lists each change as a mutant too, and names them all by their changes.
        for change, fault in zip(changes, faults, strict=True):
            if not fault:
                as_shown[str(change)] = _mutant([change])
        if any(faults):
            left_out.append(f"{excerpt(name)} ({next(filter(None, faults))})")
            continue
        mutants.setdefault(name, _mutant(changes))
        if len(changes) > 1:
            as_shown[", ".join(map(str, dict.fromkeys(changes)))] = _mutant(changes)
    if left_out:
        warn(f"the model is read in full, but not these saved mutants: {listing(left_out)}")
    aliases = tuple(item for item in as_shown.items() if item[0] not in mutants)
    return replace(network, saved_mutants=mutants, mutant_aliases=aliases)


def _fault(change: Change, max_levels: Mapping[str, int]) -> str | None:
    if change.fault:
        return change.fault
    fixed = change.regulator or change.target
    for name in (change.target, fixed):
        if name not in max_levels:
            return f"{name} is no component"
    return (
        None if 0 <= change.low <= change.high <= max_levels[fixed] else f"no such level of {fixed}"
    )


def _mutant(changes: Iterable[Change]) -> Mutant:
    ranges: dict[str, tuple[int, int]] = {}
    fixed_regulators: dict[tuple[str, str], int] = {}
    for target, low, high, regulator, _ in changes:
        if regulator:
            fixed_regulators.setdefault((target, regulator), low)
        else:
            ranges[target] = narrowed(ranges.get(target, (low, high)), low, high)
    return Mutant(ranges, fixed_regulators)
