"""Write a network as minibn's Boolean network, for mpbn, PyBoolNet and bioLQM."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.plumbing.trees import fold

MAX_OCCURRENCES = 2_000_000
"""The most names in one rule. An expression repeats the gates that a circuit shares."""
MAX_DEPTH = 200
"""The deepest nesting of a rule, as minibn prints and evaluates by recursion."""

_SAFE_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_KEYWORDS = {"and", "or", "not", "true", "false", "none", "targets"}


class _Written(NamedTuple):
    expression: Any
    occurrences: int = 1
    depth: int = 0


def to_minibn(network: Network) -> Any:
    """Return a `colomoto.minibn.BooleanNetwork` with one component for each bit."""
    from colomoto.minibn import BooleanNetwork

    result = BooleanNetwork()
    algebra = result.ba
    rules = network.boolean_rules()
    names = _safe_names(network.components.all_bit_names)
    leaves = {TRUE: _Written(algebra.TRUE), FALSE: _Written(algebra.FALSE)}
    for bit, name in zip(rules, names, strict=True):
        symbol = algebra.Symbol(name)
        leaves[bit], leaves[-bit] = _Written(symbol), _Written(algebra.NOT(symbol))
    for name, rule in zip(names, rules.values(), strict=True):
        written = _write(rule, network.circuit, leaves, algebra)
        if written.occurrences > MAX_OCCURRENCES or written.depth > MAX_DEPTH:
            raise ClassifierError(
                f"the rule of {name} is too large for minibn: written out, it has more than "
                f"{MAX_OCCURRENCES:,} names or {MAX_DEPTH} levels of brackets"
            )
        result[name] = written.expression
    return result


def _write(
    rule: Literal, circuit: Circuit, leaves: Mapping[Literal, _Written], algebra: Any
) -> _Written:
    """Write with negations on names only, and a chain of one operator as one wide operation."""

    def operands_of(literal: Literal) -> Sequence[Literal]:
        if literal in leaves:
            return ()
        parts = sorted(circuit.conjuncts([abs(literal)]), key=abs)
        return parts if literal > 0 else [-part for part in parts]

    def combine(literal: Literal, operands: list[_Written]) -> _Written:
        if literal in leaves:
            return leaves[literal]
        expressions, occurrences, depths = zip(*operands, strict=True)
        operation = algebra.AND if literal > 0 else algebra.OR
        return _Written(operation(*expressions), sum(occurrences), max(depths) + 1)

    return fold(rule, operands_of, combine, key=int)


def _safe_names(names: Sequence[str]) -> list[str]:
    taken = set(names)
    replacements = {}
    for name in names:
        if not _is_safe(name):
            stem = re.sub(r"[^A-Za-z0-9_]", "_", unicodedata.normalize("NFKD", name))
            stem = stem if _is_safe(stem) else f"v_{stem}"
            candidate, number = stem, 1
            while candidate in taken:
                number += 1
                candidate = f"{stem}_{number}"
            taken.add(candidate)
            replacements[name] = candidate
    if replacements:
        renamed = ", ".join(f"{name!r} is {new}" for name, new in replacements.items())
        warn(f"names that other tools cannot read are replaced: {renamed}")
    return [replacements.get(name, name) for name in names]


def _is_safe(name: str) -> bool:
    return bool(_SAFE_NAME.fullmatch(name)) and name.lower() not in _KEYWORDS
