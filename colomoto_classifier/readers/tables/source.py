"""A DataFrame, or a CSV, TSV or xlsx file, as labelled samples or as plain cells.

>>> frame = pd.DataFrame({"id": ["a", "b"], "ERK": ["high", "low"], "fate": ["lives", "dies"]})
>>> table = read_table(frame, "fate")
>>> table.components[0].level_names, table.levels.tolist(), table.row_names
(('low', 'high'), [[1], [0]], ('row 0 (a)', 'row 1 (b)'))
"""

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components, suggestion
from colomoto_classifier.logic.table import Table
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.plumbing.files import read_bytes
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.plumbing.text import decode
from colomoto_classifier.readers.tables import layout_rows
from colomoto_classifier.readers.tables.anndata import matrix_frame
from colomoto_classifier.readers.tables.cells import Value, text_of
from colomoto_classifier.readers.tables.columns import Column, filled_flags, frame_columns, without
from colomoto_classifier.readers.tables.delimited import csv_columns
from colomoto_classifier.readers.tables.ids import find_ids, ids_by_header, is_unnamed, row_names
from colomoto_classifier.readers.tables.labels import read_labels
from colomoto_classifier.readers.tables.levels import discrete_values, read_levels

Path: TypeAlias = str | os.PathLike[str]
Names: TypeAlias = Hashable | Iterable[Hashable]

_ZIP_START = b"PK\x03\x04"
_HDF5_START = b"\x89HDF"
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"


def read_table(
    source: object,
    label: Hashable,
    *,
    ignore: Names = (),
    only: Names | None = None,
    markers: Names = (),
) -> Table:
    """Read samples whose phenotype is in the column `label`.

    The columns in `ignore`, and those not in `only`, are dropped before their values are judged.
    Those in `markers` are not taken for ids because of their values.
    """
    name = text_of(label)
    if is_instance(source, "anndata", "AnnData"):
        return _annotated_table(source, name, ignore, only)
    if isinstance(source, pd.DataFrame):
        return _frame_table(source, name, ignore, only, markers)
    if not isinstance(source, str | os.PathLike):
        raise ClassifierError(
            "a table is a pandas DataFrame, an AnnData object or the path of a CSV, TSV or xlsx "
            f"file, not a {type(source).__name__}"
        )
    data = read_bytes(source)
    with located(os.fspath(source)):
        return _table(_file_columns(data, name), name, ignore, only, markers)


def read_cells(path: Path) -> pd.DataFrame:
    """Read a file of states: a cell is an int, None if it is unknown, or else its text.

    No cell is judged until it is used. The index names the rows, as in 'row 7', or is the file's
    own: a first column of words without a header, as pandas and R save it.
    """
    data = read_bytes(path)
    with located(os.fspath(path)):
        columns = _without_empty(_file_columns(data, None))
        index = list(filter(is_unnamed, ids_by_header(columns)))
        named = without(columns, index)
        _check_headers(named)
        layout_rows.check_no_rule(columns)
        for column in ids_by_header(columns):
            layout_rows.check_no_summary(column)
        rows = list(columns[0].rows)
        if index and all(isinstance(value, str) for value in index[0].values):
            rows = index[0].by_row(index[0].texts)
        cells = {column.name: _plain_cells(column) for column in named}
        return pd.DataFrame(cells, index=rows, dtype=object)


