"""Lists and assignments, as they are typed on a command line."""

import csv
from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from colomoto_classifier.errors import ClassifierError


def items(text: str) -> list[str]:
    """Split at commas; an item that holds one goes in double quotes."""
    return [
        item.strip() for item in next(csv.reader([text], skipinitialspace=True)) if item.strip()
    ]


NAMES: dict[str, Any] = {"type": items, "action": "extend", "metavar": "A,B"}


def assignments(texts: Iterable[str], usage: str) -> dict[str, str]:
    assigned = {}
    for text in texts:
        name, equals, value = map(str.strip, text.partition("="))
        if not (name and equals and value) or name in assigned:
            raise ClassifierError(f"expected {usage}, each name once, but found {text!r}")
        assigned[name] = value
    return assigned


def picked(options: Namespace, names: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(options, name) for name in names}
