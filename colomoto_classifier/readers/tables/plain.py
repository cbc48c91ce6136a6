"""A file of states or readings as a frame. No cell is judged until it is used."""

import os
from collections.abc import Sequence

import pandas as pd

from colomoto_classifier.readers.tables import layout_rows, margins
from colomoto_classifier.readers.tables.cells import Value
from colomoto_classifier.readers.tables.columns import Column, warn_of_hidden, without
from colomoto_classifier.readers.tables.ids import (
    check_headers,
    ids_by_header,
    is_unnamed,
    without_empty,
)
from colomoto_classifier.readers.tables.labels import whole_numbers
from colomoto_classifier.readers.tables.opening import open_table


def read_cells(path: str | os.PathLike[str]) -> pd.DataFrame:
    """Read a file of states: a cell is an int, None if it is empty, or else its text.

    The index names the rows, as in 'row 7', or is the file's own: a first column of words without
    a header, as pandas and R save it.
    """
    with open_table(path, None) as table:
        return plain_frame(table.columns)


def plain_frame(columns: Sequence[Column]) -> pd.DataFrame:
    columns = without_empty(columns)
    ids = ids_by_header(columns)
    index = list(filter(is_unnamed, ids))
    named = without(columns, index)
    check_headers(named)
    layout_rows.check_no_rule(columns)
    if others := without(columns, ids):
        texts = [column for column in others[:1] if isinstance(column.values[0], str)]
        margins.check_last_row([*ids, *texts], others, only_named=True)
        warn_of_hidden(others)
    rows = list(columns[0].rows)
    if index and all(isinstance(value, str) for value in index[0].values):
        rows = index[0].by_row(index[0].texts)
    cells = {column.name: _plain_cells(column, is_id=column in ids) for column in named}
    return pd.DataFrame(cells, index=rows, dtype=object)


def _plain_cells(column: Column, *, is_id: bool) -> list[int | str | None]:
    if is_id:
        return column.by_row([text or None for text in column.texts])
    pairs = list(zip(column.values, column.texts, strict=True))
    # The column may hold labels, among which 01 is not 1.
    is_whole = whole_numbers([text for value, text in pairs if value is not None]) is not None
    return column.by_row([_plain_cell(value, text, is_whole) for value, text in pairs])


def _plain_cell(value: Value, text: str, is_whole: bool) -> int | str | None:
    return value if type(value) is int and (is_whole or text == str(value)) else text or None
