"""MaBoSS's initial state, as weights by position and as the saved state "initial"."""

from collections import Counter
from dataclasses import replace
from itertools import compress

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.kinetics import InitialGroup, Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats.maboss.cfg import Settings
from colomoto_classifier.readers.plumbing.saved_states import (
    INITIAL,
    PartialState,
    with_saved_state,
)


def with_initial_state(network: Network, kinetics: Kinetics, settings: Settings) -> Network:
    """Return the network with these kinetics, and with the initial state of the settings."""
    positions = {name: position for position, name in enumerate(network.components.names)}
    uses = Counter(name for nodes in settings.groups or {} for name in nodes)
    faults = [settings.initial_fault] if settings.initial_fault else []
    faults += [f"{name} has an istate, but is no node" for name in uses if name not in positions]
    faults += [f"{name} is in several istate groups" for name, count in uses.items() if count > 1]
    if faults:
        warn(f"the rules are read in full, but not the initial state: {faults[0]}")
        return replace(network, kinetics=replace(kinetics, unknown_initial=faults[0]))
    if settings.groups is None:
        return replace(network, kinetics=kinetics)

    groups = tuple(
        InitialGroup(tuple(positions[name] for name in nodes), tuple(states.items()))
        for nodes, states in settings.groups.items()
    )
    network = replace(network, kinetics=replace(kinetics, initial=groups))
    return with_saved_state(network, INITIAL, list(map(_possible_states, groups)))


def _possible_states(group: InitialGroup) -> list[PartialState]:
    """Return the states that the group can start in: a single one, if they fill a subspace."""
    states = [levels for levels, _ in group.states]
    fixed = [len(set(column)) == 1 for column in zip(*states, strict=True)]
    partial = [{p: 1 << k for p, k in zip(group.positions, s, strict=True)} for s in states]
    if len(states) == 2 ** fixed.count(False):
        return [dict(compress(partial[0].items(), fixed))]
    return partial
