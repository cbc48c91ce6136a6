"""Where the header and the samples are in the rows of a file."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import DATE, Unreadable, text_of, value_of
from colomoto_classifier.readers.tables.columns import Column, RawTable, check_size
from colomoto_classifier.readers.tables.headers import is_id_header, is_marker_header

TRANSPOSED = (
    "the table seems to be transposed: it needs a row for each sample and a column for each marker"
)

Cells: TypeAlias = Sequence[str | Unreadable]


@dataclass(frozen=True)
class Grid:
    """The rows of a file that are not empty."""

    lexicon: NDArray[Any]
    """The distinct cells."""
    codes: NDArray[np.int32]
    """For each row and column, the place of its cell in the lexicon."""
    filled: NDArray[np.bool_]
    lengths: NDArray[np.intp]
    """How many cells each row had in the file."""
    numbers: NDArray[np.intp]
    """The number of each row, as a spreadsheet shows it."""

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, rows: Any) -> "Grid":
        """Take some rows, by a slice or a mask."""
        parts = self.codes[rows], self.filled[rows], self.lengths[rows], self.numbers[rows]
        return Grid(self.lexicon, *parts)

    def cells(self, row: int) -> list[str | Unreadable]:
        return list(self.lexicon[self.codes[row, : self.lengths[row]]])

    def texts(self, row: int) -> list[str]:
        return list(map(text_of, self.cells(row)))

    def side(self) -> list[str]:
        """Return the texts of the first column."""
        return list(map(text_of, self.lexicon[self.codes[:, 0]]))


def grid_of(records: Iterable[Cells]) -> Grid:
    counted: list[int] = []

    def with_count(record: Cells) -> Cells:
        counted.append(len(record))
        return record

    # Each new cell gets the next free code.
    code_of = defaultdict[str | Unreadable, int](count(1).__next__, {"": 0})
    cells = chain.from_iterable(map(with_count, records))
    flat = np.fromiter(map(code_of.__getitem__, cells), np.int32)
    lengths = np.array(counted, dtype=np.intp)
    rows, width = np.flatnonzero(lengths), int(lengths.max(initial=1))
    check_size(len(rows), width)
    codes = np.zeros((len(rows), width), dtype=np.int32)
    codes[np.arange(width) < lengths[rows, None]] = flat
    lexicon = np.fromiter(code_of, object)
    filled = np.array([str(cell)[:1].isalnum() or bool(text_of(cell)) for cell in code_of])[codes]
    grid = Grid(lexicon, codes, filled, lengths[rows], rows + 1)
    is_filled = filled.any(axis=1)
    return grid if is_filled.all() else grid[is_filled]


def header_index(grid: Grid, label: str | None) -> int:
    """Return the first row that spans the table, unless another one plainly names the label."""
    head = grid[: limits.HEADER_SEARCH_ROWS]
    counts = head.filled.sum(axis=1)
    width = counts.max()
    is_saved_with_index = (head.lengths == width) & (counts + 1 == width) & ~head.filled[:, 0]
    first_wide = int(np.argmax((2 * counts > width) | is_saved_with_index))
    if label is None or label in grid.texts(first_wide):
        return first_wide
    top = [list(filter(None, grid.texts(row))) for row in range(len(head))]
    # A wrong label that is one of the phenotypes must not turn a sample into the header.
    is_value = sum(label in texts for texts in top[first_wide + 1 :]) > 1
    for index, texts in enumerate(top):
        if label in texts and len(texts) > 1:
            are_words = all(isinstance(value_of(text), str) for text in texts)
            if index < first_wide or (are_words and _are_distinct(texts) and not is_value):
                return index
    return first_wide


def grid_table(grid: Grid, label: str | None) -> RawTable:
    if not len(grid):
        raise ClassifierError("the table is empty")
    index = header_index(grid, label)
    body, number = grid[index + 1 :], grid.numbers[index]
    _check_not_transposed(grid, index, label)
    names, layout = _names(grid, index, label), [f"header in row {number}"]
    if _has_row_names(names, body):
        names.insert(0, "")
        layout.append("row names before the first column, as R writes them")
    width = max((position + 1 for position, name in enumerate(names) if name), default=0)
    if width + 1 < len(names) and not body.filled[:, width].any():
        body = _without_legend(body, width)
    if not len(body):
        raise ClassifierError(f"there is no sample below the header in row {number}")
    _warn_of_skipped(grid, index)
    # Empty cells at the end of a row may come and go. Any other difference may be a shifted value.
    is_shifted = (body.lengths < width) | body.filled[:, len(names) :].any(axis=1)
    for row in np.flatnonzero(is_shifted):
        length = body.lengths[row]
        advice = "; if the rows start with ids, add a header for them" if length > width else ""
        raise ClassifierError(
            f"row {body.numbers[row]} has {length} cell{'s' if length > 1 else ''} "
            f"but the header has {len(names)}{advice}"
        )
    rows = [f"row {number}" for number in body.numbers.tolist()]
    columns = [
        Column(name, position, body.codes[:, position], rows, lexicon=body.lexicon)
        for position, name in enumerate(names)
    ]
    return RawTable(columns, layout)


def _check_not_transposed(grid: Grid, index: int, label: str | None) -> None:
    """Refuse a row of labels that was taken for the header, as it starts with their name."""
    first, *rest = filter(None, grid.texts(index))
    if first != label or len(rest) < 2:
        return
    full = [grid.texts(row) for row in range(index) if grid.filled[row].sum() >= len(rest)]
    has_data_above = any(isinstance(value_of(text), int) for row in full[1:] for text in row)
    names_samples = 3 * len(set(rest)) <= 2 * len(rest) or any(map(_names_samples, full))
    if has_data_above or (names_samples and _are_distinct(grid[index + 1 :].side())):
        raise ClassifierError(f"{excerpt(label)} names row {grid.numbers[index]}: {TRANSPOSED}")


def _names_samples(texts: Sequence[str]) -> bool:
    """Tell a row of sample ids from one that groups or describes the markers below it."""
    corner, *names = texts
    are_numbered = corner.casefold() in ("", "cell") and all(re.search(r"\d", n) for n in names)
    is_for_ids = is_marker_header(corner) or is_id_header(corner) or are_numbered
    return is_for_ids and _are_distinct(names)


def _names(grid: Grid, index: int, label: str | None) -> list[str]:
    names, number = grid.texts(index), grid.numbers[index]
    for cell in grid.cells(index):
        if isinstance(cell, Unreadable) and cell.cause == DATE:
            raise ClassifierError(
                f"row {number}: the header {excerpt(cell.text)} is a date; a spreadsheet "
                "turns names such as MARCH1 into dates unless the cell is formatted as text"
            )
    if label not in names and all(type(value_of(name)) is int for name in names if name):
        raise ClassifierError(f"row {number} holds numbers: add a header that names columns")
    return names


def _has_row_names(names: Sequence[str], body: Grid) -> bool:
    """Tell whether the header is one cell short because R has left out that of the row names."""
    if not len(body) or not all(names) or (body.lengths != len(names) + 1).any():
        return False
    side = body.side()
    is_last_filled = bool(body.filled[:, len(names)].any())
    return is_last_filled and _are_distinct(side) and {"", "0"}.isdisjoint(side)


def _without_legend(body: Grid, width: int) -> Grid:
    """Leave out the cells beyond the table's `width`, which an empty column sets apart."""
    if not (noted := body.filled[:, width:].any(axis=1)).any():
        return body
    warn(f"the cells to the right of the table, as in row {body.numbers[noted][0]}, are not read")
    inside = np.arange(body.codes.shape[1]) < width
    body = replace(body, codes=body.codes * inside, filled=body.filled & inside)
    return body[body.filled.any(axis=1)]


def _warn_of_skipped(grid: Grid, index: int) -> None:
    """Name a row above the header that is as full as it, and so is no mere title."""
    for row in range(index):
        texts = list(filter(None, grid.texts(row)))
        lacks_corner = len(texts) > 1 and _are_distinct(texts) and not grid.filled[row, 0]
        if len(texts) + lacks_corner >= max(2, grid.filled[index].sum()):
            skipped, header = grid.numbers[[row, index]]
            warn(f"row {skipped} is not read, as it is above the header in row {header}")
            return


def _are_distinct(texts: Sequence[str]) -> bool:
    return len(set(texts)) == len(texts)
