"""BoolNet's functions in a rule: `all`, `any`, `maj`, `sumgt`, `sumlt` and `sumis`.

>>> from colomoto_classifier.logic.builder import NetworkBuilder
>>> builder = NetworkBuilder()
>>> parse_with_functions("!any(A, all(B, C))", builder) == builder.parse("!A & !(B & C)")
True
"""

import re
from collections import Counter
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.expression import PLAIN_NAME, Scope, compare, parse
from colomoto_classifier.logic.space import threshold
from colomoto_classifier.messages import excerpt, located

MAX_COUNTED = 500
"""The most arguments that are counted. The circuit grows with the square of their number."""

_SIGNS = {"sumgt": ">", "sumlt": "<", "sumis": "=="}
_FUNCTIONS = ("all", "any", "maj", *_SIGNS)
_CALL = re.compile(rf"({'|'.join(_FUNCTIONS)})\s*+\(", re.IGNORECASE)
_TOKEN = re.compile(
    rf"""{_CALL.pattern}|"[^"]*+"|'[^']*+'|`[^`]*+`|(?>{PLAIN_NAME})|\s++|.""", re.IGNORECASE
)
_COUNT = re.compile(r"[0-9]{1,9}")


def parse_with_functions(rule: str, scope: Scope) -> Literal:
    """Like `parse`. Each call is computed when it closes, and replaced by a name for its result."""
    # Looking for the bare words is many times quicker, and rules out nearly every rule.
    if not (any(map(rule.lower().__contains__, _FUNCTIONS)) and _CALL.search(rule)):
        return parse(rule, scope)
    results = _WithResults(scope)
    pieces: list[str] = []
    # For each open bracket: the function, if it is a call, and where each of its arguments starts.
    brackets: list[tuple[str | None, list[int]]] = []
    for token in _TOKEN.finditer(rule):
        function, starts = brackets[-1] if brackets else (None, [])
        if token[1]:
            brackets.append((token[1].lower(), [len(pieces)]))
        elif function and token[0] == ",":
            starts.append(len(pieces))
        elif function and token[0] == ")":
            ends = [*starts[1:], len(pieces)]
            arguments = ["".join(pieces[a:b]).strip() for a, b in zip(starts, ends, strict=True)]
            with located(f"in {function}(...)"):
                pieces[starts[0] :] = [results.add(function, _call(function, arguments, results))]
            brackets.pop()
        else:
            pieces.append(token[0])
            if token[0] == "(":
                brackets.append((None, []))
            elif token[0] == ")" and brackets:
                brackets.pop()
    if brackets:
        raise ClassifierError("unbalanced brackets: a '(' is never closed")
    return parse("".join(pieces), results)


def _call(function: str, arguments: Sequence[str], scope: Scope) -> Literal:
    sign, count = ">", len(arguments) // 2
    if function in _SIGNS:
        *arguments, last = arguments
        if not (arguments and _COUNT.fullmatch(last)):
            raise ClassifierError(
                f"expected expressions and then a whole number, as in '{function}(A, B, 1)', "
                f"but it ends with {excerpt(last)}"
            )
        sign, count = _SIGNS[function], int(last)
    circuit, operands = scope.circuit, [parse(argument, scope) for argument in arguments]
    if function in ("all", "any"):
        return circuit.all_of(operands) if function == "all" else circuit.any_of(operands)
    if len(operands) > MAX_COUNTED:
        raise ClassifierError(f"it has more than {MAX_COUNTED} arguments")
    texts = Counter("".join(argument.split()) for argument in arguments)
    if repeated := [text for text, times in texts.items() if times > 1]:
        raise ClassifierError(
            f"{excerpt(repeated[0])} is repeated, and BoolNet would count it only once. Write it "
            f"once or, to count it again, as {excerpt(f'({repeated[0]}) & 1')}"
        )
    reached = _counter(operands, min(count, len(operands)) + 1, circuit)
    return compare(lambda k: reached[k] if k < len(reached) else FALSE, circuit, sign, count)


def _counter(operands: Sequence[Literal], highest: int, circuit: Circuit) -> list[Literal]:
    """Return, for each k up to `highest`, the function 'at least k of the operands hold'."""
    reached = [TRUE] + [FALSE] * highest
    for operand in operands:
        for k in range(highest, 0, -1):
            reached[k] = circuit.any_of([reached[k], circuit.all_of([reached[k - 1], operand])])
    return reached


class _WithResults:
    """A scope that also knows the results of calls, by names that it makes up."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self.circuit = scope, scope.circuit
        self._results: dict[str, Literal] = {}

    def add(self, function: str, result: Literal) -> str:
        """Return how an expression refers to the result."""
        name = f"{function}(...) no. {len(self._results) + 1}"
        self._results[name] = result
        return f" `{name}` "

    def knows(self, name: str) -> bool:
        return self._scope.knows(name)

    def at_least(self, name: str, level: int) -> Literal:
        if name in self._results:
            return threshold(self.circuit, [self._results[name]], level)
        return self._scope.at_least(name, level)

    def max_level(self, name: str) -> int:
        return 1 if name in self._results else self._scope.max_level(name)
