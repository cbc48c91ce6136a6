"""Tables about components that are known already: files of states, and new samples to score."""

import os
from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.table import Origin, Table
from colomoto_classifier.readers.given.cells import check_gaps
from colomoto_classifier.readers.given.columns import (
    FROM_A_FILE,
    StateTable,
    check_members,
    variables_among,
)
from colomoto_classifier.readers.tables.columns import Column, check_distinct, without
from colomoto_classifier.readers.tables.doubts import check_rows
from colomoto_classifier.readers.tables.ids import check_headers, ids_by_header
from colomoto_classifier.readers.tables.labels import matched_labels, whole_numbers
from colomoto_classifier.readers.tables.lookup import column_for, name_in
from colomoto_classifier.readers.tables.opening import open_table


class NewRows(NamedTuple):
    readings: StateTable
    """What `predict` takes."""
    labels: list[int | str]
    """Equal to the first table's labels where they name the same phenotype."""


def read_new_rows(
    table: Table, source: Any, label: object = ..., members: Collection[int] = ()
) -> NewRows:
    """Read a frame, an AnnData object or a file, which must have a column for each member.

    `label` is as for `read_table`. By default the labels are where the first table had its own.
    """
    components, origin = table.components, table.origin or Origin()
    if label is ...:
        if origin.label_column is None and not origin.labels_are_row_names:
            raise ClassifierError("pass the labels of the new rows, or their column, as label=")
        label = origin.label_column
    with open_table(source, name_in(label), (), variables_among(components)) as raw:
        column, taken = column_for(raw, label, "labels")
        others = without(raw.filled_columns(), taken)
        header = pd.DataFrame(columns=[other.name for other in others])
        check_members(components, members, header, are_needed=True)
        markers = [c for c in others if components.find(c.name) is not None]
        if not markers:
            raise ClassifierError("the new rows have none of the table's markers")
        check_distinct(markers)
        used = [c for c in markers if components.find(c.name) in members]
        _refuse_hidden(used)
        ids, phenotypes = ids_by_header(without(others, markers)), set(table.labels)
        check_rows(column, [*ids, *raw.index_columns()], markers, (), set(map(str, phenotypes)))
        check_gaps(components, used, markers, "NA", are_expected=False)
        labels = column.by_row(matched_labels(column, phenotypes))
        return NewRows(StateTable(markers, len(labels), is_table=True), labels)


def read_cells(
    path: str | os.PathLike[str], is_used: Callable[[str], bool] = lambda name: True
) -> pd.DataFrame:
    """Read a file of states: a cell is an int, None if it is empty, or else its text.

    The index names the rows, as in 'row 7', or is the file's own: a first column of words without
    a header, as pandas and R save it. A hidden column is refused if it `is_used`.
    """
    with open_table(path, None) as table:
        columns = table.filled_columns()
        ids = ids_by_header(columns)
        index = [column for column in ids if column.is_unnamed]
        named = without(columns, index)
        check_headers(named)
        if others := without(columns, ids):
            _refuse_hidden([column for column in others if is_used(column.name)])
            first = others[0]
            names = [first] if others[1:] and isinstance(first.values[0], str) and not ids else []
            check_rows(None, [*ids, *names], without(others, names))
    has_names = index and all(isinstance(value, str) for value in index[0].values)
    rows = index[0].by_row(index[0].texts) if has_names else columns[0].rows
    cells = {c.name: np.array(_plain(c, is_id=c in ids), dtype=object)[c.codes] for c in named}
    frame = pd.DataFrame(cells, index=pd.Index(rows), dtype=object, copy=False)
    frame.attrs[FROM_A_FILE] = True
    return frame


def _refuse_hidden(columns: Sequence[Column]) -> None:
    for column in columns:
        if column.is_hidden:
            raise ClassifierError(f"{column.title} is hidden: unhide it, or delete it if not meant")


def _plain(column: Column, *, is_id: bool) -> list[int | str | None]:
    if is_id:
        return [text or None for text in column.texts]
    pairs = list(zip(column.values, column.texts, strict=True))
    # The column may hold labels, among which 01 is not 1.
    is_whole = whole_numbers([text for value, text in pairs if value is not None]) is not None
    return [v if type(v) is int and (is_whole or t == str(v)) else t or None for v, t in pairs]
