"""Warnings about markers that rest on what the other columns of their table look like."""

import re
from collections.abc import Sequence

from colomoto_classifier.errors import warn
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.lookalikes import warn_of_lookalikes
from colomoto_classifier.readers.tables.scales import (
    categories,
    end_of_scale,
    folded,
    on_scale,
    strays,
)

_IN_BETWEEN = {"+/-", "-/+", "\N{PLUS-MINUS SIGN}", "equivocal", "maybe"}
_NOTES_HEADER = re.compile(r"(?:note|remark|comment|description)s?", re.IGNORECASE)
_FEW_CATEGORIES = 4


def warn_of_markers(markers: Sequence[Column]) -> None:
    scaled = {column for column in markers if on_scale(column.words)}
    table_words = {word for column in scaled for word in column.words}
    if any("+" in column.texts for column in markers):
        table_words |= {"+", "-"}
    for column in markers:
        if column not in scaled and any(isinstance(value, str) for value in column.values):
            _warn_of_categories(column, table_words)
    _warn_of_in_between([column for column in markers if column in scaled])
    _warn_of_ticks(markers)


def _warn_of_categories(column: Column, table_words: set[str]) -> None:
    names = [synonyms[0] for synonyms in categories(column.words)]
    known = [entry for entry, value in enumerate(column.values) if value is not None]
    if odd := strays(names, table_words):
        warn(
            f"{column.title}: {listing(list(map(excerpt, odd)))} has no known place among the "
            "other values, so it is a level of its own, and the levels are in alphabetical order; "
            "if it stands for an unknown value, leave the cell empty"
        )
    elif _NOTES_HEADER.fullmatch(column.name):
        warn(f"{column.title} is read as a marker; if it holds notes, exclude it")
    elif len(names) > _FEW_CATEGORIES and 2 * len(names) > column.count_rows(known):
        warn(
            f"{column.title} is read as a marker with {len(names)} levels; "
            "if it holds sample ids or notes, exclude it"
        )
    else:
        warn_of_lookalikes(column, names, short_forms=True)


def _warn_of_in_between(columns: Sequence[Column]) -> None:
    found = {c.name: word for c in columns for word in c.words if folded(word) in _IN_BETWEEN}
    if found:
        warn(
            f"{excerpt(next(iter(found.values())))} is read as a level of its own, between the "
            f"others, in {listing(list(found))}; if it means variable or undecided, leave the "
            "cell empty"
        )


def _warn_of_ticks(markers: Sequence[Column]) -> None:
    """Warn where an empty cell may mean 'off': among ticks, or in a sparse frame without zeros."""
    gaps = [column for column in markers if "" in column.texts]
    if not gaps:
        return
    # A column with both zeros and empty cells shows that the table tells the two apart.
    writes_zeros, tells_apart = (any(map(_has_off, columns)) for columns in (markers, gaps))
    names = []
    for column in gaps:
        values = {*column.values} - {None}
        if not values or _has_off(column) or _NOTES_HEADER.fullmatch(column.name):
            continue
        empty, rows = int((~column.filled()).sum()), len(column.rows)
        if any(isinstance(value, str) for value in values):
            is_suspect = len(set(map(folded, column.words))) == 1
        elif writes_zeros:
            is_suspect = values == {1} and not tells_apart and (empty > 1 or rows == 2)
        else:
            is_suspect = len(values) == 1 or 3 * empty >= rows
        if is_suspect:
            names.append(column.name)
    if names:
        warn_of_empty_cells(names)


def warn_of_empty_cells(names: Sequence[str]) -> None:
    warn(
        f"there are empty cells but no negative value in {listing(names)}, and an empty cell is "
        "read as unknown; if it means absent, as among ticks or in a sparse frame, write 0 and 1"
    )


def _has_off(column: Column) -> bool:
    return 0 in column.values or any(end_of_scale(w, two_levels=True) == 0 for w in column.words)
