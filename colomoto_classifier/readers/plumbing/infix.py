"""Other tools' infix expressions in the order of evaluation, without recursion.

>>> steps = postfix(["a", "-", "b", "*", "c"], Grammar({"-": 1, "*": 2}))
>>> [step.symbol for step in steps]
['a', 'b', 'c', '*', '-']
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt

Value = TypeVar("Value")

_OPERAND = re.compile(r"[$@.]?\w")
_TIGHTEST = 100
_OPEN = -1


class Grammar(NamedTuple):
    binary: Mapping[str, int]
    """How tightly each operator binds, from 0 up. `?` stands for the conditional `a ? b : c`."""
    prefix: Collection[str] = ()
    """These bind tighter than any other."""
    from_the_right: Collection[str] = ()


class Step(NamedTuple):
    """An operand, or an operator or function that takes the last `arity` values."""

    symbol: str
    arity: int = 0


def postfix(tokens: Sequence[str], grammar: Grammar) -> list[Step]:
    steps: list[Step] = []
    # Operators with their strength. A bracket, a call and a `?` stay open until they are closed.
    waiting: list[tuple[int, Step]] = []

    def release(strength: int) -> None:
        while waiting and waiting[-1][0] >= strength:
            steps.append(waiting.pop()[1])

    def close(token: str) -> Step:
        release(0)
        opened = waiting.pop()[1] if waiting else None
        if not opened or (opened.symbol == "?") != (token == ":"):
            raise ClassifierError(f"unbalanced brackets, or a stray {token!r}")
        return opened

    wants_operand = True
    for token in tokens:
        if wants_operand:
            if token == "(":
                waiting.append((_OPEN, Step(token)))
            elif token in grammar.prefix:
                waiting.append((_TIGHTEST, Step(token, 1)))
            elif _OPERAND.match(token):
                steps.append(Step(token))
                wants_operand = False
            else:
                raise ClassifierError(f"expected a name, found {excerpt(token)}")
        elif token == ")":
            if (opened := close(token)).arity:
                steps.append(opened)
        else:
            wants_operand = True
            if token in grammar.binary:
                strength = grammar.binary[token]
                release(strength + 1 if token in grammar.from_the_right else strength)
                waiting.append((_OPEN if token == "?" else strength, Step(token, 2)))
            elif token == ":":
                close(token)
                waiting.append((grammar.binary["?"], Step("?", 3)))
            elif token == "(" and not steps[-1].arity:
                waiting.append((_OPEN, Step(steps.pop().symbol, 1)))
            elif token == "," and (call := close(token)).arity:
                waiting.append((_OPEN, Step(call.symbol, call.arity + 1)))
            else:
                raise ClassifierError(f"expected an operator, found {excerpt(token)}")
    if wants_operand:
        raise ClassifierError("expected a name, found the end")
    release(0)
    if waiting:
        raise ClassifierError("unbalanced brackets, or a '?' without its ':'")
    return steps


def evaluate(steps: Iterable[Step], apply: Callable[[str, list[Value]], Value]) -> Value:
    """Compute an expression. `apply` gets each symbol with the values of its operands."""
    stack: list[Value] = []
    for symbol, arity in steps:
        first = len(stack) - arity
        stack[first:] = [apply(symbol, stack[first:])]
    return stack[0]