def column_names(names: Names | None) -> list[str]:
    """Return one name or several as a header would be read."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        return [] if names is None else [text_of(names)]
    return list(map(text_of, names))


def _annotated_table(data: Any, label: str, ignore: Names, only: Names | None) -> Table:
    """The markers are the variables; of `obs`, only the label is read."""
    annotations, variables = (list(map(text_of, names)) for names in (data.obs, data.var_names))
    if label not in annotations:
        known = f"; it has {listing(list(map(excerpt, annotations))) or 'none'}"
        hint = suggestion(label, annotations) or known
        raise ClassifierError(f"obs has no column {excerpt(label)}{hint}")
    wanted = set(variables if only is None else _known(only, variables))
    wanted -= {label, *_known(ignore, variables + annotations)}
    labels = data.obs.iloc[:, annotations.index(label)].to_numpy()
    frame = matrix_frame(data, wanted)
    frame = pd.concat([frame, pd.DataFrame({label: labels}, frame.index)], axis="columns")
    return _frame_table(frame, label, (), wanted, ())


def _frame_table(
    frame: pd.DataFrame, label: str, ignore: Names, only: Names | None, no_ids: Names
) -> Table:
    table = _table(frame_columns(frame), label, ignore, only, no_ids)
    index = frame.index[filled_flags(frame)].tolist()
    # Other kinds of label might not open in the search process.
    is_plain = all(type(name) in (int, str) for name in index)
    return replace(table, index=tuple(index)) if is_plain else table


def _file_columns(data: bytes, label: str | None) -> list[Column]:
    if data.startswith(_OLD_OFFICE_START):
        raise ClassifierError(
            "it is an old .xls workbook, or one with a password: save it as plain xlsx or CSV"
        )
    if data.startswith(_HDF5_START):
        raise ClassifierError(
            "it is an HDF5 file. If it is .h5ad, give the object from anndata.read_h5ad(path)"
        )
    if data.startswith(_ZIP_START):
        # openpyxl is slow to import.
        from colomoto_classifier.readers.tables.xlsx import xlsx_columns

        return xlsx_columns(data, label)
    return csv_columns(decode(data), label)


def _plain_cells(column: Column) -> list[int | str | None]:
    if ids_by_header([column]):
        return column.by_row([text or None for text in column.texts])
    pairs = zip(column.values, column.texts, strict=True)
    return column.by_row([_plain_cell(value, text) for value, text in pairs])


def _plain_cell(value: Value, text: str) -> int | str | None:
    if type(value) is int:
        return value
    # Among states, * says that a component oscillates or is free.
    return None if value is None and text != "*" else text


def _table(
    columns: Sequence[Column], label: str, ignore: Names, only: Names | None, no_ids: Names
) -> Table:
    label_columns = _named(columns, [label])
    _check_distinct(label_columns)
    chosen = _named(columns, only) if only is not None else columns
    left_out = [*label_columns, *_named(columns, ignore)]
    others = without(_without_empty(columns), label_columns)
    candidates = without(_without_empty(chosen), left_out)
    ids = find_ids(others, candidates, _named(columns, no_ids), guess=only is None)
    markers = without(candidates, ids)
    _check_headers(markers)
    if not markers:
        raise ClassifierError(f"no column is left to measure besides the label {excerpt(label)}")

    for column in [*ids, *label_columns]:
        layout_rows.check_no_summary(column)
    rows = row_names(columns[0].rows, ids[0] if ids else None)
    for column in columns:
        column.rows = rows
    layout_rows.check_no_rule([*label_columns, *ids, *markers])
    (label_column,) = label_columns
    discrete_values(label_column, "discretise the labels into a few phenotypes")
    labels = tuple(label_column.by_row(read_labels(label_column, "give it one or remove the row")))
    layout_rows.warn_of_units([*label_columns, *markers])
    components = []
    levels = np.empty((len(rows), len(markers)), dtype=np.int8)
    for position, column in enumerate(markers):
        component, levels[:, position] = read_levels(column)
        components.append(component)
    return Table(Components(components), levels, labels, tuple(rows))


def _named(columns: Sequence[Column], names: Names) -> list[Column]:
    """Return the columns with one name or several, in the table's order."""
    wanted = _known(names, [column.name for column in columns if column.name])
    return [column for column in columns if column.name in wanted]


def _known(names: Names, headers: Sequence[str]) -> dict[str, None]:
    wanted, known = dict.fromkeys(column_names(names)), dict.fromkeys(headers)
    for name in wanted:
        if name not in known:
            raise ClassifierError(f"there is no column {excerpt(name)}{_hint(name, list(known))}")
    return wanted


def _hint(name: str, known: Sequence[str]) -> str:
    if len(known) == 1:
        return (
            f"; the only one is {excerpt(known[0])}: separate cells by commas, semicolons or tabs"
        )
    return suggestion(name, known) or f"; the columns are {listing(list(map(excerpt, known)))}"


def _without_empty(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if not is_unnamed(column) or any(column.texts)]


def _check_headers(columns: Sequence[Column]) -> None:
    for column in filter(is_unnamed, columns):
        entry = next(entry for entry, text in enumerate(column.texts) if text)
        raise ClassifierError(
            f"column {column.position + 1} has no header, but holds {column.shown(entry)} in "
            f"{column.row_of(entry)}: name the column or remove it"
        )
    _check_distinct(columns)


def _check_distinct(columns: Sequence[Column]) -> None:
    first: dict[str, Column] = {}
    for column in columns:
        other = first.setdefault(column.name, column)
        if other is not column:
            raise ClassifierError(
                f"columns {other.position + 1} and {column.position + 1} are both named "
                f"{excerpt(column.name)}: rename one"
            )
