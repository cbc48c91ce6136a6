"""Boolean rules by name: plain dicts, minibn and mpbn networks, and PyBoolNet's primes.

>>> read_rules({"A": "B | signal", "B": False}).components.names
('A', 'B', 'signal')
"""

from collections.abc import Mapping
from typing import Any

from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.plumbing.definitions import Definition, define, name_of_key


def read_rules(rules: Mapping[Any, object]) -> Network:
    builder = NetworkBuilder()
    names = list(map(name_of_key, rules))
    for name in names:
        builder.declare(name)
    places = (f"rule of {name}" for name in names)
    return define(builder, map(Definition, places, names, rules.values()))
