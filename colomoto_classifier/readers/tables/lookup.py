"""The columns that the user means: by name, as the row names, or given beside the table."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.cells import text_of
from colomoto_classifier.readers.tables.columns import Column, RawTable, as_array, check_distinct
from colomoto_classifier.readers.tables.grid import TRANSPOSED
from colomoto_classifier.readers.tables.words import on_scale

Names: TypeAlias = Hashable | Iterable[Hashable]


def column_names(names: Names | None) -> list[str]:
    """Return one name or several as a header would be read."""
    return [] if names is None else list(map(text_of, one_or_many(names)))


def name_in(option: object) -> str | None:
    """Return the column that an option names; None if it is None, or holds a value for each row."""
    is_name = isinstance(option, str | tuple) or not isinstance(option, Iterable | None)
    return text_of(option) if is_name else None


def named(columns: Sequence[Column], names: Names) -> list[Column]:
    """Return the columns with one name or several, in the table's order."""
    wanted = known_names(names, [column.name for column in columns if column.name])
    return [column for column in columns if column.name in wanted]


def known_names(names: Names, headers: Sequence[str]) -> set[str]:
    wanted, known = column_names(names), dict.fromkeys(headers)
    for name in wanted:
        if name not in known:
            raise ClassifierError(f"there is no column {excerpt(name)}{_hint(name, list(known))}")
    return set(wanted)


def column_for(table: RawTable, option: object, noun: str) -> tuple[Column, list[Column]]:
    """Return the labels or weights that an option stands for, and the columns that hold them."""
    if option is None:
        column = _row_names(table)
    elif (name := name_in(option)) is not None:
        column = _by_name(table, name)
    else:
        column = _beside(table, option, noun)
        column.name = text_of(getattr(option, "name", None))
        return column, _sources(table, column, noun)
    return column, [column] if column in table.columns else []


def _by_name(table: RawTable, name: str) -> Column:
    if all(column.name != name for column in table.columns):
        for level in table.index_columns():
            if level.name == name:
                return level
        sides = [*table.index_columns(), *table.filled_columns()[:1]]
        # A phenotype that was mistaken for the name of its column occurs more than once.
        if any(side.by_row(side.texts).count(name) == 1 for side in sides):
            raise ClassifierError(
                f"there is no column {excerpt(name)}, but such a row: {TRANSPOSED}"
            )
    columns = named(table.columns, [name])
    check_distinct(columns)
    return columns[0]


def _row_names(table: RawTable) -> Column:
    first, levels = table.filled_columns()[0], table.index_columns()
    if len(levels) > 1:
        joined = [
            " / ".join(texts) for texts in zip(*(c.by_row(c.texts) for c in levels), strict=True)
        ]
        return Column("", -1, np.array(joined, dtype=object), first.rows)
    if levels and not _only_counts(table.index):
        column = levels[0]
    elif first.is_unnamed or (not levels and any(isinstance(v, str) for v in first.values)):
        column = first
    else:
        raise ClassifierError(
            "the rows have no names to take as labels: give the column of labels, or the labels"
        )
    if column.name and (headers.is_id_header(column.name) or on_scale(column.words)):
        raise ClassifierError(
            f"the rows are named by {excerpt(column.name)}, which does not look like phenotypes: "
            "name the column of labels, even if it is this one"
        )
    return column


def _only_counts(index: Any) -> bool:
    """Tell whether an index is the one that pandas makes up, perhaps with rows left out."""
    return bool(index.names == [None] and index.dtype.kind in "iu")


def _beside(table: RawTable, values: Any, noun: str) -> Column:
    rows = table.columns[0].rows
    if isinstance(values, pd.DataFrame) and values.shape[1] == 1:
        values = values.iloc[:, 0]
    if isinstance(values, pd.Series | Mapping):
        values = _aligned(table, pd.Series(values), noun)
    elif isinstance(values, set | frozenset) or getattr(values, "ndim", 1) != 1:
        raise ClassifierError(f"the {noun} must be a column's name, or one value for each row")
    cells = as_array(pd.Series(values, dtype=None if hasattr(values, "dtype") else object))
    if table.filled is not None and len(cells) == len(table.filled):
        cells = cells[table.filled]
    if len(cells) != len(rows):
        raise ClassifierError(f"there are {len(cells):,} {noun} for {len(rows):,} rows")
    return Column("", -1, cells, rows, f"the list of {noun}")


def _aligned(table: RawTable, values: "pd.Series[Any]", noun: str) -> "pd.Series[Any]":
    """Put a Series in the order of the rows, by their names where both sides have any."""
    if table.index is not None and table.index.equals(values.index):
        return values
    keys = pd.Index(map(text_of, values.index))
    sides = [] if table.index is None else [list(map(text_of, table.index))]
    if not _only_counts(values.index):
        sides += [column.by_row(column.texts) for column in table.filled_columns()[:1]]
    for names in sides:
        if keys.is_unique and len(set(names)) == len(names) and set(names) <= set(keys):
            return values.iloc[keys.get_indexer(pd.Index(names))]
    is_numbered = table.index is not None and _only_counts(table.index)
    if values.index.equals(pd.RangeIndex(len(values))) and not is_numbered:
        return values
    raise ClassifierError(
        f"the index of the {len(values):,} {noun} does not match the table's "
        f"{len(table.columns[0].rows):,} rows; if they are in the same order, give them as a list"
    )


def _sources(table: RawTable, given: Column, noun: str) -> list[Column]:
    """Return the columns that a Series or list was plainly taken from, which are no markers."""
    # A perfect marker can equal labels such as 0 and 1, but not names or weights.
    is_telling = bool(given.words and not on_scale(given.words))
    is_telling |= noun == "weights" and not {*given.values} <= {0, 1}
    sources = []
    for column in table.columns:
        is_named = bool(given.name) and column.name == given.name
        if (is_named or is_telling) and np.array_equal(column.codes, given.codes):
            if is_named:
                sources.append(column)
            elif column.values == given.values:
                sources.append(column)
                warn(f"{column.title} is not read as a marker, as it holds the {noun}")
    return sources


def _hint(name: str, known: Sequence[str]) -> str:
    if len(known) == 1:
        return (
            f"; the only one is {excerpt(known[0])}: separate cells by commas, semicolons or tabs"
        )
    return suggestion(name, known) or f"; the columns are {listing(list(map(excerpt, known)))}"
