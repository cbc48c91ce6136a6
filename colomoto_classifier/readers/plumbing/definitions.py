"""Boolean rules by name, as text or in the forms of other tools."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.expression import PLAIN_NAME, Scope
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.plumbing.functions import parse_with_functions
from colomoto_classifier.readers.plumbing.trees import fold
from colomoto_classifier.readers.plumbing.undeclared import refuse_misread, warn_of_slips

NAME = f"(?>{PLAIN_NAME})"
"""The pattern of a name that needs no quotes."""

_BOOLEAN_PY = "boolean.boolean"


class Definition(NamedTuple):
    place: str
    name: str
    rule: object


def define(
    builder: NetworkBuilder, definitions: Iterable[Definition], inputs: Iterable[str] = ()
) -> Network:
    """Give the declared Boolean components their rules. Other names become inputs.

    `inputs` are the names that the file lists without a rule. They are not checked for typos.
    """
    listed = dict.fromkeys(inputs)
    for place, name, rule in definitions:
        with located(place):
            first_new = len(builder.undeclared)
            builder.set_rule(name, [function_of(rule, builder)])
            for new_name in builder.undeclared[first_new:]:
                if new_name not in listed:
                    refuse_misread(new_name, builder)
    for name in listed:
        if not builder.knows(name):
            builder.declare(name)
    network = builder.build()
    warn_of_slips([name for name in builder.undeclared if name not in listed], network)
    return network


def name_of_key(key: object) -> str:
    if not (isinstance(key, str) or type(key) is int or is_instance(key, _BOOLEAN_PY, "Symbol")):
        raise ClassifierError(f"the name of a component must be text, not {excerpt(key)}")
    if not str(key).strip():
        raise ClassifierError("the name of a component is empty")
    return str(key)


def function_of(rule: object, scope: Scope) -> Literal:
    """Add a rule in any of its forms to the scope's circuit."""
    if isinstance(rule, str):
        return scope.at_least(rule, 1) if scope.knows(rule) else parse_with_functions(rule, scope)
    if is_instance(rule, _BOOLEAN_PY, "Expression"):
        return _from_boolean_py(rule, scope)
    if _is_primes(rule):
        return _from_primes(rule, scope)
    if _is_bit(rule):
        return TRUE if rule else FALSE
    raise ClassifierError(
        f"expected an expression such as 'A & !B', 0, 1 or PyBoolNet's primes, not {excerpt(rule)}"
    )


def _is_bit(value: object) -> bool:
    is_number = isinstance(value, int | float) or is_instance(value, "numpy", "generic")
    return is_number and value in (0, 1)


def _is_primes(rule: object) -> bool:
    return (
        isinstance(rule, list | tuple)
        and len(rule) == 2
        and all(isinstance(primes, list | tuple) for primes in rule)
        and all(isinstance(prime, Mapping) for primes in rule for prime in primes)
        and all(_is_bit(bit) for primes in rule for prime in primes for bit in prime.values())
        and any(rule)
    )


def _from_primes(rule: Any, scope: Scope) -> Literal:
    def literal(key: object, bit: int) -> Literal:
        active = scope.at_least(name_of_key(key), 1)
        return active if bit else -active

    _, primes_of_one = rule
    circuit = scope.circuit
    return circuit.any_of(
        circuit.all_of(literal(*item) for item in prime.items()) for prime in primes_of_one
    )


def _from_boolean_py(expression: object, scope: Scope) -> Literal:
    def operands_of(node: Any) -> Sequence[Any]:
        return tuple(node.args)

    def combine(node: object, operands: list[Literal]) -> Literal:
        if is_instance(node, _BOOLEAN_PY, "Symbol"):
            return scope.at_least(str(node), 1)
        if is_instance(node, _BOOLEAN_PY, "NOT"):
            return -operands[0]
        if is_instance(node, _BOOLEAN_PY, "AND"):
            return scope.circuit.all_of(operands)
        if is_instance(node, _BOOLEAN_PY, "OR"):
            return scope.circuit.any_of(operands)
        if is_instance(node, _BOOLEAN_PY, "BaseElement"):
            return TRUE if node else FALSE
        raise ClassifierError(f"the operator {type(node).__name__} is not supported")

    return fold(expression, operands_of, combine)
