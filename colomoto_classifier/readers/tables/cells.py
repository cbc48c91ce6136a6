"""What one cell of a data table means.

>>> [value_of(cell) for cell in (" 1,0 ", "WAHR", "n/a", "low", "0.5")]
[1, True, None, 'low', 0.5]
"""

import datetime
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import TypeAlias

from colomoto_classifier.readers.foreign import is_instance


@dataclass(frozen=True)
class Unreadable:
    """A cell that is no value. It is an error only once its column is used."""

    text: str
    cause: str

    def __str__(self) -> str:
        return self.text


Value: TypeAlias = bool | int | float | str | Unreadable | None

DATE = "is a date or a time, not a level"
MEASUREMENT = "is a measurement, not a level: discretise the column"

_UNKNOWN_WORDS = {"", "?", "*", "na", "n/a", "n.a.", "nan", "null", "<na>", "#n/a", "#nv"}
# "Not detected" and "not expressed" are results, and so are not among these.
_UNKNOWN_PHRASE = re.compile(
    r"[\[(<]? ?(?:"
    r"not[ _.-]?(?:yet )?(?:available|applicable|evaluated|evaluable|assessed|assessable|assayed"
    r"|tested|done|performed|determined|measured|analy[sz]ed|examined|stained|scored|profiled"
    r"|sequenced|collected|reported|recorded|provided|specified|stated|given|known)"
    r"|no[ _-](?:data|results?|information|info|value|sample|call)(?: available)?"
    r"|(?:data |value )?(?:missing|unknown|unavailable)(?: data| value)?"
    r"|unk|untested|unmeasured|unspecified|unreported|pending|tbd|blank|n[./]?a"
    r")\.? ?[\])>]?|'--"
)
_YES = {"yes", "ja", "oui", "sí", "sì", "sim"}
_NO = {"no", "nein", "nee", "nej", "non", "não"}
_TRUE = (
    "true wahr vrai verdadero verdadeiro vero waar sant sand sann tosi prawda pravda igaz истина"
)
_FALSE = "false falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis ложь"
_TRUTH_WORDS = dict.fromkeys([*_TRUE.split(), *_YES], True)
_TRUTH_WORDS |= dict.fromkeys([*_FALSE.split(), *_NO], False)
_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?|[+-]?inf", re.ASCII)
_QUANTITY = re.compile(r"[<>~]? ?[+-]?\d+[.,]\d+ ?%?|[+-]?\d+ ?%|[+-]?\d{1,3}(?:[.,' ]\d{3})+")
_DATE_OR_TIME = re.compile(
    r"(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d){1,2})(?:[ t].*)?"
    r"|\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?"
    r"|\d\d?-(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:-\d+)?"
)
_SPREADSHEET_ERROR = re.compile(r"#[a-z/0]+[!?]|###+|err:\d+")
# A terminal's colour codes, and the marks that come along with text pasted from the web.
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "---")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_LARGEST_EXACT_FLOAT = 2**53


def text_of(cell: object) -> str:
    """Return the cell as people see it: no padding, one kind of space, composed accents."""
    if cell is None:
        return ""
    text = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", str(cell))).split())
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return kept[1].strip() if kept else text


def is_yes_or_no(text: str) -> bool:
    return text.casefold() in _YES or text.casefold() in _NO


def value_of(cell: object) -> Value:
    """Return what a cell says: None if it is unknown, and an int for any whole number."""
    if cell is None or isinstance(cell, Unreadable):
        return cell
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(str(cell), DATE)
    if isinstance(cell, bool) or is_instance(cell, "numpy", "bool"):
        return int(bool(cell))
    if isinstance(cell, Real | Decimal):
        return _whole_if_exact(float(cell))
    if isinstance(cell, str) and "\n" in cell.strip() and re.search("[,;\t|]", cell):
        return Unreadable(cell, "runs over several lines: look for a stray quote")
    return _value_of_text(text_of(cell).translate(_FULL_WIDTH))


def _value_of_text(text: str) -> Value:
    folded = text.casefold().translate(_DASHES)
    # Python writes a missing value as 'None'. Among words it may be a level: see `Column.values`.
    if folded in _UNKNOWN_WORDS or text == "None" or _UNKNOWN_PHRASE.fullmatch(folded):
        return None
    if folded in _TRUTH_WORDS:
        return _TRUTH_WORDS[folded]
    if _NUMBER.fullmatch(folded):
        return _whole_if_exact(float(folded.replace(",", ".")))
    if _DATE_OR_TIME.fullmatch(folded):
        return Unreadable(text, DATE)
    if _QUANTITY.fullmatch(folded):
        return Unreadable(text, MEASUREMENT)
    if _SPREADSHEET_ERROR.fullmatch(folded):
        return Unreadable(text, "is a spreadsheet's error: correct the cell or empty it")
    return text if folded.strip("-") else folded


def _whole_if_exact(number: float) -> int | float:
    return int(number) if number.is_integer() and abs(number) < _LARGEST_EXACT_FLOAT else number
