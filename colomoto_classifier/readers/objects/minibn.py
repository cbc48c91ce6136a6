"""minibn's networks. A multi-valued one is read as the .mnet of its `source()`.

Ours are written as Boolean ones, for mpbn, PyBoolNet and bioLQM.
"""

import re
import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MAX_MINIBN_DEPTH, MAX_MINIBN_NAMES
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats.mnet import (
    Assignment,
    assigned_network,
    name_and_level,
)
from colomoto_classifier.readers.rules import name_of_key
from colomoto_classifier.readers.trees import fold

_SAFE_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_KEYWORDS = {"and", "or", "not", "true", "false", "none", "targets"}


def read_multivalued_minibn(network: Mapping[Any, Any]) -> Network:
    by_key = {key: list(_assignments(key, rules)) for key, rules in network.items()}
    # `source()` sorts the keys, which decides among the rules of one component. The components
    # themselves keep the order of the dict.
    in_source_order: dict[str, deque[Assignment]] = defaultdict(deque)
    for key in sorted(by_key, key=lambda key: key if isinstance(key, tuple) else (str(key),)):
        for assignment in by_key[key]:
            in_source_order[name_and_level(assignment.target)[0]].append(assignment)
    names = (name_and_level(each.target)[0] for group in by_key.values() for each in group)
    return assigned_network([in_source_order[name].popleft() for name in names])


def _assignments(key: object, rules: Any) -> Iterator[Assignment]:
    for target, condition in _targets_and_conditions(key, rules):
        yield Assignment(f"rule of {target}", target, condition)


def _targets_and_conditions(key: object, rules: Any) -> Iterator[tuple[str, object]]:
    name = ":".join(map(str, key)) if isinstance(key, tuple) else name_of_key(key)
    if not isinstance(rules, dict | list):
        yield name, rules
        return
    # The component keeps its place, and is 0, even if it has no assignment.
    yield f"{name}:0", True
    if isinstance(rules, dict):
        yield from ((f"{name}:{level}", rules[level]) for level in sorted(rules))
    else:
        yield from ((str(target), condition) for target, condition in rules)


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
        if written.occurrences > MAX_MINIBN_NAMES or written.depth > MAX_MINIBN_DEPTH:
            raise ClassifierError(
                f"the rule of {name} is too large for minibn: written out, it has more than "
                f"{MAX_MINIBN_NAMES:,} names or {MAX_MINIBN_DEPTH} levels of brackets"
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
