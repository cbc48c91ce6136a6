r"""BooleanNet's rules, `A* = B and not C`. Ranks and initial values change no rule.

>>> read_booleannet("A = B = True\n1: A* = B and not C").components.names
('A', 'B', 'C')
"""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.plumbing.definitions import NAME, Definition, define
from colomoto_classifier.readers.plumbing.text import statements

_RULE = re.compile(rf"(?:[0-9]++\s*+:\s*+)?({NAME})\s*+\*\s*+=(.*)")
_ANY_RULE = re.compile(r"\*[ \t]*+=")
# A triple holds a concentration, a decay and a threshold, for the continuous mode.
_INITIAL_VALUE = re.compile(r"true|false|random|[01]|\([-+.,\se0-9]*+\)", re.IGNORECASE)
_RANDOM = "Random"


def read_booleannet(text: str) -> Network:
    builder = NetworkBuilder()
    rules: dict[str, Definition] = {}
    others = []
    for place, line in statements(text):
        if not (rule := _RULE.fullmatch(line)):
            others.append((place, line))
            continue
        name, expression = rule[1], rule[2].strip()
        # A rule may be repeated at a later rank.
        if name not in rules or rules[name].rule != expression:
            with located(place):
                builder.declare(name)
            rules[name] = Definition(f"{place}, rule of {name}", name, expression)

    initialised = []
    for place, line in others:
        *names, value = map(str.strip, line.split("="))
        # `D = A and B` is more likely a rule that lacks its star, unless D has a rule too.
        is_initial = _INITIAL_VALUE.fullmatch(value) or all(name in rules for name in names)
        if not (names and is_initial and all(re.fullmatch(NAME, name) for name in names)):
            raise ClassifierError(
                f"{place}: expected a rule such as 'A* = B and not C' or an initial value such "
                f"as 'A = True', not {excerpt(line)}"
            )
        initialised += names
    network = define(builder, rules.values(), initialised)
    if _RANDOM in builder.undeclared:
        raise ClassifierError("a rule uses Random: each rule must have one result in each state")
    return network


def _recognises(file: Document) -> object:
    return _ANY_RULE.search(file.text) and any(
        _RULE.fullmatch(line) for _, line in statements(file.text)
    )


FORMAT = Format(_recognises, lambda file: read_booleannet(file.text))
