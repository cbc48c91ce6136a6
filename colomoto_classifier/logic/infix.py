"""The parser of all infix expressions: ours, AEON's and MaBoSS's. It needs no recursion.

>>> grammar = Grammar({"+": 1, "*": 2}, chains={"+"})
>>> written = lambda symbol, operands: f"[{symbol.join(operands)}]"
>>> evaluate("a + ( a * a + a )".split(), {"a": "a"}, grammar, written)
'[a+[a*a]+a]'
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt

Value = TypeVar("Value")

_OPEN, _PREFIX = -1, 100
"""How tightly an open bracket and a prefix operator bind: below and above all others."""
_BRACKET = (_OPEN, "(", 0)
_END = "\n"
"""Follows the last token."""


@dataclass(frozen=True)
class Grammar:
    binary: Mapping[str, int]
    """How tightly each operator binds, from 0 up. `?` stands for the conditional `a ? b : c`."""
    prefix: Collection[str] = ()
    chains: Collection[str] = ()
    """These are applied once to all operands of a chain, however it is bracketed.

    No other operator may bind as tightly as one of these.
    """
    from_the_right: Collection[str] = ()

    @cached_property
    def finishes(self) -> dict[str, int]:
        """For each operator, how tightly one on its left must bind to be computed before it."""
        later = {*self.chains, *self.from_the_right}
        return {symbol: strength + (symbol in later) for symbol, strength in self.binary.items()}


def evaluate(
    tokens: Sequence[str],
    operands: Mapping[str, Value],
    grammar: Grammar,
    apply: Callable[[str, list[Value]], Value],
) -> Value:
    """Compute an expression. `apply` gets each operator or function with its operands' values.

    A token such as `f(` opens the call of a function, and `(((` or `)))` is three brackets.
    """
    binary, prefix, chains = grammar.binary, grammar.prefix, grammar.chains
    finishes = grammar.finishes
    values: list[Value] = []
    # Unfinished operators and open brackets: how tightly each binds, and where its values start.
    waiting = [(_OPEN, "", 0)]

    def finish(least_strength: int) -> None:
        while waiting[-1][0] >= least_strength:
            _, symbol, first = waiting.pop()
            values[first:] = [apply(symbol, values[first:])]

    def close() -> None:
        finish(0)
        _, bracket, first = waiting.pop()
        if not bracket.endswith("("):
            raise _unbalanced(bracket, "a ')' closes nothing")
        if bracket != "(":
            values[first:] = [apply(bracket[:-1].rstrip(), values[first:])]

    tokens, wants_operand = [*tokens, _END], True
    for index, token in enumerate(tokens):
        if wants_operand:
            if token in operands:
                values.append(operands[token])
                wants_operand = False
            elif token[0] == "(":
                waiting += [_BRACKET] * len(token)
            elif token[-1] == "(":
                waiting.append((_OPEN, token, len(values)))
            elif token in prefix:
                waiting.append((_PREFIX, token, len(values)))
            else:
                raise _unexpected(tokens, index, "a name")
        elif token in binary:
            wants_operand = True
            if waiting[-1][0] >= finishes[token]:
                finish(finishes[token])
            if waiting[-1][1] != token or token not in chains:
                waiting.append((_OPEN if token == "?" else binary[token], token, len(values) - 1))
        elif token[0] == ")":
            for to_close in reversed(range(len(token))):
                while waiting[-1][0] != _OPEN != waiting[-2][0]:
                    finish(waiting[-1][0])
                strength, symbol, _ = waiting[-1]
                # A bracket that changes nothing is dropped, so that its chain can go on outside.
                if (
                    symbol in chains
                    and waiting[-2] is _BRACKET
                    and (to_close or binary.get(tokens[index + 1], _OPEN) <= strength)
                ):
                    if (outer := waiting[-3][0]) == strength:
                        del waiting[-2:]
                        continue
                    if outer < strength:
                        del waiting[-2]
                        continue
                close()
        else:
            finish(0)
            _, bracket, first = waiting[-1]
            if token == ":" and bracket == "?":
                waiting[-1] = binary["?"], "?", first
            elif token != _END and not (token == "," and bracket[1:].endswith("(")):
                wanted = " or ".join(map(repr, binary)) if len(binary) < 3 else "an operator"
                raise _unexpected(tokens, index, wanted)
            elif token == _END and bracket:
                raise _unbalanced(bracket, "a '(' is never closed")
            wants_operand = True
    return values[0]


def with_calls(tokens: Sequence[str], is_function: Callable[[str], object]) -> list[str]:
    """Join the name of each function with the bracket that follows it."""
    joined: list[str] = []
    for token in tokens:
        if token[0] == "(" and joined and is_function(joined[-1]):
            joined[-1] += "("
            joined += token[1:]
        else:
            joined.append(token)
    return joined


def _unbalanced(bracket: str, cause: str) -> ClassifierError:
    return ClassifierError(
        "there is a '?' without its ':'" if bracket == "?" else f"unbalanced brackets: {cause}"
    )


def _unexpected(tokens: Sequence[str], index: int, wanted: str) -> ClassifierError:
    found, before = tokens[index], excerpt(tokens[index - 1])
    if found[0] == "(":
        return ClassifierError(
            f"{before} is followed by '(': an operator is missing, "
            "or it is a function or temporal operator, which are not supported"
        )
    place = f"after {before}" if index else "at the start"
    shown = "the end" if found == _END else excerpt(found)
    return ClassifierError(f"expected {wanted} {place}, found {shown}")
