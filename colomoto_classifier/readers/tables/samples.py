"""What a table says about each sample besides its measurements: its id and its label."""

import re
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.levels import (
    MAX_DISTINCT_VALUES,
    discrete_values,
    warn_of_lookalikes,
)
from colomoto_classifier.readers.tables.scales import in_order

_THING = "sample|patient|subject|donor|specimen|participant|individual|row"
# BID, AID and ID1 are genes: 'id' counts only as a word of its own or after a known word.
_ID_HEADER = re.compile(
    rf"(?:{_THING})s?|id|name|index|identifier|barcode|#|no\.|nr\.?|.+[ _.-]id"
    rf"|(?:{_THING}|cell|case|mouse)[ _.-]?(?:id|name|number|no\.?|nr\.?|code|#)",
    re.IGNORECASE,
)
_UNNAMED = re.compile(r"|Unnamed: \d+(?:\.\d+)?")
_SUMMARY_WORDS = {"total", "totals", "grand total", "sum", "mean", "average"}
_SHORTEST_COUNTER = 4
_FEW_ENTRIES = 10


def is_unnamed(column: Column) -> bool:
    return bool(_UNNAMED.fullmatch(column.name))


def ids_by_header(columns: Sequence[Column]) -> list[Column]:
    """Return the columns whose header says that they are ids, named ones first."""
    ids = [column for column in columns if _ID_HEADER.fullmatch(column.name)]
    # pandas and R save their index as a first column without a header.
    for column in columns:
        if not is_unnamed(column) or len(column.texts) < len(column.rows):
            break
        ids.append(column)
    return ids


def could_be_marker(column: Column) -> bool:
    return len(column.rows) > 2 and {*column.values} - {None} == {0, 1}


def why_like_ids(column: Column, *, leading: bool) -> str | None:
    """Return what makes the values look like sample ids, if anything does."""
    if 2 * len(column.entries) <= len(column.rows) or _starts_with_measurements(column):
        return None
    filled = int(column.filled().sum())
    if filled < 2 or sum(map(bool, column.texts)) < filled:
        return None
    values = [value for value in column.values if value is not None]
    words = [value for value in values if isinstance(value, str)]
    numbers = [value for value in values if type(value) is int]
    if 2 * len(words) > len(column.rows):
        # In a table of two samples, every useful marker differs in every row.
        if not in_order(words) and (leading or len(words) > 2):
            return "its text differs in every row"
    elif len(set(numbers)) == len(column.rows) and _is_counter(numbers, leading=leading):
        return "it numbers the rows"
    return None


def _starts_with_measurements(column: Column) -> bool:
    """A look at a few entries lets a large table of raw measurements be refused quickly."""
    values = list(map(value_of, column.entries[:_FEW_ENTRIES]))
    numbers = [value for value in values if isinstance(value, int)] or [0]
    return float in map(type, values) or max(numbers) - min(numbers) >= len(column.rows)


def _is_counter(numbers: list[int], *, leading: bool) -> bool:
    start = min(numbers)
    if start < 0 or max(numbers) - start != len(numbers) - 1:
        return False
    if len(numbers) > MAX_DISTINCT_VALUES:
        return True
    if len(numbers) < _SHORTEST_COUNTER:
        return leading and start > 0 and len(numbers) > 2 and numbers == sorted(numbers)
    return leading or numbers == sorted(numbers)


def row_names(rows: Sequence[str], ids: Column | None) -> list[str]:
    if ids is None:
        return list(rows)
    names = ids.by_row(ids.texts)
    return [f"{row} ({name})" if name else row for row, name in zip(rows, names, strict=True)]


def check_no_summary(column: Column) -> None:
    """The sums below a table of zeros and ones would pass for one more sample."""
    last = int(column.codes[-1])
    if column.texts[last].casefold() in _SUMMARY_WORDS and (column.codes == last).sum() == 1:
        raise ClassifierError(
            f"{column.rows[-1]} looks like a summary ({column.shown(last)}), not a sample: "
            "remove it"
        )


def read_labels(column: Column) -> tuple[int | str, ...]:
    values = discrete_values(column, "discretise the labels into a few phenotypes")
    if None in values:
        entry = values.index(None)
        mark = f" ({column.shown(entry)} marks an unknown value)" if column.texts[entry] else ""
        raise ClassifierError(
            f"{column.row_of(entry)} has no label in column {excerpt(column.name)}{mark}: "
            "give it one or remove the row"
        )
    warn_of_lookalikes(column, [value for value in values if isinstance(value, str)])
    return tuple(column.by_row(values))
