"""A file of states or readings as a frame. No cell is judged until it is used."""

import os
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.cells import Value
from colomoto_classifier.readers.tables.columns import Column, without
from colomoto_classifier.readers.tables.doubts import check_rows
from colomoto_classifier.readers.tables.ids import (
    check_headers,
    ids_by_header,
    is_unnamed,
    without_empty,
)
from colomoto_classifier.readers.tables.labels import whole_numbers
from colomoto_classifier.readers.tables.opening import open_table


def read_cells(
    path: str | os.PathLike[str], is_used: Callable[[str], bool] = lambda name: True
) -> pd.DataFrame:
    """Read a file of states: a cell is an int, None if it is empty, or else its text.

    The index names the rows, as in 'row 7', or is the file's own: a first column of words without
    a header, as pandas and R save it. A hidden column is refused if it `is_used`.
    """
    with open_table(path, None) as table:
        columns = without_empty(table.columns)
        ids = ids_by_header(columns)
        index = list(filter(is_unnamed, ids))
        named = without(columns, index)
        check_headers(named)
        if others := without(columns, ids):
            refuse_hidden([column for column in others if is_used(column.name)])
            is_name = (
                others[1:] and isinstance(others[0].values[0], str) and others[0].position == 0
            )
            names = others[:1] if is_name else []
            check_rows(None, [*ids, *names], without(others, names))
        frame = plain_frame(named, columns[0].rows, ids)
        if index and all(isinstance(value, str) for value in index[0].values):
            frame.index = pd.Index(index[0].by_row(index[0].texts))
        return frame


def refuse_hidden(columns: Sequence[Column]) -> None:
    for column in columns:
        if column.is_hidden:
            raise ClassifierError(f"{column.title} is hidden: unhide it, or delete it if not meant")


def plain_frame(
    columns: Sequence[Column], rows: Sequence[str], ids: Sequence[Column] = ()
) -> pd.DataFrame:
    cells = {column.name: _plain_cells(column, is_id=column in ids) for column in columns}
    return pd.DataFrame(cells, index=pd.Index(rows), dtype=object)


def _plain_cells(column: Column, *, is_id: bool) -> "np.typing.NDArray[np.object_]":
    cells: list[int | str | None] = [text or None for text in column.texts]
    if not is_id:
        pairs = list(zip(column.values, column.texts, strict=True))
        # The column may hold labels, among which 01 is not 1.
        is_whole = whole_numbers([text for value, text in pairs if value is not None]) is not None
        cells = [_plain_cell(value, text, is_whole) for value, text in pairs]
    return np.array(cells, dtype=object)[column.codes]


def _plain_cell(value: Value, text: str, is_whole: bool) -> int | str | None:
    return value if type(value) is int and (is_whole or text == str(value)) else text or None
