r"""BooleanNet's rules, `A* = B and not C`. Ranks are ignored; initial values are a saved state.

>>> read_booleannet("A = B = True\n1: A* = B and not C").components.names
('A', 'B', 'C')
"""

import re
from collections.abc import Container, Iterable

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.expression import parse
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.space import threshold
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.bnet import without_probability
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.rules import NAME, Definition, define
from colomoto_classifier.readers.saved import INITIAL, with_saved_state
from colomoto_classifier.readers.text import statements

_TARGET = re.compile(rf"({NAME})\s*+\*\s*+=\s*+")
_RULE = re.compile(rf"(?:[0-9]++\s*+:\s*+)?(?P<targets>(?:{_TARGET.pattern})++)(?P<rule>.*)")
_ANY_RULE = re.compile(r"\*[ \t]*+=")
# A triple holds a concentration, a decay and a threshold, for the continuous mode.
_TRIPLE = re.compile(r"\(([-+.\se0-9]*+),([-+.\se0-9]*+),([-+.\se0-9]*+)\)", re.IGNORECASE)
_RANDOM = "Random"


def read_booleannet(text: str) -> Network:
    rules: dict[tuple[str, str], Definition] = {}
    others = []
    for place, line in statements(text):
        if not (rule := _RULE.fullmatch(line)):
            others.append((place, line, bool(rules)))
            continue
        with located(place):
            written = without_probability(rule["rule"])
        for name in _TARGET.findall(rule["targets"]):
            # A rule may be repeated at a later rank.
            rules.setdefault((name, written), Definition(place, name, written))

    with_rule = {name for name, _ in rules}
    initial = _initial_values(others, with_rule)
    network = define(list(rules.values()), initial)
    if _RANDOM in network.components.names and _RANDOM not in with_rule:
        raise ClassifierError("a rule uses Random: each rule must have one result in each state")
    if not initial:
        return network
    masks = {FALSE: 0b01, TRUE: 0b10}
    position = network.components.position
    state = {position(name): masks[value] for name, value in initial.items() if value in masks}
    return with_saved_state(network, INITIAL, [[state]])


def _initial_values(
    lines: Iterable[tuple[str, str, bool]], with_rule: Container[str]
) -> dict[str, Literal]:
    """Compute the lines in order. A value that is neither TRUE nor FALSE can be either.

    Each line comes with its place, and with whether it follows a rule.
    """
    scope = _EarlierValues()
    for place, line, follows_a_rule in lines:
        *names, written = map(str.strip, line.split("="))
        value = None
        if names and all(re.fullmatch(NAME, name) for name in names):
            value = scope.value_of(written)
        inputs = [name for name in names if name not in with_rule]
        # Without a rule for D, `D = A and B` may be a rule that lacks its star.
        if value is None or (inputs and not scope.values.keys() >= scope.used):
            raise ClassifierError(
                f"{place}: expected a rule such as 'A* = B and not C' or an initial value such "
                f"as 'A = True', not {excerpt(line)}"
            )
        for name in inputs if scope.used else ():
            if follows_a_rule or scope.knows(name):
                raise ClassifierError(
                    f"{place}: {name} has no rule, and {excerpt(line)} may be one that lacks its "
                    f"star. Add the star or, if it is an input, the rule '{name}* = {name}'"
                )
        scope.values |= dict.fromkeys(names, value)
    return scope.values


class _EarlierValues:
    """The scope of an initial value, in which a name stands for the value that it was given."""

    def __init__(self) -> None:
        self.circuit = Circuit()
        self.values: dict[str, Literal] = {}
        self.used: set[str] = set()
        """The names in the latest expression."""

    def value_of(self, text: str) -> Literal | None:
        """Return None if the text is no value."""
        self.used = set()
        try:
            if not (triple := _TRIPLE.fullmatch(text)):
                return parse(text, self)
            concentration, decay, limit = map(float, triple.groups())
            return TRUE if concentration > limit / decay else FALSE
        except ZeroDivisionError:
            return self.circuit.variable()
        except ValueError:
            return None

    def knows(self, name: str) -> bool:
        return name in self.values

    def at_least(self, name: str, level: int) -> Literal:
        if self.knows(name) or name.lower() != _RANDOM.lower():
            self.used.add(name)
        return threshold(self.circuit, [self.values.get(name) or self.circuit.variable()], level)

    def max_level(self, name: str) -> int:
        return 1


def _recognises(file: Document) -> object:
    return _ANY_RULE.search(file.text) and any(
        _RULE.fullmatch(line) for _, line in statements(file.text)
    )


FORMAT = Format(_recognises, lambda file: read_booleannet(file.text))
