r"""AEON's objects, and its .aeon: regulations such as `a -> b`, and rules such as `$b: a & !c`.

AEON's parser is not used: it recurses, so a long rule would end the process with a stack overflow.

>>> read_aeon_text("b -| a\n$a: !b").components.names
('a', 'b')
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.expression import gate
from colomoto_classifier.logic.infix import Grammar, evaluate
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.formats.unknowns import Regulation, Unknowns
from colomoto_classifier.readers.text import statements
from colomoto_classifier.readers.trees import fold

if TYPE_CHECKING:
    from biodivine_aeon import BooleanNetwork, UpdateFunction

_FIRST_LINE = re.compile(r"\$\s*+\w++\s*+:|\w++\s*+-[>|?]")
# BoolSim also writes `a -> b`, but has no `$` rules, no `?` in an arrow and no such comments.
_ONLY_IN_AEON = re.compile(r"^[ \t]*+(?:\$|\w++[ \t]*+-[>|]?\?|#position:|#!)", re.MULTILINE)
_REGULATION = re.compile(r"(\w++)\s*+-([>|?])(\??)\s*+(\w++)")
_NO_ARGUMENTS = re.compile(r"(?<=\w)\(\s*+\)")
_RULE = re.compile(r"\$\s*+(\w++)\s*+:(.*)")
_TOKEN = re.compile(r"\w++(?:\s*+\()?|<?=>|\S")
_OPERAND = re.compile(r"\w+")
_GRAMMAR = Grammar({"<=>": 0, "=>": 1, "|": 2, "&": 3, "^": 4}, {"!"}, {"&", "|"}, {"=>"})
_CONSTANTS = {"true": TRUE, "True": TRUE, "1": TRUE, "false": FALSE, "False": FALSE, "0": FALSE}

_OPERATORS = {"and": "&", "or": "|", "xor": "^", "imp": "=>", "iff": "<=>"}
_SIGNS: dict[object, str] = {"+": ">", "-": "|", None: "?"}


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
            operands = {t: apply(t, []) for t in dict.fromkeys(tokens) if _OPERAND.fullmatch(t)}
            builder.set_rule(name, [evaluate(tokens, operands, _GRAMMAR, apply)])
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
        case "!" | "&" | "|", _:
            return gate(circuit, symbol, operands)
        case "^", [left, right]:
            return circuit.xor(left, right)
        case "=>", [left, right]:
            return circuit.any_of([-left, right])
        case "<=>", [left, right]:
            return circuit.equal(left, right)
    if builder.knows(symbol) or symbol in _CONSTANTS:
        raise ClassifierError(f"{excerpt(symbol)} cannot be the name of an unknown function")
    return unknowns.call(symbol, operands)


def _recognises(file: Document) -> object:
    return _FIRST_LINE.match(file.first_line) and (
        file.suffix == ".aeon" or _ONLY_IN_AEON.search(file.text)
    )


def read_aeon_network(network: BooleanNetwork) -> Network:
    """Return a `Sketch` if a rule is missing or has an unknown function."""
    builder = NetworkBuilder()
    regulations: dict[str, list[Regulation]] = {name: [] for name in network.variable_names()}
    for one in network.regulations():
        source, target = map(network.get_variable_name, (one["source"], one["target"]))
        regulations[target].append(Regulation(source, _SIGNS[one["sign"]], bool(one["essential"])))
    for name in regulations:
        builder.declare(name)
    unknowns, open_rules = Unknowns(builder), {}
    for name in regulations:
        function = network.get_update_function(name)
        if function is not None:
            with located(f"rule of {name}"):
                builder.set_rule(
                    name, [_function(function, network, partial(_apply, builder, unknowns))]
                )
            if function.support_parameters():
                open_rules[name] = str(function)
        elif regulations[name]:
            unknowns.leave_open(name, regulations[name])
    return unknowns.build(regulations, open_rules)


def _function(
    root: UpdateFunction, network: BooleanNetwork, apply: Callable[[str, list[Literal]], Literal]
) -> Literal:
    """The text of a function would not do, as an object's names can hold any character."""

    def operands_of(node: UpdateFunction) -> Sequence[UpdateFunction]:
        if (binary := node.as_binary()) is not None:
            return binary[1:]
        if (call := node.as_param()) is not None:
            return call[1]
        negated = node.as_not()
        return () if negated is None else (negated,)

    def combine(node: UpdateFunction, operands: list[Literal]) -> Literal:
        if (variable := node.as_var()) is not None:
            return apply(network.get_variable_name(variable), [])
        if (call := node.as_param()) is not None:
            return apply(network.get_explicit_parameter_name(call[0]), operands)
        if (binary := node.as_binary()) is not None:
            return apply(_OPERATORS[binary[0]], operands)
        return -operands[0] if operands else TRUE if node.as_const() else FALSE

    return fold(root, operands_of, combine)


FORMAT = Format(_recognises, lambda file: read_aeon_text(file.text))
