"""The expression language of rules, phenotypes and conditions.

`!` binds tighter than `&`, and `&` than `|`. An atom is a name, or a name compared with a level
or a range. A name that holds spaces or operators goes in quotes.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Protocol, runtime_checkable

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal

PLAIN_NAME = r"""[^\s()&|!~,<>=*^;?\[\]{}"'`][^\s()&|!~,<>=*^;?\[\]{}"`]*"""
_NAME = rf"""{PLAIN_NAME}|"(?:[^"]|"")+"|'[^']+'|`[^`]+`"""
_COMPARISON = r"[<>=!]=|[<>=]"
_RANGE = r"(?:off|on|oscillating)\b|\{\s*+[0-9]{1,9}(?:\s*+,\s*+[0-9]{1,9})*+\s*+\}"
_TEST = rf"(?:{_NAME})(?:\s*+(?:{_COMPARISON})\s*(?:[0-9]+\b|{_RANGE}))?"
_TOKEN = re.compile(rf"\s*+([()]|&&?|\|\|?|{_TEST}|\S)")
_NAME_AND_TEST = re.compile(rf"({_NAME})((?:\s*+(?:{_COMPARISON})\s*+\w+)?)")
_ATOM = re.compile(rf"({_NAME})(?:\s*({_COMPARISON})\s*(?:([0-9]{{1,9}})|({_RANGE})))?")

_SYMBOLS = {"(": "(", ")": ")", "&": "&", "&&": "&", "|": "|", "||": "|", "!": "!", "~": "!"}
_WORDS: dict[str, str | Literal] = {
    "and": "&",
    "or": "|",
    "not": "!",
    "0": FALSE,
    "false": FALSE,
    "1": TRUE,
    "true": TRUE,
}
_END = ""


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
    return f'"{name}"' if name.lower() in _WORDS else quoted_value(name)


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
    """Add an expression to the scope's circuit, without recursion."""
    tokens = _TOKEN.findall(text.rstrip())
    if not tokens:
        raise ClassifierError("the expression is empty")
    meanings = {token: _meaning(token, scope) for token in dict.fromkeys(tokens)}
    items = [*map(meanings.__getitem__, tokens), _END]
    circuit = scope.circuit

    # The open bracket holds `terms[first_term:]`, ORed with the AND of `factors[first_factor:]`.
    terms: list[Literal] = []
    factors: list[Literal] = []
    first_term = first_factor = 0
    outer_brackets: list[tuple[int, int, int]] = []
    sign, wants_operand = 1, True
    for index, item in enumerate(items):
        if wants_operand:
            if item == "(":
                outer_brackets.append((first_term, first_factor, sign))
                first_term, first_factor, sign = len(terms), len(factors), 1
            elif isinstance(item, int):
                factors.append(sign * item)
                sign, wants_operand = 1, False
            elif item == "!":
                sign = -sign
            else:
                raise _unexpected(tokens, index, "a name")
        elif item == "&":
            wants_operand = True
        elif item == ")":
            if not outer_brackets:
                raise ClassifierError("unbalanced brackets: a ')' closes nothing")
            outer_term, outer_factor, outer_sign = outer_brackets.pop()
            # Brackets that change nothing are dropped, so that chains become one wide gate.
            if outer_sign < 0 or (
                len(terms) > first_term and (outer_factor < first_factor or items[index + 1] == "&")
            ):
                value = circuit.any_of(
                    [*terms[first_term:], circuit.all_of(factors[first_factor:])]
                )
                factors[first_factor:] = [outer_sign * value]
                del terms[first_term:]
            first_term, first_factor = outer_term, outer_factor
        elif item == "|":
            terms.append(circuit.all_of(factors[first_factor:]))
            del factors[first_factor:]
            wants_operand = True
        elif item == "(":
            raise ClassifierError(
                f"{tokens[index - 1]!r} is followed by '(': an operator is missing, "
                "or it is a function or temporal operator, which are not supported"
            )
        elif item != _END:
            raise _unexpected(tokens, index, "'&' or '|'")
    if outer_brackets:
        raise ClassifierError("unbalanced brackets: a '(' is never closed")
    return circuit.any_of([*terms, circuit.all_of(factors)])


def _meaning(token: str, scope: Scope) -> str | Literal:
    if token in _SYMBOLS:
        return _SYMBOLS[token]
    if token.lower() in _WORDS and not scope.knows(token):
        return _WORDS[token.lower()]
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


def _unexpected(tokens: list[str], index: int, wanted: str) -> ClassifierError:
    found = repr(tokens[index]) if index < len(tokens) else "the end"
    place = f"after {tokens[index - 1]!r}" if index else "at the start"
    return ClassifierError(f"expected {wanted} {place}, found {found}")
