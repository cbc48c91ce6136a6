"""The columns that name the samples of a table, and so are no markers."""

import re
from collections.abc import Sequence

import pandas as pd

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import is_id_header, value_of
from colomoto_classifier.readers.tables.columns import Column, as_column, check_distinct, without
from colomoto_classifier.readers.tables.levels import MAX_DISTINCT_VALUES
from colomoto_classifier.readers.tables.scales import categories, end_of_scale, on_scale

_UNNAMED = re.compile(r"|Unnamed: \d+(?:\.\d+)?")
_SHORTEST_COUNTER = 4
_FEW_ENTRIES = 10
_FEWEST_NAMES = 10


def is_unnamed(column: Column) -> bool:
    return bool(_UNNAMED.fullmatch(column.name))


def without_empty(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if not is_unnamed(column) or any(column.texts)]


def check_headers(columns: Sequence[Column]) -> None:
    for column in filter(is_unnamed, columns):
        entry = next(entry for entry, text in enumerate(column.texts) if text)
        raise ClassifierError(
            f"column {column.position + 1} has no header, but holds {column.shown(entry)} in "
            f"{column.row_of(entry)}: name the column or remove it"
        )
    check_distinct(columns)


def ids_by_header(columns: Sequence[Column]) -> list[Column]:
    """Return the columns whose header says that they are ids, named ones first."""
    ids = [column for column in columns if is_id_header(column.name)]
    # pandas and R save their index as a first column without a header.
    for column in columns:
        if not is_unnamed(column) or len(column.texts) < len(column.rows):
            break
        ids.append(column)
    return ids


def ids_in(frame: pd.DataFrame, eligible: Sequence[bool]) -> list[str]:
    """Return those of a frame's eligible columns that name its rows."""
    rows = [""] * len(frame)
    columns = [as_column(frame, k, rows) for k, is_eligible in enumerate(eligible) if is_eligible]
    ids = ids_by_header(columns)
    ids += [c for c in columns if c not in ids and _why_like_ids(c, leading=not c.position)]
    return [column.name for column in ids]


def find_ids(
    columns: Sequence[Column],
    candidates: Sequence[Column],
    markers: Sequence[Column],
    *,
    guess: bool,
) -> list[Column]:
    """Return the columns that name samples, best first, and say where one might be a marker."""
    ids = ids_by_header(columns)
    for column in ids:
        if column in candidates and (not guess or column in markers or _could_be_marker(column)):
            warn(
                f"column {excerpt(column.name)} is taken as sample ids because of its header; "
                "to use it as a marker, rename it"
            )
    for column in without(candidates, [*ids, *markers]) if guess else ():
        reason = _why_like_ids(column, leading=column is columns[0])
        if reason and not is_unnamed(column):
            ids.append(column)
            advice = "exclude it to confirm this"
            if len(column.texts) <= MAX_DISTINCT_VALUES:
                advice += ", or include it by name to use it as a marker"
            warn(f"column {excerpt(column.name)} is taken as sample ids because {reason}; {advice}")
    if not ids:
        left_out = without(columns[:1], candidates)
        ids = [column for column in left_out if _why_like_ids(column, leading=True)]
    return ids


def _could_be_marker(column: Column) -> bool:
    return len(column.rows) > 2 and {*column.values} - {None} == {0, 1}


def _why_like_ids(column: Column, *, leading: bool) -> str | None:
    """Return what makes the values look like sample ids, if anything does."""
    if 2 * len(column.entries) <= len(column.rows) or _starts_with_measurements(column):
        return None
    filled = int(column.filled().sum())
    values = [value for value in column.values if value is not None]
    words = [value for value in values if isinstance(value, str)]
    if filled < 2:
        return None
    if sum(map(bool, column.texts)) < filled:
        nearly_all = len(words) >= max(_FEWEST_NAMES, 0.9 * filled)
        too_many = len(words) > max(MAX_DISTINCT_VALUES, filled / 2)
        return "its text differs in most rows" if nearly_all or too_many else None
    numbers = [value for value in values if type(value) is int]
    if 2 * len(words) > len(column.rows):
        # In a table of two samples, every useful marker differs in every row.
        if not _are_levels(words) and (leading or len(words) > 2):
            return "its text differs in every row"
    elif len(set(numbers)) == len(column.rows) and _is_counter(numbers, leading=leading):
        return "it numbers the rows"
    return None


def _are_levels(words: Sequence[str]) -> bool:
    """Tell whether the words of a small table are a scale, or hold a synonym, an 'on' or 'off'."""
    if len(words) > _FEW_ENTRIES:
        return False
    longer = [word for word in words if len(word) > 1 or not word.isalpha()]
    has_end = any(end_of_scale(word, two_levels=True) is not None for word in longer)
    return has_end or bool(on_scale(words)) or len(categories(words)) < len(words)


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
