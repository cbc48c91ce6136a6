"""minibn's `MultiValuedNetwork`, which means what .mnet means."""

from collections.abc import Iterator, Mapping
from typing import Any

from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.plumbing.assignments import Assignment, assigned_network
from colomoto_classifier.readers.plumbing.definitions import name_of_key


def read_multivalued_minibn(network: Mapping[Any, Any]) -> Network:
    return assigned_network(
        [
            Assignment(f"rule of {target}", target, condition)
            for key, rules in network.items()
            for target, condition in _targets_and_conditions(key, rules)
        ]
    )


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
