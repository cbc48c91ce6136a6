"""What a .cfg file gives a MaBoSS network: the values of parameters, and the initial state.

>>> read_cfg("$p = 1 / 4; [A, B].istate = $p [0, 1], (1 - $p) [1, 0];", "model.cfg").groups
{('A', 'B'): {(0, 1): 0.25, (1, 0): 0.75}}
"""

import contextlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.circuit import Circuit
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.messages import listing, located
from colomoto_classifier.readers.formats.maboss import rates, syntax
from colomoto_classifier.readers.formats.maboss.rates import Rate
from colomoto_classifier.readers.formats.maboss.syntax import Attribute, NodeSetting

TextReader: TypeAlias = Callable[[], str]


@dataclass
class Settings:
    """The content of a .cfg, by name."""

    why_missing: str
    """Why a parameter has no value, if one has none. `{}` is the place for their names."""
    parameters: dict[str, Rate] = field(default_factory=dict)
    groups: dict[tuple[str, ...], dict[Levels, float]] | None = None
    """For nodes that start together, the probabilities of their levels. None without a .cfg."""
    initial_fault: str | None = None
    """Why the initial state cannot be read. The rules do not need it, so this is no error."""
    scheduled: list[str] = field(default_factory=list)
    """The nodes whose level is set at given times."""


def find_settings(
    wanted: Sequence[str], read: TextReader, name: str, others: Mapping[str, TextReader]
) -> Settings:
    """Read the model's own .cfg or, without one, the only other that has the wanted parameters."""
    try:
        text = read()
    except ClassifierError as error:
        return _from_other_files(wanted, others if wanted else {}, str(error))
    try:
        return read_cfg(text, name)
    except ClassifierError as error:
        if wanted:
            raise
        return Settings("", initial_fault=str(error))


def read_cfg(text: str, name: str) -> Settings:
    """Evaluate the statements in order, as MaBoSS does."""
    groups: dict[tuple[str, ...], dict[Levels, float]] = {}
    settings = Settings(f"{name} has no value for {{}}", groups=groups)
    parameters = settings.parameters
    with located(name):
        for statement in syntax.settings(text):
            if not isinstance(statement, NodeSetting):
                parameter, value = statement
                if all(used in parameters for used in value.parameters):
                    parameters[parameter] = rates.value_of(value, parameters.get, Circuit())
                else:
                    parameters.pop(parameter, None)
            elif statement.kind == "schedule":
                settings.scheduled += statement.target
            elif not settings.initial_fault:
                try:
                    with located(f"{name}: {statement.place}"):
                        nodes, states = syntax.weighted_states(statement)
                        groups[nodes] = _probabilities(states, parameters)
                except ClassifierError as error:
                    settings.initial_fault = str(error)
    return settings


def _probabilities(
    states: Sequence[tuple[Attribute | None, Sequence[Attribute]]], parameters: Mapping[str, Rate]
) -> dict[Levels, float]:
    def number(expression: Attribute) -> float:
        if missing := [name for name in expression.parameters if name not in parameters]:
            raise ClassifierError(f"{missing[0]} has no value")
        (value,) = rates.value_of(expression, parameters.get, Circuit()).cases
        return value

    weights: dict[Levels, float] = {}
    for written_weight, written_levels in states:
        values = list(map(number, written_levels))
        if written_weight is None and values[0] < 0:
            return {(0,): 0.5, (1,): 0.5}
        weight = 1.0 if written_weight is None else number(written_weight)
        if not 0 <= weight < math.inf:
            raise ClassifierError(f"a weight must be a finite number, 0 or more, not {weight}")
        levels = tuple(int(value != 0) for value in values)
        weights[levels] = weights.get(levels, 0.0) + weight
    if not 0 < (total := sum(weights.values())) < math.inf:
        raise ClassifierError(f"the weights add up to {total:g}")
    return {levels: weight / total for levels, weight in weights.items() if weight}


def _from_other_files(
    wanted: Sequence[str], others: Mapping[str, TextReader], cause: str
) -> Settings:
    fitting = {}
    for location, read in others.items():
        with contextlib.suppress(ClassifierError):
            settings = read_cfg(read(), location)
            if all(name in settings.parameters for name in wanted):
                fitting[location] = settings
    if len(fitting) != 1:
        choice = f"; any of {listing(list(fitting))} could be meant" if fitting else ""
        return Settings(cause + choice)
    ((location, settings),) = fitting.items()
    warn(
        f"the rates and the initial state are taken from {location}, the only spare .cfg beside "
        f"the model that has all its parameters ({cause}). Rename it to confirm this"
    )
    return settings
