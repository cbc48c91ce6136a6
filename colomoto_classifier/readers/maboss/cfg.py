"""What .cfg files give a MaBoSS run: parameters, the initial state, a schedule and the time.

>>> read_cfg({"m.cfg": "$p = 1 / 4; [A, B].istate = $p [0, 1], (1 - $p) [1, 0];"}).groups
{('A', 'B'): {(0, 1): 0.25, (1, 0): 0.75}}
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Circuit
from colomoto_classifier.logic.components import Levels, suggestion
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.maboss import rates, syntax
from colomoto_classifier.readers.maboss.rates import Rate
from colomoto_classifier.readers.maboss.syntax import Setting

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


def _apply(settings: Settings, statement: Setting) -> None:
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
        syntax.expression(value)
    elif key not in _POPULATION_SETTINGS:
        known = [*_TIME_SETTINGS, ".istate", ".schedule", *_OTHER_SETTINGS]
        raise ClassifierError(f"MaBoSS has no setting {excerpt(key)}{suggestion(key, known)}")


def _add_group(
    settings: Settings, istate: Setting, file: str, declared: dict[str, tuple[str, tuple[str, ...]]]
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
    (value,) = rates.value_of(syntax.expression(tokens), parameters.get, Circuit()).cases
    return value
