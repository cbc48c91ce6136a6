r"""bioLQM's .mnet: multi-valued rules.

`X:2 <- condition` sets the target of X to 2, over any earlier line. `A:2` in a condition means
A >= 2. A component's highest level is the highest that the model mentions.

>>> read_mnet("X:2 <- A:3 & !X\nX <- B").components[0].max_level
2
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_LEVEL
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.rules import NAME, function_of, refuse_misread, warn_of_slips
from colomoto_classifier.readers.text import statements

_FIRST_LINE = re.compile(r"[^,]*<-")

_WITH_LEVEL = re.compile(r"(.+):([0-9]{1,9})")


def read_mnet(text: str) -> Network:
    assignments = []
    for place, line in statements(text):
        target, arrow, condition = map(str.strip, line.partition("<-"))
        if not arrow or not re.fullmatch(NAME, target):
            raise ClassifierError(
                f"{place}: expected a line such as 'A:2 <- B & !C', not {excerpt(line)}"
            )
        assignments.append(Assignment(f"{place}, rule of {target}", target, condition))
    return assigned_network(assignments)


class Assignment(NamedTuple):
    place: str
    target: str
    """`X:2`, or `X` for level 1."""
    condition: object


def assigned_network(assignments: Sequence[Assignment]) -> Network:
    collector = _LevelCollector()
    for place, target, _ in assignments:
        with located(place):
            collector.at_least(target, 1)
    defined = len(collector.max_levels)
    for place, _, condition in assignments:
        with located(place):
            function_of(condition, collector)

    builder = NetworkBuilder()
    for name, max_level in collector.max_levels.items():
        builder.declare(name, max_level)
    scope = _Thresholds(builder)
    targets: dict[str, list[Literal]] = {}
    for place, target, condition in assignments:
        name, level = name_and_level(target)
        with located(place):
            holds = function_of(condition, scope)
        earlier = targets.get(name, [FALSE] * builder.max_level(name))
        targets[name] = [
            builder.circuit.if_else(holds, TRUE if k <= level else FALSE, otherwise)
            for k, otherwise in enumerate(earlier, 1)
        ]
    for name, thresholds in targets.items():
        builder.set_rule(name, thresholds)

    undeclared = list(collector.max_levels)[defined:]
    for name in undeclared:
        refuse_misread(name, builder)
    network = builder.build()
    warn_of_slips(undeclared, network)
    return network


def name_and_level(text: str) -> tuple[str, int]:
    match = _WITH_LEVEL.fullmatch(text)
    return (match[1], int(match[2])) if match else (text, 1)


class _LevelCollector:
    """A scope that only notes each name's highest level, which must be known to declare it."""

    def __init__(self) -> None:
        self.circuit = Circuit()
        self.max_levels: dict[str, int] = {}

    def knows(self, name: str) -> bool:
        return name in self.max_levels

    def at_least(self, name: str, level: int) -> Literal:
        name, written_level = name_and_level(name)
        if written_level > MAX_LEVEL:
            raise ClassifierError(f"level {written_level} is above the limit of {MAX_LEVEL}")
        self.max_levels[name] = max(self.max_levels.get(name, 1), written_level)
        return TRUE

    def max_level(self, name: str) -> int:
        return MAX_LEVEL


class _Thresholds:
    """A scope in which `A:2` is the Boolean 'A is at level 2 or more'."""

    def __init__(self, builder: NetworkBuilder) -> None:
        self._builder, self.circuit = builder, builder.circuit

    def knows(self, name: str) -> bool:
        return self._builder.knows(name)

    def at_least(self, name: str, level: int) -> Literal:
        if self.knows(name):
            return self._builder.at_least(name, level)
        if level == 1:
            return self._builder.at_least(*name_and_level(name))
        return TRUE if level < 1 else FALSE

    def max_level(self, name: str) -> int:
        return self._builder.max_level(name) if self.knows(name) else 1


FORMAT = Format(lambda file: _FIRST_LINE.match(file.first_line), lambda file: read_mnet(file.text))
