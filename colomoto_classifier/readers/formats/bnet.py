r"""BoolNet's .bnet: one line `name, rule` for each Boolean component.

>>> read_bnet("targets, factors\nA, B & !signal\nB, A").components.names
('A', 'B', 'signal')
"""

import re
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import RulePool
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.rules import NAME, Definition, define
from colomoto_classifier.readers.text import statements

HEADER = re.compile(
    r'["\s]*+targets[",;\s]++(?:factors|functions)(?:[",;\s]++probabilities)?["\s]*+',
    re.IGNORECASE,
)
BNET_SUFFIXES = (".bnet", ".bn")
EDGES_ADVICE = (
    "Edges do not say how regulators combine: export SBML-qual from CellNOpt, or, for 'any "
    "activator and no inhibitor', write the BoolSim lines 'A -> B' and 'A -| C' in a .net file"
)

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_NAME = re.compile(rf"{_QUOTED.pattern}|{NAME}")
_ROW = re.compile(rf"({_QUOTED.pattern}|[^,;\t]*+)(?:\s*+[,;]|\t)(.*)")
# A probability in the third column. A tab after an operator starts no column.
_PROBABILITY = re.compile(
    r"""(?:[,;]|(?<![&|!~(<>=\s]) *+\t)\s*+("?) *+([0-9.]++(?:e-[0-9]++)?) *+\1$"""
)
_ONE = re.compile(r"1(?:\.0*+)?")
# Between commas or tabs, a semicolon belongs to a name, as in the plant gene CYCD3;1.
_COMMA_OR_TAB_ROW = re.compile(rf'{_QUOTED.pattern}\s*+,|[^,"(]*+,|[^\s"]++ *+\t\s*+[^&|]')
_JOINED_NAME = re.compile(rf"{_QUOTED.pattern}|'[^']*+'|`[^`]*+`|({NAME}(?:;\w++(?!\.))*+)")

_TITLE_WORDS = r"(?:(?:boolean|logic|logical|update|target|regulatory|transition)[ _]?)*"
_TITLES = re.compile(
    rf"""["\s]*+{_TITLE_WORDS}
    (?:target|gene|node|component|variable|specie|name|protein|element|id)s?(?:[ _]?(?:name|id))?
    [",;\s]++{_TITLE_WORDS}
    (?:factor|function|logic|rule|expression|formula|equation)s?["\s]*+""",
    re.IGNORECASE | re.VERBOSE,
)
_CONSTANTS = {"0", "1", "true", "false"}
_OTHER_COLUMNS = re.compile(
    rf'{HEADER.pattern}[,;]|["\s]*+(?:factors|functions)[",;\s]++targets\b', re.IGNORECASE
)
_WORD = re.compile(r"[^\W\d_]{3,}")
_SEPARATORS = re.compile(r"""[\s()&|!~,;<>="]+""")
_OTHER_FORMATS = (
    "; nor is it .mnet, .aeon, BooleanNet, equations, MaBoSS, cnet, BoolSim, SBML-qual or GINML"
)


def read_bnet(text: str, may_be_edges: bool = False, pool: RulePool | None = None) -> Network:
    """Read the rules. With `may_be_edges`, refuse a text that is more likely pairs of genes."""
    lines = list(statements(text))
    has_header = bool(lines) and _is_header(lines)
    joins_names = bool(lines and _COMMA_OR_TAB_ROW.match(lines[0][1]))
    if lines and _OTHER_COLUMNS.match(lines[0][1]) and not has_header:
        raise ClassifierError(
            f"{lines[0][0]}: the columns are {excerpt(lines[0][1])}; they must be 'targets, "
            "factors', in this order, with at most a third for probabilities"
        )
    rows: list[Definition] = []
    for place, line in lines[has_header:]:
        if not HEADER.fullmatch(line):
            with located(place):
                advice = "" if rows or has_header else _OTHER_FORMATS
                rows.append(Definition(place, *_name_and_rule(line, joins_names, advice)))
        elif rows:
            raise ClassifierError(f"{place}: only comments ('# ...') may precede the header")
    if not has_header:
        _check_without_header(rows, may_be_edges)
    return define(rows, pool=pool)


