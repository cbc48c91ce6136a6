r"""AEON's .aeon: regulations such as `a -> b`, and rules such as `$b: a & !c`.

AEON's parser is not used: it recurses, so a long rule would end the process with a stack overflow.

>>> read_aeon_text("b -| a\n$a: !b").components.names
('a', 'b')
"""

import re
from collections.abc import Collection
from functools import partial

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.plumbing.infix import Grammar, evaluate, postfix
from colomoto_classifier.readers.plumbing.text import statements
from colomoto_classifier.readers.plumbing.undeclared import not_specified, unknown_function

_FIRST_LINE = re.compile(r"\$\s*+\w++\s*+:|\w++\s*+-[>|?]")
# BoolSim also writes `a -> b`, but has no `$` rules, no `?` in an arrow and no such comments.
_ONLY_IN_AEON = re.compile(r"^[ \t]*+(?:\$|\w++[ \t]*+-[>|]?\?|#position:|#!)", re.MULTILINE)
_REGULATION = re.compile(r"(\w++)\s*+-[>|?]\??\s*+(\w++)")
_RULE = re.compile(r"\$\s*+(\w++)\s*+:(.*)")
_TOKEN = re.compile(r"\w+|<?=>|\S")
_GRAMMAR = Grammar({"<=>": 0, "=>": 1, "|": 2, "&": 3, "^": 4}, {"!"}, {"=>"})
_CONSTANTS = {"true": TRUE, "True": TRUE, "1": TRUE, "false": FALSE, "False": FALSE, "0": FALSE}


def read_aeon_text(text: str) -> Network:
    regulators, rules = _declarations(text)
    builder = NetworkBuilder()
    for name in sorted(regulators):
        builder.declare(name)
    unlisted = []
    for name, (place, rule) in rules.items():
        tokens = _TOKEN.findall(rule)
        with located(f"{place}, rule of {name}"):
            builder.set_rule(name, [evaluate(postfix(tokens, _GRAMMAR), partial(_apply, builder))])
        unlisted += [
            f"{used} on {name}" for used in _non_regulators(tokens, regulators[name], builder)
        ]
    if without_rule := [name for name in regulators if regulators[name] and name not in rules]:
        raise not_specified(sorted(without_rule))
    if unlisted:
        warn(
            "the rules are read as written, but AEON would refuse them, as the file does not "
            f"list these regulations: {listing(unlisted)}"
        )
    return builder.build()


def _declarations(text: str) -> tuple[dict[str, set[str]], dict[str, tuple[str, str]]]:
    """Return the regulators of each component, and the place and text of each rule."""
    regulators: dict[str, set[str]] = {}
    rules: dict[str, tuple[str, str]] = {}
    for place, line in statements(text):
        if regulation := _REGULATION.fullmatch(line):
            regulators.setdefault(regulation[1], set())
            regulators.setdefault(regulation[2], set()).add(regulation[1])
        elif rule := _RULE.fullmatch(line):
            if rule[1] in rules:
                raise ClassifierError(f"{place}: {rule[1]!r} is defined twice")
            regulators.setdefault(rule[1], set())
            rules[rule[1]] = place, rule[2]
        else:
            raise ClassifierError(
                f"{place}: expected a line such as 'a -> b' or '$b: a & !c', not {excerpt(line)}"
            )
    return regulators, rules


def _non_regulators(
    tokens: list[str], regulators: Collection[str], builder: NetworkBuilder
) -> list[str]:
    names = (token for token in dict.fromkeys(tokens) if token not in _CONSTANTS)
    return [name for name in names if builder.knows(name) and name not in regulators]


def _apply(builder: NetworkBuilder, symbol: str, operands: list[Literal]) -> Literal:
    circuit = builder.circuit
    match symbol, operands:
        case _, [] if symbol in _CONSTANTS:
            return _CONSTANTS[symbol]
        case _, [] if builder.knows(symbol):
            return builder.at_least(symbol, 1)
        case "!", [operand]:
            return -operand
        case "&", _:
            return circuit.all_of(operands)
        case "|", _:
            return circuit.any_of(operands)
        case "^", [left, right]:
            return circuit.xor(left, right)
        case "=>", [left, right]:
            return circuit.any_of([-left, right])
        case "<=>", [left, right]:
            return circuit.equal(left, right)
    raise unknown_function(symbol)


def _recognises(file: Document) -> object:
    return _FIRST_LINE.match(file.first_line) and (
        file.suffix == ".aeon" or _ONLY_IN_AEON.search(file.text)
    )


FORMAT = Format(_recognises, lambda file: read_aeon_text(file.text))
