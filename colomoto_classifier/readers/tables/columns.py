"""The named columns of a file or a DataFrame, before their values are judged."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.cells import Value, text_of, value_of
from colomoto_classifier.readers.tables.words import is_genotype


@dataclass(eq=False)
class Column:
    """A column whose distinct cells, its *entries*, are each read only once."""

    name: str
    """Empty where the header is."""
    position: int
    cells: NDArray[Any]
    rows: Sequence[str]
    """How a message points at each row."""
    description: str = ""
    """What a message calls it, if it is none of the table's own columns."""
    is_hidden: bool = False
    lexicon: NDArray[Any] | None = None
    """For a file, its distinct cells. `cells` then holds places in this array."""

    @property
    def title(self) -> str:
        return (
            self.description or f"column {excerpt(self.name) if self.name else self.position + 1}"
        )

    @property
    def is_unnamed(self) -> bool:
        return headers.is_unnamed(self.name)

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
        values = list(map(value_of, self.entries))
        words = [value for value in values if isinstance(value, str)]
        # Among numbers these mark a missing value; among words they may be levels.
        levels = {"None", *(["null", "Null"] if any(map(is_genotype, words)) else [])}
        if not words or levels.isdisjoint(self.texts):
            return values
        return [t if t in levels else v for t, v in zip(self.texts, values, strict=True)]

    @cached_property
    def words(self) -> list[str]:
        """The distinct texts that are no numbers and not unknown."""
        pairs = zip(self.values, self.texts, strict=True)
        words = (v if isinstance(v, str) else t for v, t in pairs if isinstance(v, str | bool))
        return list(dict.fromkeys(words))

    def count_rows(self, entries: Sequence[int]) -> int:
        return int(self.counts[list(entries)].sum())

    def by_row(self, of_entry: Sequence[Any]) -> list[Any]:
        return list(map(of_entry.__getitem__, self.codes.tolist()))

    def filled(self) -> NDArray[np.bool_]:
        return np.array([bool(text) for text in self.texts], dtype=bool)[self.codes]

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        """The number of rows of each entry."""
        return np.bincount(self.codes)

    def text_in(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def row_of(self, entry: int) -> str:
        return self.rows[int(np.argmax(self.codes == entry))]

    def shown(self, entry: int) -> str:
        return excerpt(self.texts[entry])

    def error(self, entry: int, cause: str) -> ClassifierError:
        place = ", ".join(filter(None, [self.title, self.row_of(entry)]))
        return ClassifierError(f"{place}: {self.shown(entry)} {cause}")

    @cached_property
    def _factorized(self) -> tuple[NDArray[np.intp], list[object]]:
        try:
            codes, entries = pd.factorize(self.cells, use_na_sentinel=False)
        except TypeError:
            raise ClassifierError(
                f"{self.title} holds lists or other collections, not levels"
            ) from None
        cells = np.array(entries, dtype=object) if self.lexicon is None else self.lexicon[entries]
        cells[pd.isna(cells)] = None
        return codes, cells.tolist()


@dataclass
class RawTable:
    columns: list[Column]
    layout: list[str] = field(default_factory=list)
    """Where the table is in its file, such as 'header in row 3'."""
    frame: pd.DataFrame | None = None
    """The rows of the user's frame that are read; None for a file."""
    filled: NDArray[np.bool_] | None = None
    """Which rows of the user's frame those are."""
    variables: int | None = None
    """How many an AnnData object has, chosen or not."""

    @property
    def index(self) -> "pd.Index[Any] | None":
        return None if self.frame is None else self.frame.index

    def filled_columns(self) -> list[Column]:
        """Return all columns but the margins, which have neither a header nor a value."""
        return [column for column in self.columns if not column.is_unnamed or any(column.texts)]

    def index_columns(self) -> list[Column]:
        """Return each level of a frame's index as a column."""
        return [] if self.index is None else index_columns(self.index, self.columns[0].rows)


def index_columns(index: "pd.Index[Any]", rows: Sequence[str]) -> list[Column]:
    levels = map(index.get_level_values, range(index.nlevels))
    return [Column(text_of(k.name), -1, as_array(k), rows, "the index") for k in levels]


def without(columns: Sequence[Column], dropped: Iterable[Column]) -> list[Column]:
    unwanted = set(dropped)
    return [column for column in columns if column not in unwanted]


def check_distinct(columns: Sequence[Column]) -> None:
    first: dict[str, Column] = {}
    for column in columns:
        other = first.setdefault(column.name, column)
        if other is not column:
            raise ClassifierError(
                f"columns {other.position + 1} and {column.position + 1} are both named "
                f"{excerpt(column.name)}: rename one"
            )


def check_size(rows: int, columns: int) -> None:
    for size, limit, unit in (
        (rows, limits.MAX_TABLE_ROWS, "rows"),
        (columns, limits.MAX_TABLE_COLUMNS, "columns"),
        (rows * columns, limits.MAX_TABLE_CELLS, "cells"),
    ):
        if size > limit:
            raise ClassifierError(f"the table is larger than the limit of {limit:,} {unit}")


def frame_table(frame: pd.DataFrame, *, has_labels: bool) -> RawTable:
    """Leave out the empty rows, unless the labels are elsewhere and so make them samples."""
    check_size(*frame.shape)
    rows = [f"row {text_of(name)}" for name in frame.index.tolist()]
    if not frame.index.is_unique:
        rows = [f"{row} at position {position}" for position, row in enumerate(rows)]
    # pandas keeps a file's empty rows, as rows of NaN.
    filled = np.zeros(len(frame), dtype=bool)
    for position in range(frame.shape[1]):
        if not filled.all():
            filled |= frame.iloc[:, position].notna().to_numpy(dtype=bool)
    if not filled.any():
        raise ClassifierError("the table has no rows with data")
    if not has_labels:
        filled |= np.asarray(frame.index.to_flat_index().notna())
    if not filled.all():
        frame, rows = frame.loc[filled], list(compress(rows, filled))
    columns = [as_column(frame, position, rows) for position in range(frame.shape[1])]
    return RawTable(columns, frame=frame, filled=filled)


def as_column(frame: pd.DataFrame, position: int, rows: Sequence[str]) -> Column:
    cells = as_array(frame.iloc[:, position])
    return Column(text_of(frame.columns[position]), position, cells, rows)


def as_array(cells: "pd.Series[Any] | pd.Index[Any]") -> NDArray[Any]:
    # NumPy's own dates would later turn into plain integers.
    return cells.to_numpy(dtype=object if cells.dtype.kind in "mM" else None)
