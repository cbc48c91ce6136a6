"""The named columns of a file or a DataFrame, before their values are judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import Value, text_of, value_of

MAX_ROWS = 1_048_576  # as in a spreadsheet
MAX_COLUMNS = 25_000
MAX_CELLS = 10_000_000


@dataclass(eq=False)
class Column:
    """A column whose distinct cells, its *entries*, are each read only once."""

    name: str
    """Empty where the header is."""
    position: int
    cells: NDArray[Any]
    rows: Sequence[str]
    """How a message points at each row."""

    @property
    def codes(self) -> NDArray[np.intp]:
        """The entry of each row. Entries are numbered in order of first appearance."""
        return self._factorized[0]

    @property
    def entries(self) -> list[object]:
        return self._factorized[1]

    @cached_property
    def texts(self) -> list[str]:
        return list(map(text_of, self.entries))

    @cached_property
    def values(self) -> list[Value]:
        return list(map(value_of, self.entries))

    def by_row(self, of_entry: Sequence[Any]) -> list[Any]:
        return [of_entry[entry] for entry in self.codes.tolist()]

    def filled(self) -> NDArray[np.bool_]:
        return np.array([bool(text) for text in self.texts], dtype=bool)[self.codes]

    def row_of(self, entry: int) -> str:
        return self.rows[int(np.argmax(self.codes == entry))]

    def shown(self, entry: int) -> str:
        return excerpt(self.texts[entry])

    def error(self, entry: int, cause: str) -> ClassifierError:
        place = f"column {excerpt(self.name)}, {self.row_of(entry)}"
        return ClassifierError(f"{place}: {self.shown(entry)} {cause}")

    @cached_property
    def _factorized(self) -> tuple[NDArray[np.intp], list[object]]:
        try:
            codes, entries = pd.factorize(self.cells, use_na_sentinel=False)
        except TypeError:
            raise ClassifierError(
                f"column {excerpt(self.name)} holds lists or other collections, not levels"
            ) from None
        cells = np.array(entries, dtype=object)
        cells[pd.isna(cells)] = None
        return codes, cells.tolist()


def without(columns: Sequence[Column], dropped: Sequence[Column]) -> list[Column]:
    unwanted = set(dropped)
    return [column for column in columns if column not in unwanted]


def check_size(rows: int, columns: int) -> None:
    for size, limit, unit in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if size > limit:
            raise ClassifierError(f"the table is larger than the limit of {limit:,} {unit}")


def frame_columns(frame: pd.DataFrame) -> list[Column]:
    check_size(*frame.shape)
    rows = [f"row {text_of(name)}" for name in frame.index]
    if not frame.index.is_unique:
        rows = [f"{row} at position {position}" for position, row in enumerate(rows)]
    kept = filled_flags(frame)
    if not kept.any():
        raise ClassifierError("the table has no rows with data")
    if not kept.all():
        frame, rows = frame.loc[kept], [row for row, keep in zip(rows, kept, strict=True) if keep]
    return [as_column(frame, position, rows) for position in range(frame.shape[1])]


def filled_flags(frame: pd.DataFrame) -> NDArray[np.bool_]:
    # pandas keeps a file's empty rows, as rows of NaN.
    return frame.notna().any(axis="columns").to_numpy()


def as_column(frame: pd.DataFrame, position: int, rows: Sequence[str]) -> Column:
    cells = _as_array(frame.iloc[:, position])
    return Column(text_of(frame.columns[position]), position, cells, rows)


def _as_array(cells: "pd.Series[Any]") -> NDArray[Any]:
    # NumPy's own dates would later turn into plain integers.
    return cells.to_numpy(dtype=object if cells.dtype.kind in "mM" else None)
