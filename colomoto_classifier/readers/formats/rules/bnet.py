r"""BoolNet's .bnet: one line `name, rule` for each Boolean component.

>>> read_bnet("targets, factors\nA, B & !signal\nB, A").components.names
('A', 'B', 'signal')
"""

import re
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.plumbing.definitions import NAME, Definition, define
from colomoto_classifier.readers.plumbing.text import statements

HEADER = re.compile(r'["\s]*+targets[",;\s]++(?:factors|functions)["\s]*+', re.IGNORECASE)

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_NAME = re.compile(rf"{_QUOTED.pattern}|{NAME}")
_ROW = re.compile(rf"({_QUOTED.pattern}|[^,;\t]*+)(?:\s*+[,;]|\t)(.*)")
_PROBABILITY = re.compile(r"[,;]\s*+(?:[0-9.]++|probabilities)$", re.IGNORECASE)
# Between commas or tabs, a semicolon belongs to a name, as in the plant gene CYCD3;1.
_COMMA_OR_TAB_ROW = re.compile(rf'{_QUOTED.pattern}\s*+,|[^,"]*+,|[^\s"]++ *+\t\s*+[^&|]')
_JOINED_NAME = re.compile(rf"{_QUOTED.pattern}|'[^']*+'|`[^`]*+`|({NAME}(?:;\w++(?!\.))*+)")

_TITLE_WORDS = r"(?:(?:boolean|logic|logical|update|target|regulatory|transition)[ _]?)*"
_TITLES = re.compile(
    rf"""["\s]*+{_TITLE_WORDS}
    (?:target|gene|node|component|variable|specie|name|protein|element|id)s?(?:[ _]?(?:name|id))?
    [",;\s]++{_TITLE_WORDS}
    (?:factor|function|logic|rule|expression|formula|equation)s?["\s]*+""",
    re.IGNORECASE | re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d_]{3,}")
_SEPARATORS = re.compile(r"""[\s()&|!~,;<>="]+""")
_OTHER_FORMATS = (
    "; nor is it .mnet, .aeon, BooleanNet, equations, MaBoSS, cnet, BoolSim, SBML-qual or GINML"
)


def read_bnet(text: str) -> Network:
    lines = list(statements(text))
    has_header = bool(lines) and _is_header(lines)
    joins_names = bool(lines and _COMMA_OR_TAB_ROW.match(lines[0][1]))
    builder = NetworkBuilder()
    rows: list[Definition] = []
    for index, (place, line) in enumerate(lines):
        if HEADER.fullmatch(line) or (has_header and not index):
            if rows:
                raise ClassifierError(f"{place}: only comments ('# ...') may precede the header")
            continue
        with located(place):
            if joins_names and ";" in line and _COMMA_OR_TAB_ROW.match(line):
                line = _JOINED_NAME.sub(_quoted_if_joined, line)
            name, rule = _split(line, "" if index else _OTHER_FORMATS)
            builder.declare(name)
        # Spreadsheets and R put a whole rule in quotes.
        rule = _unquoted(rule)
        if joins_names and ";" in rule:
            rule = _JOINED_NAME.sub(_quoted_if_joined, rule)
        rows.append(Definition(f"{place}, rule of {name}", name, rule))
    if len(rows) > 2 and not has_header:
        _check_for_unknown_header(rows)
    return define(builder, rows)


def _is_header(lines: Sequence[tuple[str, str]]) -> bool:
    """Tell whether the first line holds column titles, and not two components of such names."""
    first = lines[0][1]
    if HEADER.fullmatch(first):
        return True
    if not _TITLES.fullmatch(first):
        return False
    return _words(first).isdisjoint(word for _, line in lines[1:] for word in _words(line))


def _check_for_unknown_header(rows: Sequence[Definition]) -> None:
    """Warn or refuse if the first row is two words that occur nowhere else, like column titles."""
    titles = [rows[0].name, str(rows[0].rule)]
    if not all(map(_WORD.fullmatch, titles)) or titles[0] == titles[1]:
        return
    names = {row.name for row in rows[1:]}
    used = [_words(str(row.rule)) for row in rows[1:]]
    if titles[1].lower() in ("true", "false") or names.union(*used).intersection(titles):
        return
    shown = excerpt(", ".join(titles))
    if all(len(words) == 1 and names.isdisjoint(words) for words in used):
        raise ClassifierError(
            f"it looks like a table with the columns {shown}, not a model: no rule depends on "
            "another. If these are rules, put the line 'targets, factors' above them"
        )
    warn(
        f"the first line, {shown}, is read as a rule, though no other rule uses its names. If it "
        "is a header, replace it with 'targets, factors'; if not, put that line above it"
    )


def _words(text: str) -> set[str]:
    return set(_SEPARATORS.split(text)) - {""}


def _quoted_if_joined(match: re.Match[str]) -> str:
    return f'"{match[1]}"' if match[1] and ";" in match[1] else match[0]


def _split(line: str, advice: str) -> tuple[str, str]:
    row = _ROW.fullmatch(line)
    name, rule = (row[1].strip(), row[2].strip()) if row else (line, "")
    if not _unquoted(name) or not _NAME.fullmatch(name):
        raise ClassifierError(
            f"expected a name and a rule, as in 'A, B & !C', not {excerpt(line)}{advice}"
        )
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
