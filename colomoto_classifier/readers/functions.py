"""BoolNet's functions in a rule: `all`, `any`, `maj`, `sumgt`, `sumlt` and `sumis`.

>>> from colomoto_classifier.logic.builder import NetworkBuilder
>>> builder = NetworkBuilder()
>>> parse_with_functions("!any(A, all(B, C))", builder) == builder.parse("!A & !(B & C)")
True
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_COUNTED_ARGUMENTS
from colomoto_classifier.logic import expression
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.expression import GRAMMAR, Scope, compare, gate, literal_of
from colomoto_classifier.logic.infix import evaluate, with_calls
from colomoto_classifier.messages import located

_GATES = {"all": "&", "any": "|", "&": "&", "|": "|", "!": "!"}
_SIGNS = {"sumgt": ">", "sumlt": "<", "sumis": "=="}
_FUNCTIONS = ("all", "any", "maj", *_SIGNS)
_COUNT = re.compile(r"[0-9]{1,9}")


class _Argument(NamedTuple):
    literal: Literal | None
    """None for a number, which is a constant, a name or a count, depending on its place."""
    form: str | int
    """Its text if it is one token, or else a number that equally written arguments share."""


def parse_with_functions(rule: str, scope: Scope) -> Literal:
    if not any(map(rule.lower().__contains__, _FUNCTIONS)):
        return expression.parse(rule, scope)
    tokens, names = expression.tokenized(rule, scope)
    tokens, forms = with_calls(tokens, lambda name: name.lower() in _FUNCTIONS), dict[object, int]()

    def literal(argument: _Argument) -> Literal:
        return argument.literal or literal_of(str(argument.form), scope)

    def apply(symbol: str, arguments: list[_Argument]) -> _Argument:
        function = symbol.lower()
        form = forms.setdefault((function, *(one.form for one in arguments)), len(forms))
        if function in _GATES:
            return _Argument(
                gate(scope.circuit, _GATES[function], [*map(literal, arguments)]), form
            )
        with located(f"in {function}(...)"):
            counted, sign, count = _comparison(function, arguments)
        reached = _counter([*map(literal, counted)], min(count, len(counted)) + 1, scope.circuit)
        at_least = dict(enumerate(reached))
        return _Argument(
            compare(lambda k: at_least.get(k, FALSE), scope.circuit, sign, count), form
        )

    operands = {
        name: _Argument(None if _COUNT.fullmatch(name) else literal_of(name, scope), name)
        for name in filter(set(tokens).__contains__, names)
    }
    return literal(evaluate(tokens, operands, GRAMMAR, apply))


def _comparison(function: str, arguments: list[_Argument]) -> tuple[list[_Argument], str, int]:
    """Return the arguments that a function counts, and what it compares their number with."""
    sign, count = ">", len(arguments) // 2
    if function in _SIGNS:
        *arguments, last = arguments
        if last.literal or not arguments:
            raise ClassifierError(
                f"expected expressions and then a whole number, as in '{function}(A, B, 1)'"
            )
        sign, count = _SIGNS[function], int(last.form)
    if len(arguments) > MAX_COUNTED_ARGUMENTS:
        raise ClassifierError(f"it has more than {MAX_COUNTED_ARGUMENTS} arguments")
    ((form, times),) = Counter(one.form for one in arguments).most_common(1)
    if times > 1:
        which, name = (repr(form), form) if isinstance(form, str) else ("an argument", "...")
        raise ClassifierError(
            f"{which} is repeated, and BoolNet would count it only once. Write it once or, to "
            f"count it again, as '({name}) & 1'"
        )
    return arguments, sign, count


def _counter(operands: Sequence[Literal], highest: int, circuit: Circuit) -> list[Literal]:
    """Return, for each k up to `highest`, the function 'at least k of the operands hold'."""
    reached = [TRUE] + [FALSE] * highest
    for operand in operands:
        for k in range(highest, 0, -1):
            reached[k] = circuit.any_of([reached[k], circuit.all_of([reached[k - 1], operand])])
    return reached
