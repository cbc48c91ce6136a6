"""The settings of a MaBoSS run, by position. Its initial state is the saved state "initial"."""

import re
from dataclasses import replace
from itertools import compress

from colomoto_classifier.logic.kinetics import InitialGroup, Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.maboss.cfg import Settings
from colomoto_classifier.readers.plumbing.saved_states import (
    INITIAL,
    PartialState,
    with_saved_state,
)


def node_positions(network: Network) -> dict[str, int]:
    """Return the position for each name that MaBoSS can give a component, or one of its bits."""
    components = network.components
    spellings = [
        (name, position)
        for position, (c, bits) in enumerate(zip(components, components.bit_names, strict=True))
        for name in (re.sub(r"\W", "_", c.label or c.name), *c.aliases, *bits)
    ]
    return dict(spellings) | {name: position for position, name in enumerate(components.names)}


def configured(network: Network, kinetics: Kinetics, settings: Settings) -> Network:
    """Return the network with these rates, and with all else that the settings give it."""
    positions = node_positions(network)
    kinetics = replace(kinetics, files=settings.files, time_tick=settings.time_tick)
    if wide := [name for name in settings.nodes if len(network.bits[positions[name]]) > 1]:
        why = f"it sets {listing(wide)}, and is read only for Boolean components"
        return replace(network, kinetics=replace(kinetics, unknown_initial=why))
    groups = tuple(
        InitialGroup(tuple(positions[name] for name in nodes), tuple(states.items()))
        for nodes, states in settings.groups.items()
    )
    schedule = sorted(
        (time, positions[name], chance)
        for name, levels in settings.schedules.items()
        for time, chance in levels.items()
    )
    network = replace(network, kinetics=replace(kinetics, initial=groups, schedule=tuple(schedule)))
    if not (settings.files or groups):
        return network
    return with_saved_state(network, INITIAL, list(map(_possible_states, groups)))


def _possible_states(group: InitialGroup) -> list[PartialState]:
    """Return the states that the group can start in: a single one, if they fill a subspace."""
    states = [levels for levels, _ in group.states]
    fixed = [len(set(column)) == 1 for column in zip(*states, strict=True)]
    partial = [{p: 1 << k for p, k in zip(group.positions, s, strict=True)} for s in states]
    if len(states) == 2 ** fixed.count(False):
        return [dict(compress(partial[0].items(), fixed))]
    return partial
