"""The arithmetic of MaBoSS, on all states at once.

A rate is a number that depends on the state, so it is kept as its values, each with the condition
under which it is taken.
"""

import math
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_RATE_CASES
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.expression import gate
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.maboss.syntax import NUMBER, computed

TRUTH_VALUES = {"true": 1.0, "false": 0.0}


class Rate(NamedTuple):
    cases: Mapping[float, Literal]
    exact: bool = True
    """False if only the sign is known: the rate is never negative, and 1 means any positive one."""


def constant(value: float) -> Rate:
    return Rate({value: TRUE})


def indicator(condition: Literal) -> Rate:
    if abs(condition) == TRUE:
        return constant(float(condition == TRUE))
    return Rate({1.0: condition, 0.0: -condition})


def is_positive(rate: Rate, circuit: Circuit) -> Literal:
    if all(value >= 0 for value in rate.cases):
        return is_true(rate)
    return circuit.any_of(when for value, when in rate.cases.items() if value > 0)


def value_of(
    tokens: Sequence[str], look_up: Callable[[str], Rate | None], circuit: Circuit
) -> Rate:
    """Evaluate an expression. `look_up` gives the value of a node, `$parameter` or `@alias`."""

    def operand(symbol: str) -> Rate:
        if NUMBER.fullmatch(symbol):
            return constant(_number(symbol))
        if rate := look_up(symbol):
            return rate
        if symbol.lower() in TRUTH_VALUES:
            return constant(TRUTH_VALUES[symbol.lower()])
        raise ClassifierError(f"expected a number or a $parameter, not {excerpt(symbol)}")

    return computed(tokens, operand, lambda symbol, values: _apply(circuit, symbol, values))


def _apply(circuit: Circuit, symbol: str, operands: Sequence[Rate]) -> Rate:
    match symbol, list(map(is_true, operands)):
        case "!" | "&" | "|", truths:
            return indicator(gate(circuit, symbol, truths))
        case "^", [left, right]:
            return indicator(circuit.xor(left, right))
        case "?", [condition, _, _]:
            return _choose(condition, operands[1], operands[2], circuit)
    if (symbol, len(operands)) not in _FUNCTIONS:
        raise ClassifierError(f"MaBoSS has no function {symbol!r} of {len(operands)} argument(s)")
    exact = all(operand.exact for operand in operands)
    if not exact or math.prod(len(operand.cases) for operand in operands) > MAX_RATE_CASES:
        if not _follows_from_signs(symbol, operands):
            raise _too_many_values()
        operands, exact = list(map(_sign, operands)), symbol in _COMPARISONS
    outcomes = []
    for cases in product(*(operand.cases.items() for operand in operands)):
        values, conditions = zip(*cases, strict=True)
        outcomes.append((_compute(symbol, values), circuit.all_of(conditions)))
    result = _merged(outcomes, circuit)
    return result if exact else _sign(result)


def is_true(rate: Rate) -> Literal:
    return -rate.cases.get(0.0, FALSE)


def _sign(rate: Rate) -> Rate:
    if not all(value >= 0 for value in rate.cases):
        raise _too_many_values()
    return Rate(indicator(is_true(rate)).cases, exact=False)


def _follows_from_signs(symbol: str, operands: Sequence[Rate]) -> bool:
    if symbol in _COMPARISONS:
        return any(set(operand.cases) == {0} for operand in operands)
    return symbol in ("+", "*", "/")


def _too_many_values() -> ClassifierError:
    return ClassifierError(
        f"the arithmetic has more than {MAX_RATE_CASES:,} cases; write it with &, | and !"
    )


def _choose(condition: Literal, then: Rate, otherwise: Rate, circuit: Circuit) -> Rate:
    exact = (
        then.exact and otherwise.exact and len(then.cases) + len(otherwise.cases) <= MAX_RATE_CASES
    )
    if not exact:
        then, otherwise = _sign(then), _sign(otherwise)
    outcomes = [
        (value, circuit.all_of([chosen, when]))
        for chosen, rate in ((condition, then), (-condition, otherwise))
        for value, when in rate.cases.items()
    ]
    return Rate(_merged(outcomes, circuit).cases, exact)


def _merged(outcomes: Iterable[tuple[float, Literal]], circuit: Circuit) -> Rate:
    conditions = defaultdict(list)
    for value, when in outcomes:
        if when != FALSE:
            conditions[value].append(when)
    if len(conditions) == 1:
        return constant(*conditions)
    return Rate({value: circuit.any_of(whens) for value, whens in conditions.items()})


def _compute(symbol: str, values: Sequence[float]) -> float:
    result = float(_FUNCTIONS[symbol, len(values)](*values))
    # NaN differs from itself, so a dict finds it as a key only if it is always the same object.
    return math.nan if math.isnan(result) else result


def _number(text: str) -> float:
    try:
        return float.fromhex(text) if "x" in text.lower() else float(text)
    except OverflowError:
        return math.inf


# As in C, these give an infinity or NaN where Python raises. A mutant's rate is divided by 0.
def _divide(left: float, right: float) -> float:
    return left / right if right else left * math.copysign(math.inf, right)


def _log(value: float) -> float:
    if value == 0:
        return -math.inf
    return math.log(value) if value > 0 else math.nan


def _exp(value: float) -> float:
    try:
        return math.exp(value)
    except OverflowError:
        return math.inf


_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_FUNCTIONS: dict[tuple[str, int], Callable[..., float]] = {
    **{(symbol, 2): compare for symbol, compare in _COMPARISONS.items()},
    ("+", 1): operator.pos,
    ("-", 1): lambda value: 0.0 - value,
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("/", 2): _divide,
    ("log", 1): _log,
    ("log", 2): lambda value, base: _divide(_log(value), _log(base)),
    ("exp", 1): _exp,
    ("exp", 2): lambda value, base: _exp(value * _log(base)),
}
