r"""BoolNet's .bnet: one line `name, rule` for each Boolean component.

>>> read_bnet("targets, factors\nA, B & !signal\nB, A").components.names
('A', 'B', 'signal')
"""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.plumbing.definitions import Definition, define
from colomoto_classifier.readers.plumbing.text import statements

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_ROW = re.compile(rf"({_QUOTED.pattern}|[^,;\t]*+)(?:\s*+[,;]|\t)(.*)")
_HEADER = re.compile(r'["\s]*+targets[",;\s]++(?:factors|functions)["\s]*+', re.IGNORECASE)
_PROBABILITY = re.compile(r"[,;]\s*+(?:[0-9.]++|probabilities)$", re.IGNORECASE)


def read_bnet(text: str) -> Network:
    builder = NetworkBuilder()
    rows: list[tuple[str, str, str]] = []
    for place, line in statements(text):
        if _HEADER.fullmatch(line):
            if rows:
                raise ClassifierError(f"{place}: only comments ('# ...') may precede the header")
            continue
        with located(place):
            name, rule = _split(line)
            builder.declare(name)
            rows.append((f"{place}, rule of {name}", name, rule))
    # Spreadsheets and R put a whole rule in quotes.
    return define(builder, (Definition(place, name, _unquoted(rule)) for place, name, rule in rows))


def _split(line: str) -> tuple[str, str]:
    row = _ROW.fullmatch(line)
    name, rule = (row[1].strip(), row[2].strip()) if row else (line, "")
    if not _unquoted(name) or not (_QUOTED.fullmatch(name) or quoted(name) == name):
        raise ClassifierError(f"expected a name and a rule, as in 'A, B & !C', not {excerpt(line)}")
    if rule.startswith((",", ";")):
        raise ClassifierError(f"an empty column lies between {excerpt(name)} and its rule")
    if not rule:
        raise ClassifierError(f"{excerpt(name)} has an empty rule; a line reads like 'A, B & !C'")
    if _PROBABILITY.search(rule):
        raise ClassifierError("probabilities are not supported: give each component one rule")
    return _unquoted(name), rule


def _unquoted(text: str) -> str:
    return text[1:-1].replace('""', '"').strip() if _QUOTED.fullmatch(text) else text


FORMAT = Format(lambda _: True, lambda file: read_bnet(file.text))
