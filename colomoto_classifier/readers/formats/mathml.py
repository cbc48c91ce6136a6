"""The MathML of SBML-qual's function terms: logical operators and comparisons of levels."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.readers.trees import fold
from colomoto_classifier.readers.xml_tree import Element

_COMPARISONS = ("eq", "neq", "geq", "gt", "leq", "lt")


class Number(NamedTuple):
    """A number that depends on the state: `lowest`, plus one for each threshold that holds."""

    lowest: int
    thresholds: tuple[Literal, ...] = ()
    condition: Literal | None = None
    """When it counts as true outside a comparison, if not whenever it is at least 1."""

    @property
    def truth(self) -> Literal:
        return self.at_least(1) if self.condition is None else self.condition

    def at_least(self, level: int) -> Literal:
        steps = level - self.lowest
        if steps > len(self.thresholds):
            return FALSE
        return self.thresholds[steps - 1] if steps > 0 else TRUE


def read_condition(
    math: Element, circuit: Circuit, value_of: Callable[[Element], Number]
) -> Literal:
    """Return when the content of `<math>` holds. `value_of` gives the meaning of a `<ci>`."""

    def operands_of(element: Element) -> Sequence[Element]:
        if element.tag != "apply":
            return ()
        return element.children if _is_wrapper(element) else element.children[1:]

    def combine(element: Element, operands: list[Number]) -> Number:
        if _is_wrapper(element):
            return operands[0]
        if element.tag == "apply" and element.children:
            return Number(0, (_apply(element.children[0], operands, circuit),))
        if element.tag == "ci":
            return value_of(element)
        if element.tag == "cn":
            return Number(element.whole_number(element.text))
        if element.tag in ("true", "false"):
            return Number(int(element.tag == "true"))
        raise element.error(f"this <{element.tag}> is not supported in a function term")

    if len(math.children) != 1:
        raise math.error(f"<math> must hold one expression, not {len(math.children)}")
    return fold(math.children[0], operands_of, combine).truth


def is_empty(math: Element) -> bool:
    """Tell whether it holds nothing but `<apply>`, which is how CellNOptR writes an input."""
    while len(math.children) == 1 and math.children[0].tag == "apply":
        math = math.children[0]
    return not math.children and not math.text


def _is_wrapper(element: Element) -> bool:
    """CellNOptR puts a lone regulator in an `<apply>` without an operator."""
    children = element.children
    return element.tag == "apply" and len(children) == 1 and children[0].tag in ("apply", "ci")


def _apply(operator: Element, operands: list[Number], circuit: Circuit) -> Literal:
    if operator.tag in _COMPARISONS and len(operands) >= 2:
        return circuit.all_of(_compare(operator.tag, *pair, circuit) for pair in pairwise(operands))
    truths = [operand.truth for operand in operands]
    match operator.tag, truths:
        case "and", _:
            return circuit.all_of(truths)
        case "or", _:
            return circuit.any_of(truths)
        case "xor", _:
            return reduce(circuit.xor, truths, FALSE)
        case "not", [truth]:
            return -truth
        case "implies", [premise, conclusion]:
            return circuit.any_of([-premise, conclusion])
    raise operator.error(f"<{operator.tag}> with {len(operands)} operand(s) is not supported")


def _compare(relation: str, left: Number, right: Number, circuit: Circuit) -> Literal:
    def reaches(high: Number, low: Number) -> Literal:
        if not high.thresholds:
            return -low.at_least(high.lowest + 1)
        levels = range(low.lowest, low.lowest + len(low.thresholds) + 1)
        return circuit.all_of(circuit.any_of([-low.at_least(k), high.at_least(k)]) for k in levels)

    if relation in ("geq", "lt"):
        holds = reaches(left, right)
    elif relation in ("leq", "gt"):
        holds = reaches(right, left)
    else:
        holds = circuit.all_of([reaches(left, right), reaches(right, left)])
    return -holds if relation in ("lt", "gt", "neq") else holds
