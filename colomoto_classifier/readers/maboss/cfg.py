"""What .cfg files give a MaBoSS run: parameters, the initial state, a schedule and the time.

>>> read_cfg({"m.cfg": "$p = 1 / 4; [A, B].istate = $p [0, 1], (1 - $p) [1, 0];"}).groups
{('A', 'B'): {(0, 1): 0.25, (1, 0): 0.75}}
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Circuit
from colomoto_classifier.logic.components import Levels, suggestion
from colomoto_classifier.logic.kinetics import InitialGroup, Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.maboss import rates, syntax
from colomoto_classifier.readers.maboss.rates import Rate
from colomoto_classifier.readers.maboss.syntax import CfgStatement
from colomoto_classifier.readers.saved import (
    INITIAL,
    PartialState,
    with_saved_state,
)

_TIME_SETTINGS = {"discrete_time": 0.0, "time_tick": 0.5}
_OTHER_SETTINGS = (
    *("max_time", "sample_count", "seed_pseudorandom", "thread_count", "display_traj"),
    *("use_physrandgen", "use_glibcrandgen", "use_mtrandgen", "statdist_traj_count"),
    *("statdist_cluster_threshold", "statdist_similarity_cache_max_size", "init_pop", "pop_base"),
    *(".is_internal", ".refstate", ".in_graph"),
)
_POPULATION_SETTINGS = ("custom_pop_output", ".pop_istate")


@dataclass
class Settings:
    """The content of some .cfg files, by name."""

    files: tuple[str, ...] = ()
    parameters: dict[str, Rate] = field(default_factory=dict)
    groups: dict[tuple[str, ...], dict[Levels, float]] = field(default_factory=dict)
    """For nodes that start together, the probabilities of their levels."""
    schedules: dict[str, dict[float, float]] = field(default_factory=dict)
    """By node and time, the probability with which it is set on, and else off."""
    time: dict[str, float] = field(default_factory=_TIME_SETTINGS.copy)

    @property
    def nodes(self) -> list[str]:
        return [*(name for nodes in self.groups for name in nodes), *self.schedules]

    @property
    def time_tick(self) -> float | None:
        """The time that each transition takes, if time is discrete."""
        return self.time["time_tick"] if self.time["discrete_time"] else None


def read_cfg(texts: Mapping[str, str]) -> Settings:
    """Evaluate the statements of some files in order, as MaBoSS does. The keys name the files."""
    settings = Settings(tuple(texts))
    # For each node, the file and the group of its istate.
    declared: dict[str, tuple[str, tuple[str, ...]]] = {}
    for file, text in texts.items():
        with located(file):
            for statement in syntax.settings(text):
                with located(statement.place):
                    if statement.target and statement.name.lower() == "istate":
                        _add_group(settings, statement, file, declared)
                    else:
                        _apply(settings, statement)
    if (tick := settings.time_tick) is not None and not 0 < tick < math.inf:
        raise ClassifierError(f"{settings.files[-1]}: time_tick must be above 0, not {tick:g}")
    return settings


def _apply(settings: Settings, statement: CfgStatement) -> None:
    _, target, name, value = statement
    key, parameters = "." * bool(target) + name.lower(), settings.parameters
    if key.startswith("$"):
        # A parameter without a value is an error only where it is used.
        if all(token in parameters for token in value if token.startswith("$")):
            parameters[name] = rates.constant(_number(value, parameters))
        else:
            parameters.pop(name, None)
    elif key == ".schedule":
        settings.schedules[target[0]] = {
            _number(time, parameters): min(max(_number(level, parameters), 0), 1)
            for time, level in syntax.timed_levels(statement)
        }
    elif key in _TIME_SETTINGS:
        settings.time[key] = _number(value, parameters)
    elif key in _OTHER_SETTINGS:
        # Without its ';', it would swallow the next line.
        syntax.checked(value)
    elif key not in _POPULATION_SETTINGS:
        known = [*_TIME_SETTINGS, ".istate", ".schedule", *_OTHER_SETTINGS]
        raise ClassifierError(f"MaBoSS has no setting {excerpt(key)}{suggestion(key, known)}")


def _add_group(
    settings: Settings,
    istate: CfgStatement,
    file: str,
    declared: dict[str, tuple[str, tuple[str, ...]]],
) -> None:
    """A second file may repeat an istate, but nothing else may set a node twice."""
    nodes, states = syntax.weighted_states(istate)
    probabilities = _probabilities(states, settings.parameters)
    for node in nodes:
        if node in declared:
            earlier_file, group = declared[node]
            if earlier_file == file or (group, settings.groups[group]) != (nodes, probabilities):
                other = "" if earlier_file == file else f", in {earlier_file}"
                raise ClassifierError(f"{node} has an istate already{other}; remove one of them")
        declared[node] = file, nodes
        settings.groups[nodes] = probabilities


def _probabilities(
    states: Sequence[tuple[list[str], list[list[str]]]], parameters: Mapping[str, Rate]
) -> dict[Levels, float]:
    weights: dict[Levels, float] = {}
    for written_weight, written_levels in states:
        values = [_number(level, parameters) for level in written_levels]
        if not written_weight and values[0] < 0:
            return {(0,): 0.5, (1,): 0.5}
        # MaBoSS takes a lone state whatever its weight.
        weight = _number(written_weight, parameters) if states[1:] else 1.0
        if not 0 <= weight < math.inf:
            raise ClassifierError(f"a weight must be a finite number, 0 or more, not {weight}")
        levels = tuple(int(value != 0) for value in values)
        weights[levels] = weights.get(levels, 0.0) + weight
    if not 0 < (total := sum(weights.values())) < math.inf:
        raise ClassifierError(f"the weights add up to {total:g}")
    return {levels: weight / total for levels, weight in weights.items() if weight}


def _number(tokens: Sequence[str], parameters: Mapping[str, Rate]) -> float:
    if missing := [name for name in tokens if name.startswith("$") and name not in parameters]:
        raise ClassifierError(f"{missing[0]} has no value")
    (value,) = rates.value_of(syntax.checked(tokens), parameters.get, Circuit()).cases
    return value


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
