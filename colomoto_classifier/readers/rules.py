"""Boolean rules by name, as text or in the forms of other tools.

A name that rules use without defining it is a free input, unless it may be something else.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder, RulePool
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.expression import PLAIN_NAME, Scope
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.functions import parse_with_functions
from colomoto_classifier.readers.trees import fold

NAME = f"(?>{PLAIN_NAME})"
"""The pattern of a name that needs no quotes."""

_BOOLEAN_PY = "boolean.boolean"

ION = re.compile(r"(?:Ca|Mg|Zn|Fe|Cu|Mn)[23]?\+|(?<![A-Za-z])(?:Na|K|H)\+")

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)")
_LOGIC_SIGNS = re.compile("[¬∧\N{LOGICAL OR}⊕⊻→⇒↔&|!]")
# These also occur in honest names, such as Ca2+, Na+/K+ and NF-kB.
_ARITHMETIC_SIGNS = re.compile(r"\+(?=.)|[·⋅\N{MULTIPLICATION SIGN}]|^[-\N{MINUS SIGN}]")
_SUM_OR_PRODUCT = re.compile(
    r"(?<![A-Za-z]2)\+[^\W_]|\w[·⋅\N{MULTIPLICATION SIGN}]\w|^[-\N{MINUS SIGN}]\w"
)
_PUNCTUATION = re.compile(r"[^\w]+")
_JOINERS = re.compile(r"[-_./\s\u2010-\u2015]")
_BLANK_CELLS = {"NA", "NaN", "nan", "N/A", "null", "NULL"}
_SWITCH_WORDS = {"ON", "OFF"}
_COLUMN_TITLE = re.compile(r"(?:factor|function|rule|expression|formula)s?", re.IGNORECASE)


class Definition(NamedTuple):
    line: str
    """Such as `line 3`; empty if the rule is from no file."""
    name: str
    rule: object


def define(
    definitions: Sequence[Definition], inputs: Iterable[str] = (), pool: RulePool | None = None
) -> Network:
    """Return the Boolean network of these rules. The names without a rule follow, as inputs.

    `inputs` are those that the file lists. They are not checked for typos.
    """
    builder, listed = NetworkBuilder(pool), dict.fromkeys(inputs)
    for line, name, _ in definitions:
        with located(line or f"rule of {name}"):
            builder.declare(name)
    for line, name, rule in definitions:
        with located(f"{line}, rule of {name}" if line else f"rule of {name}"):
            first_new = len(builder.undeclared)
            if isinstance(rule, str) and not builder.knows(rule):
                builder.set_rule(name, [builder.parse(rule, parse_with_functions)])
            else:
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


def refuse_misread(name: str, builder: NetworkBuilder) -> None:
    """Raise if an undeclared name may well be no name, but a number or another tool's syntax."""
    if _NUMBER.fullmatch(name):
        raise ClassifierError(f"{excerpt(name)} is a number; the only constants are 0 and 1")
    parts = _parts(name, _ARITHMETIC_SIGNS)
    is_sum = (parts and all(map(builder.knows, parts))) or _SUM_OR_PRODUCT.search(ION.sub("", name))
    if _LOGIC_SIGNS.search(name) or is_sum:
        guess = "an expression: the operators are !, & and |"
    elif name in _BLANK_CELLS:
        guess = "a missing rule"
    elif name in _SWITCH_WORDS:
        guess = "a constant, which is written 0 or 1"
    elif _COLUMN_TITLE.fullmatch(name):
        guess = "part of a header, which must read 'targets, factors'"
    else:
        return
    raise ClassifierError(
        f"{excerpt(name)} has no rule and looks like {guess}. If it is an input, give it itself "
        "as its rule"
    )


def warn_of_slips(undeclared: Sequence[str], network: Network) -> None:
    """Warn of inputs that are nearly another component, or are made of other components."""
    if not undeclared:
        return
    names = set(network.components.names)
    first_spelling = {folded(name): name for name in reversed(network.components.names)}
    doubts = []
    for name in undeclared:
        parts = _parts(name, _PUNCTUATION)
        if (similar := first_spelling[folded(name)]) != name:
            doubts.append(f"{name!r} (close to {similar!r})")
        elif _SUM_OR_PRODUCT.search(name) or (parts and names.issuperset(parts)):
            doubts.append(f"{name!r} (perhaps an expression: the operators are !, & and |)")
    if doubts:
        warn(
            f"read as free inputs, as they have no rule: {listing(doubts)}. "
            "Correct the name, or confirm the input by giving it itself as its rule"
        )


def _parts(name: str, separator: re.Pattern[str]) -> list[str]:
    parts = separator.split(name)
    return [part.strip() for part in parts if part] if len(parts) > 1 else []


def folded(name: str) -> str:
    return _JOINERS.sub("", unicodedata.normalize("NFKC", name).casefold())
