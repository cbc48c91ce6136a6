"""minibn's `MultiValuedNetwork`, which means what its `source()` means as .mnet."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from typing import Any

from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.plumbing.assignments import (
    Assignment,
    assigned_network,
    name_and_level,
)
from colomoto_classifier.readers.plumbing.definitions import name_of_key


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
