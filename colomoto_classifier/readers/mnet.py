r"""Multi-valued rules: bioLQM's .mnet, and minibn's `MultiValuedNetwork`.

`X:2 <- condition` sets the target of X to 2, over any earlier line. `A:2` in a condition means
A >= 2. A component's highest level is the highest that the model mentions.

>>> read_mnet("X:2 <- A:3 & !X\nX <- B").components[0].max_level
2
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.components import MAX_LEVEL
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.rules import function_of, name_of_key
from colomoto_classifier.readers.text import statements
from colomoto_classifier.readers.undeclared import refuse_misread, warn_of_slips

_WITH_LEVEL = re.compile(r"(.+):([0-9]{1,9})")


class _Assignment(NamedTuple):
    place: str
    target: str
    """`X:2`, or `X` for level 1."""
    condition: object


def read_mnet(text: str) -> Network:
    assignments = []
    for place, line in statements(text):
        target, arrow, condition = map(str.strip, line.partition("<-"))
        if not arrow or quoted(target) != target:
            raise ClassifierError(
                f"{place}: expected a line such as 'A:2 <- B & !C', not {excerpt(line)}"
            )
        assignments.append(_Assignment(f"{place}, rule of {target}", target, condition))
    return _network(assignments)


def read_multivalued_minibn(network: Mapping[Any, Any]) -> Network:
    return _network(
        [
            _Assignment(f"rule of {target}", target, condition)
            for key, rules in network.items()
            for target, condition in _targets_and_conditions(key, rules)
        ]
    )


def _targets_and_conditions(key: object, rules: Any) -> Iterator[tuple[str, object]]:
    name = ":".join(map(str, key)) if isinstance(key, tuple) else name_of_key(key)
    if not isinstance(rules, dict | list):
        yield name, rules
        return
    # The component keeps its place, and is 0, even if it has no assignment.
    yield f"{name}:0", True
    if isinstance(rules, dict):
        yield from ((f"{name}:{level}", rules[level]) for level in sorted(rules))
    else:
        yield from ((str(target), condition) for target, condition in rules)


def _network(assignments: Sequence[_Assignment]) -> Network:
    survey = _Survey()
    for place, target, _ in assignments:
        with located(place):
            survey.at_least(target, 1)
    defined = len(survey.max_levels)
    for place, _, condition in assignments:
        with located(place):
            function_of(condition, survey)

    builder = NetworkBuilder()
    for name, max_level in survey.max_levels.items():
        builder.declare(name, max_level)
    scope = _Thresholds(builder)
    targets: dict[str, list[Literal]] = {}
    for place, target, condition in assignments:
        name, level = _name_and_level(target)
        with located(place):
            holds = function_of(condition, scope)
        earlier = targets.get(name, [FALSE] * builder.max_level(name))
        targets[name] = [
            builder.circuit.if_else(holds, TRUE if k <= level else FALSE, otherwise)
            for k, otherwise in enumerate(earlier, 1)
        ]
    for name, thresholds in targets.items():
        builder.set_rule(name, thresholds)

    undeclared = list(survey.max_levels)[defined:]
    for name in undeclared:
        refuse_misread(name, builder)
    network = builder.build()
    warn_of_slips(undeclared, network)
    return network


def _name_and_level(text: str) -> tuple[str, int]:
    match = _WITH_LEVEL.fullmatch(text)
    return (match[1], int(match[2])) if match else (text, 1)


class _Survey:
    """A scope that only notes each name's highest level, which must be known to declare it."""

    def __init__(self) -> None:
        self.circuit = Circuit()
        self.max_levels: dict[str, int] = {}

    def knows(self, name: str) -> bool:
        return name in self.max_levels

    def at_least(self, name: str, level: int) -> Literal:
        name, written_level = _name_and_level(name)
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
            return self._builder.at_least(*_name_and_level(name))
        return TRUE if level < 1 else FALSE

    def max_level(self, name: str) -> int:
        return self._builder.max_level(name) if self.knows(name) else 1
