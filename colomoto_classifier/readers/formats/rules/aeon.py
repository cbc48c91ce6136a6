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
from colomoto_classifier.readers.plumbing.unknowns import Regulation, Unknowns

_FIRST_LINE = re.compile(r"\$\s*+\w++\s*+:|\w++\s*+-[>|?]")
# BoolSim also writes `a -> b`, but has no `$` rules, no `?` in an arrow and no such comments.
_ONLY_IN_AEON = re.compile(r"^[ \t]*+(?:\$|\w++[ \t]*+-[>|]?\?|#position:|#!)", re.MULTILINE)
_REGULATION = re.compile(r"(\w++)\s*+-([>|?])(\??)\s*+(\w++)")
_NO_ARGUMENTS = re.compile(r"(?<=\w)\(\s*+\)")
_RULE = re.compile(r"\$\s*+(\w++)\s*+:(.*)")
_TOKEN = re.compile(r"\w+|<?=>|\S")
_GRAMMAR = Grammar({"<=>": 0, "=>": 1, "|": 2, "&": 3, "^": 4}, {"!"}, {"=>"})
_CONSTANTS = {"true": TRUE, "True": TRUE, "1": TRUE, "false": FALSE, "False": FALSE, "0": FALSE}


def read_aeon_text(text: str) -> Network:
    """Return a `Sketch` if a rule is missing or has an unknown function."""
    regulations, rules = _declarations(text)
    builder = NetworkBuilder()
    for name in sorted(regulations):
        builder.declare(name)
    unknowns, unlisted = Unknowns(builder), []
    apply = partial(_apply, builder, unknowns)
    for name, (place, rule) in rules.items():
        tokens = _TOKEN.findall(_NO_ARGUMENTS.sub("", rule))
        with located(f"{place}, rule of {name}"):
            builder.set_rule(name, [evaluate(postfix(tokens, _GRAMMAR), apply)])
        sources = {regulation.source for regulation in regulations[name]}
        unlisted += [f"{used} on {name}" for used in _non_regulators(tokens, sources, builder)]
    for name in sorted(regulations):
        if regulations[name] and name not in rules:
            unknowns.leave_open(name, regulations[name])
    if unlisted:
        warn(
            "the rules are read as written, but AEON would refuse them, as the file does not "
            f"list these regulations: {listing(unlisted)}"
        )
    return unknowns.build(regulations, {name: rule for name, (_, rule) in rules.items()})


def _declarations(text: str) -> tuple[dict[str, list[Regulation]], dict[str, tuple[str, str]]]:
    """Return the regulations of each component, and the place and text of each rule."""
    regulations: dict[str, list[Regulation]] = {}
    rules: dict[str, tuple[str, str]] = {}
    for place, line in statements(text):
        if regulation := _REGULATION.fullmatch(line):
            source, arrow, optional, target = regulation.groups()
            regulations.setdefault(source, [])
            regulations.setdefault(target, []).append(Regulation(source, arrow, not optional))
        elif rule := _RULE.fullmatch(line):
            if rule[1] in rules:
                raise ClassifierError(f"{place}: {rule[1]!r} is defined twice")
            regulations.setdefault(rule[1], [])
            rules[rule[1]] = place, rule[2]
        else:
            raise ClassifierError(
                f"{place}: expected a line such as 'a -> b' or '$b: a & !c', not {excerpt(line)}"
            )
    return regulations, rules


def _non_regulators(
    tokens: list[str], regulators: Collection[str], builder: NetworkBuilder
) -> list[str]:
    names = (token for token in dict.fromkeys(tokens) if token not in _CONSTANTS)
    return [name for name in names if builder.knows(name) and name not in regulators]


def _apply(
    builder: NetworkBuilder, unknowns: Unknowns, symbol: str, operands: list[Literal]
) -> Literal:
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
    if builder.knows(symbol) or symbol in _CONSTANTS or not symbol.replace("_", "a").isalnum():
        raise ClassifierError(f"{excerpt(symbol)} cannot be the name of an unknown function")
    return unknowns.call(symbol, operands)


def _recognises(file: Document) -> object:
    return _FIRST_LINE.match(file.first_line) and (
        file.suffix == ".aeon" or _ONLY_IN_AEON.search(file.text)
    )


FORMAT = Format(_recognises, lambda file: read_aeon_text(file.text))
