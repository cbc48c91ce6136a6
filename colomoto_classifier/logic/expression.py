"""The expression language of rules, phenotypes and conditions.

`!` binds tighter than `&`, and `&` than `|`. An atom is a name, or a name compared with a level
or a range. A name that holds spaces or operators goes in quotes.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Protocol, runtime_checkable

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.infix import Grammar, evaluate

PLAIN_NAME = r"""[^\s()&|!~,<>=*^;?\[\]{}"'`][^\s()&|!~,<>=*^;?\[\]{}"`]*"""
_NAME = rf"""{PLAIN_NAME}|"(?:[^"]|"")+"|'[^']+'|`[^`]+`"""
_COMPARISON = r"[<>=!]=|[<>=]"
_RANGE = r"(?:off|on|oscillating)\b|\{\s*+[0-9]{1,9}(?:\s*+,\s*+[0-9]{1,9})*+\s*+\}"
_TEST = rf"(?:{_NAME})(?:\s*+(?:{_COMPARISON})\s*(?:[0-9]+\b|{_RANGE}))?"
# Long rules are read sooner if a run of brackets is one token, and so is a name with its `!`.
_NEGATION = r"!(?!(?i:not|and|or)\b|\w++\s*+\()"
_TOKEN = re.compile(rf"\s*+(\(++|\)++|&&?|\|\|?|(?:{_NEGATION})?{_TEST}|\S)")
_NAME_AND_TEST = re.compile(rf"({_NAME})((?:\s*+(?:{_COMPARISON})\s*+\w+)?)")
_ATOM = re.compile(rf"({_NAME})(?:\s*({_COMPARISON})\s*(?:([0-9]{{1,9}})|({_RANGE})))?")

_SYMBOLS = frozenset("&|!,")
_SYNONYMS = {"&&": "&", "and": "&", "||": "|", "or": "|", "~": "!", "not": "!"}
_CONSTANTS = {"0": FALSE, "false": FALSE, "1": TRUE, "true": TRUE}

KEYWORDS = frozenset({"and", "or", "not", *_CONSTANTS})
"""In any case, these are no names, unless a component is called so."""
GRAMMAR = Grammar({"&": 1, "|": 0}, prefix={"!"}, chains={"&", "|"})


class Scope(Protocol):
    """What the names in an expression mean."""

    circuit: Circuit

    def knows(self, name: str) -> bool:
        """Tell whether a component has this name, which then is no operator or constant."""

    def at_least(self, name: str, level: int) -> Literal: ...

    def max_level(self, name: str) -> int: ...


@runtime_checkable
class ScopeOfRanges(Protocol):
    def in_range(self, name: str, reading: str | Iterable[int]) -> Literal: ...


def quoted(name: str) -> str:
    """Return the name as an expression must write it."""
    return f'"{name}"' if name.lower() in KEYWORDS else quoted_value(name)


def quoted_value(text: str) -> str:
    """After a comparison, `0` and `true` are no constants, so they need no quotes."""
    if re.fullmatch(PLAIN_NAME, text):
        return text
    return '"' + text.replace('"', '""') + '"'


def with_labels(text: str, labels: Mapping[str, str]) -> str:
    """Return an expression, or a text such as `A=0, B=1`, with labels in place of names."""
    if text in labels:
        return labels[text]

    def labelled(token: re.Match[str]) -> str:
        return quoted(labels[token[1]]) + token[2] if token[1] in labels else token[0]

    return _NAME_AND_TEST.sub(labelled, text)


def bare_names(text: str) -> list[str]:
    """Return the names in an expression that are compared with no level."""
    return [_unquoted(name) for name, test in _NAME_AND_TEST.findall(text) if not test]


def compare(at_least: Callable[[int], Literal], circuit: Circuit, sign: str, level: int) -> Literal:
    """Return the function 'component <sign> level', given the component's thresholds."""
    if sign in ("==", "=", "!="):
        equal = circuit.all_of([at_least(level), -at_least(level + 1)])
        return -equal if sign == "!=" else equal
    threshold = at_least(level if sign in (">=", "<") else level + 1)
    return threshold if sign.startswith(">") else -threshold


def parse(text: str, scope: Scope) -> Literal:
    """Add an expression to the scope's circuit."""
    tokens, operands = tokenized(text, scope)
    literals = {operand: literal_of(operand, scope) for operand in operands}
    return evaluate(tokens, literals, GRAMMAR, partial(gate, scope.circuit))


def tokenized(text: str, scope: Scope) -> tuple[list[str], list[str]]:
    """Return the tokens, with one spelling for each operator, and the distinct operands."""
    tokens = _TOKEN.findall(text.rstrip())
    if not tokens:
        raise ClassifierError("the expression is empty")
    operands, respelt = [], {}
    for token in dict.fromkeys(tokens):
        if token in _SYMBOLS or token[0] in "()":
            continue
        if (symbol := _SYNONYMS.get(token.lower())) and not (
            token.isalpha() and scope.knows(token)
        ):
            respelt[token] = symbol
        else:
            operands.append(token)
    return [respelt.get(token, token) for token in tokens] if respelt else tokens, operands


def gate(circuit: Circuit, symbol: str, operands: list[Literal]) -> Literal:
    """Apply `&`, `|` or `!`."""
    if symbol == "&":
        return circuit.all_of(operands)
    return circuit.any_of(operands) if symbol == "|" else -operands[0]


def literal_of(token: str, scope: Scope) -> Literal:
    if token[0] == "!":
        return -literal_of(token[1:], scope)
    if token.lower() in _CONSTANTS and not scope.knows(token):
        return _CONSTANTS[token.lower()]
    atom = _ATOM.fullmatch(token)
    if not atom:
        if token in "[]":
            raise ClassifierError("temporal operators and delays ('[...]') are not supported")
        raise ClassifierError(f"unexpected {token!r}; the operators are !, & and |")
    name, sign, digits, reading = atom.groups()
    name = _unquoted(name)
    if not sign:
        return scope.at_least(name, 1)
    if reading:
        return _range_test(name, sign, reading, scope)
    if int(digits) > scope.max_level(name):
        raise ClassifierError(
            f"{name} has no level {digits}: its highest is {scope.max_level(name)}"
        )
    return compare(lambda level: scope.at_least(name, level), scope.circuit, sign, int(digits))


def _unquoted(name: str) -> str:
    if name[0] == '"':
        return name[1:-1].replace('""', '"')
    return name[1:-1] if name[0] in "'`" else name


def _range_test(name: str, sign: str, reading: str, scope: Scope) -> Literal:
    if not isinstance(scope, ScopeOfRanges):
        raise ClassifierError(
            f"{name} is compared with {reading!r}: a level is a number, "
            "and a range can be tested only in a question with readings='range'"
        )
    if sign not in ("==", "=", "!="):
        raise ClassifierError(f"ranges have no order: compare {name} with {reading} by == or !=")
    levels = [int(level) for level in re.findall("[0-9]+", reading)]
    holds = scope.in_range(name, levels or reading)
    return -holds if sign == "!=" else holds
