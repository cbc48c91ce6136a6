r"""BoolNet's .bnet: one line `name, rule` for each Boolean component.

>>> read_bnet("targets, factors\nA, B & !signal\nB, A").components.names
('A', 'B', 'signal')
"""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.messages import excerpt, located
from colomoto_classifier.readers.rules import Definition, define
from colomoto_classifier.readers.text import statements

_QUOTED = r'"(?:[^"]|"")*+"'
_ROW = re.compile(rf"({_QUOTED}|[^,;\t]*+)(?:\s*+[,;]|\t)(.*)")
_HEADER = re.compile(r'"?targets?"?\s*[,;\t]\s*"?(?:factors?|functions?|rules?)"?', re.IGNORECASE)
_PROBABILITY = re.compile(r"[,;]\s*(?:[0-9]*\.?[0-9]+|probabilities)$", re.IGNORECASE)


def read_bnet(text: str) -> Network:
    builder = NetworkBuilder()
    rows = []
    for index, (place, line) in enumerate(statements(text)):
        if index == 0 and _HEADER.fullmatch(line):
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
    if not _unquoted(name) or name not in (quoted(name), f'"{name[1:-1]}"'):
        raise ClassifierError(f"expected a name and a rule, as in 'A, B & !C', not {excerpt(line)}")
    if not rule:
        raise ClassifierError(f"{excerpt(name)} has an empty rule; a line reads like 'A, B & !C'")
    if _PROBABILITY.search(rule[-40:]):
        raise ClassifierError("probabilities are not supported: give each component one rule")
    return _unquoted(name), rule


def _unquoted(text: str) -> str:
    return text[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, text) else text
