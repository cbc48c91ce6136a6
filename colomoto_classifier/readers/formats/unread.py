"""Files that are recognised only to say why they are not read, and what to do instead."""

import re
from collections.abc import Callable
from itertools import islice
from typing import NoReturn

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import SAMPLE_CHARACTERS, SAMPLE_LINES
from colomoto_classifier.readers.formats.bnet import BNET_SUFFIXES, EDGES_ADVICE, HEADER
from colomoto_classifier.readers.formats.boolsim import ARROW
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.rules import ION
from colomoto_classifier.readers.text import statements

_CELL_BORDER = re.compile(r'[\s,;"]+')
_LEVEL = re.compile(r"[0-9]+|[-*]|true|false", re.IGNORECASE)
_TRUTH_WORDS = ({"f", "t"}, {"off", "on"}, {"no", "yes"}, {"n", "y"}, {"low", "high"})
_MEASUREMENT = re.compile(r"[-+]?[0-9.]++(?:e[-+]?[0-9]++)?|NA|\?", re.IGNORECASE)
_PLAIN_CELL = re.compile(r"(?!(?:not|and|or)$)[^&|!~()<>=]+", re.IGNORECASE)
_WORD_CELLS = re.compile(r"(?:[\w .+-]*+,)++ *+[^\W\d][\w .+-]*+")
_SIGN = re.compile(r"[-+]1?|(?:activat|inhibit|repress)\w*|positive|negative", re.IGNORECASE)
_EDGE_TITLES = re.compile(
    r"""["\s]*+(?:(?:source|from|regulator|tf)s?[",;\s]++(?:\w++[",;\s]++)?(?:targets?|to)
    |target[",;\s]++source|(?:tf|regulator)s?[",;\s]++genes?)(?:[",;\s]++\w++)*+"?$""",
    re.IGNORECASE | re.VERBOSE,
)
_REACTION = re.compile(r"[^\s=,;]*+\s*+=\s*+[^\s=,;&|()!]++")
_REACTANTS = re.compile(r"!|[^=]*?\+!?[^\W_]")
_GRAPH = re.compile(r"(?:strict\s++)?digraph\b[^,=]*+$")
_SETTING = re.compile(
    r"^[ \t]*+(?:\$\w++|[\w\[\]]++\.istate|time_tick|max_time|sample_count)[ \t]*+=", re.MULTILINE
)
_GITSBE_EQUATION = re.compile(r"^[ \t]*+equation:[^=\n]*\*[ \t]*+=", re.MULTILINE)

_BMA = (
    "it is a model of BioModelAnalyzer (BMA), which is not read. A recent AEON converts it, with "
    "one Boolean component for each level: give biodivine_aeon.BooleanNetwork.from_bma_{}(text)"
)
_TO_SBML = "convert it to SBML-qual with 'to-sbml' of the package tabularqual"
_TO_CLASSIFY_TABLE = "give a table of measurements to classify_table (the command 'table')"


def _refusal(recognises: Callable[[Document], object], cause: str) -> Format:
    def refuse(_: Document) -> NoReturn:
        raise ClassifierError(cause)

    return Format(recognises, refuse)


def _refuse_xml(file: Document) -> NoReturn:
    if file.xml.tag in ("AnalysisInput", "Model") and file.xml.find("Variables", "Variable"):
        raise ClassifierError(_BMA.format("xml"))
    raise file.xml.error(f"XML that starts with <{file.xml.tag}> is neither SBML-qual nor GINML")


def _refuse_json(file: Document) -> NoReturn:
    if all(re.search(f'"{key}"', file.text, re.I) for key in ("Variables", "Relationships")):
        raise ClassifierError(_BMA.format("json"))
    raise ClassifierError(
        "it is JSON, which is not read. If it maps names to rules, give the dict from json.load"
    )


def _lines(file: Document) -> list[str]:
    """Return the first lines, or none if the header, or the name and an `&`, show a .bnet."""
    if HEADER.match(file.first_line) or (file.suffix in BNET_SUFFIXES and "&" in file.text):
        return []
    return [line[:SAMPLE_CHARACTERS] for _, line in islice(statements(file.text), SAMPLE_LINES)]


def _rows(file: Document) -> list[list[str]]:
    return [_CELL_BORDER.split(line.strip('"')) for line in _lines(file)]


def _is_workbook(file: Document) -> bool:
    return file.data.startswith(b"PK") and b"xl/workbook." in file.data


def _is_tabular_qual(file: Document) -> bool:
    titles = set(_CELL_BORDER.split(file.first_line[:SAMPLE_CHARACTERS].lower()))
    return bool(titles & {"transitions_id", "species_id"}) or titles >= {"target", "level", "rule"}


def _is_truth_table(file: Document) -> bool:
    rows = [[cell for cell in row if cell not in ("|", "->")] for row in _rows(file)]
    cells = [[cell.lower() for cell in row] for row in rows]
    if len(rows) > 2 and set().union(*cells[1:]).difference(cells[0]) in _TRUTH_WORDS:
        return True
    if len(rows) < 2 or not all(row[1:] and all(map(_LEVEL.fullmatch, row)) for row in rows[1:]):
        return False
    # Lines such as `1, 2` are the rules of numbered components, unless one starts with 0.
    return not all(len(row) == 2 and row[0].isdecimal() and row[0][0] != "0" for row in rows)