def _is_header(lines: Sequence[tuple[str, str]]) -> bool:
    """Tell whether the first line holds column titles, and not two components of such names."""
    first = lines[0][1]
    if HEADER.fullmatch(first):
        return True
    if not _TITLES.fullmatch(first):
        return False
    return _words(first).isdisjoint(word for _, line in lines[1:] for word in _words(line))


def _check_without_header(rows: Sequence[Definition], may_be_edges: bool) -> None:
    """Refuse if the rows are more likely another table with two columns."""
    if len(rows) < 2:
        return
    titles = [rows[0].name, str(rows[0].rule)]
    are_words = all(map(_WORD.fullmatch, titles)) and titles[1].lower() not in _CONSTANTS
    if not (are_words or may_be_edges):
        return
    names = {row.name for row in rows[1:]}
    used = [_words(str(row.rule)) for row in rows[1:]]
    # Like column titles, the first row's two cells may occur nowhere else.
    is_apart = titles[0] != titles[1] and names.union(*used).isdisjoint(titles)
    may_be_header = is_apart and are_words and len(rows) > 2
    shown = excerpt(", ".join(titles))
    if may_be_header and all(len(words) == 1 and names.isdisjoint(words) for words in used):
        raise ClassifierError(
            f"it looks like a table with the columns {shown}, not a model: no rule depends on "
            "another. If these are rules, put the line 'targets, factors' above them"
        )
    if may_be_edges and _are_edges(rows, is_apart):
        raise ClassifierError(
            f"it looks like a list of edges, as each line is a pair of names such as {shown}. "
            f"{EDGES_ADVICE}. If these are rules, in which the second name regulates the first, "
            "put the line 'targets, factors' above them"
        )
    if may_be_header:
        raise ClassifierError(
            f"the first line, {shown}, may be a header or a rule, as no other rule uses its names. "
            "If it is a header, replace it with 'targets, factors'; if not, put that line above it"
        )


def _are_edges(rows: Sequence[Definition], first_is_apart: bool) -> bool:
    """Tell whether all rows are pairs of names, with no sign that they are meant as rules."""
    pairs = [(row.name, str(row.rule)) for row in rows]
    if not all(_NAME.fullmatch(right) and right.lower() not in _CONSTANTS for _, right in pairs):
        return False
    lefts = {left for left, _ in pairs}
    if len(lefts) < len(pairs):
        return True
    # Rules tend to define every name, with `A, A` for an input; edges leave names undefined.
    declares_input = any(left == right for left, right in pairs)
    return any(right not in lefts for _, right in pairs) and (first_is_apart or not declares_input)


def _words(text: str) -> set[str]:
    return set(_SEPARATORS.split(text)) - {""}


def _quoted_if_joined(match: re.Match[str]) -> str:
    return f'"{match[1]}"' if match[1] and ";" in match[1] else match[0]


def _name_and_rule(line: str, joins_names: bool, advice: str) -> tuple[str, str]:
    if joins_names and ";" in line and _COMMA_OR_TAB_ROW.match(line):
        line = _JOINED_NAME.sub(_quoted_if_joined, line)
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
    # Spreadsheets and R put a whole rule in quotes.
    rule = _unquoted(without_probability(rule))
    if joins_names and ";" in rule:
        rule = _JOINED_NAME.sub(_quoted_if_joined, rule)
    return _unquoted(name), rule


def without_probability(rule: str) -> str:
    """Drop a last column of 1, with which a probabilistic network writes an ordinary rule."""
    has_columns = "," in rule or ";" in rule or "\t" in rule
    if not (has_columns and (probability := _PROBABILITY.search(rule))):
        return rule
    if not _ONE.fullmatch(probability[2]):
        raise ClassifierError(
            "probabilities other than 1 are not supported: give each component one rule"
        )
    return rule[: probability.start()].strip()


def _unquoted(text: str) -> str:
    return text[1:-1].replace('""', '"').strip() if _QUOTED.fullmatch(text) else text


FORMAT = Format(
    lambda _: True,
    lambda file: read_bnet(file.text, file.suffix not in BNET_SUFFIXES, file.loading.pool),
    has_config=True,
)