def _is_edge_list(file: Document) -> bool:
    lines = _lines(file)
    if not lines:
        return False
    if _GRAPH.match(lines[0]) and any(map(ARROW.search, lines)):
        return True
    if ARROW.search(lines[0]):
        return file.suffix == ".sif" and not any("&" in line or "^" in line for line in lines)
    rows = _rows(file)
    if len(rows) > 1 and _EDGE_TITLES.match(lines[0]):
        return True
    if not all(_PLAIN_CELL.fullmatch(cell) for row in rows for cell in row):
        return False
    if any(len(row) > 2 and _SIGN.fullmatch(cell) for row in rows for cell in row[1:3]):
        return True
    if any("," in line or ";" in line for line in lines):
        are_scored = all(len(row) == 3 and _MEASUREMENT.fullmatch(row[2]) for row in rows[1:])
        are_names = not any(_MEASUREMENT.fullmatch(cell) for row in rows for cell in row[:2])
        return len(rows) > 1 and are_scored and are_names and file.suffix not in BNET_SUFFIXES
    # A line of SIF can also hold a node alone, or several targets.
    widths = set(map(len, rows))
    if widths == {2} and len(rows) > 1:
        return not any("\t" in line or ":" in line for line in lines)
    return widths == {3} or (file.suffix == ".sif" and max(widths) > 2)


def _is_data_table(file: Document) -> bool:
    rows = _rows(file)
    return len(rows) > 1 and all(
        len(row) > 3 and sum(bool(_MEASUREMENT.fullmatch(cell)) for cell in row) > len(row) / 2
        for row in rows[1:]
    )


def _is_table_of_words(file: Document) -> bool:
    """A rule has commas only in brackets or quotes, or before a probability."""
    lines = _lines(file)
    return len(lines) > 1 and all(
        line.count(",") == lines[0].count(",") > 1 and _WORD_CELLS.fullmatch(line) for line in lines
    )


def _is_reaction_list(file: Document) -> bool:
    """Tell `A+!B=C`, whose target stands on the right, from an equation."""
    lines = [line for _, line in statements(file.text)] if _REACTION.match(file.first_line) else []
    if not all(map(_REACTION.fullmatch, lines)):
        return False
    targets = {line.partition("=")[0].strip() for line in lines}
    # A name such as Ca2+c, or one that a rule uses, is no sum.
    unused = targets - {line.partition("=")[2].strip() for line in lines}
    return any(map(_REACTANTS.match, lines)) and (
        len(targets) < len(lines)
        or any("!" in target for target in targets)
        or any(_REACTANTS.match(ION.sub("", target)) for target in unused)
    )


WORKBOOK = _refusal(
    _is_workbook,
    f"it is an Excel workbook, which is not read as a model. If it is TabularQual, {_TO_SBML}; "
    f"save two columns of names and rules as CSV; {_TO_CLASSIFY_TABLE}",
)
WEB_PAGE = _refusal(Document.is_html, "it is a web page, not a model; use the link to the raw file")
OTHER_XML = Format(Document.is_xml, _refuse_xml)
JSON = Format(lambda file: file.first_line.startswith(("{", "[{", '["')), _refuse_json)
MABOSS_SETTINGS = _refusal(
    lambda file: _SETTING.search(file.text, 0, SAMPLE_CHARACTERS),
    "it holds the settings of MaBoSS (.cfg); give the model, and this file as its config",
)
REACTIONS = _refusal(
    _is_reaction_list,
    "it lists reactions such as 'A+!B=C', as CellNetAnalyzer and CellNOpt do, which are not "
    "read. Export SBML-qual from there, or write each as the BoolSim line 'A&^B -> C'",
)
TABULAR_QUAL = _refusal(_is_tabular_qual, f"it is a sheet of TabularQual; {_TO_SBML}")
TRUTH_TABLE = _refusal(
    _is_truth_table,
    "it is a truth table or another table of numbers, not a list of rules. Write the rules as in "
    "'A, B & !C', or convert a table of states and their successors with bioLQM (format 'tt'); "
    + _TO_CLASSIFY_TABLE,
)
EDGES = _refusal(_is_edge_list, f"it is a list of edges (SIF or the like). {EDGES_ADVICE}")
GITSBE = _refusal(
    lambda file: _GITSBE_EQUATION.search(file.text, 0, SAMPLE_CHARACTERS),
    "it is a model of gitsbe (DrugLogics), which is not read. Export it from there as .bnet or "
    "GINML, or keep only what follows each 'equation:', which is BooleanNet's format",
)
DATA_TABLE = _refusal(
    lambda file: _is_data_table(file) or _is_table_of_words(file),
    f"it is a table, not a model; {_TO_CLASSIFY_TABLE}",
)
