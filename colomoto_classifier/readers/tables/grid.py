"""Where the header and the samples are in the rows of a file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import DATE, Unreadable, text_of, value_of
from colomoto_classifier.readers.tables.columns import Column, RawTable, check_size
from colomoto_classifier.readers.tables.headers import is_id_header, is_marker_header

HEADER_SEARCH_ROWS = 50
TRANSPOSED = (
    "the table seems to be transposed: it needs a row for each sample and a column for each marker"
)

Cells = Sequence[str | Unreadable]


@dataclass(frozen=True)
class Row:
    number: int
    """As a spreadsheet shows it."""
    cells: Cells


def filled_rows(records: Iterable[Cells]) -> list[Row]:
    """Number the rows and leave out the empty ones, refusing as soon as a limit is passed."""
    rows: list[Row] = []
    width = 0
    for number, cells in enumerate(records, 1):
        if any(map(text_of, cells)):
            rows.append(Row(number, cells))
        width = max(width, len(cells))
        check_size(number, 0)
        check_size(len(rows), width)
    return rows


def header_index(rows: Sequence[Row], label: str | None) -> int:
    """Return the first row that spans the table, unless another one plainly names the label."""
    top = [[text for text in map(text_of, row.cells) if text] for row in rows[:HEADER_SEARCH_ROWS]]
    width = max(map(len, top))
    first_wide = next(index for index, row in enumerate(rows) if _spans(row, width))
    if label in top[first_wide]:
        return first_wide
    for index, texts in enumerate(top):
        if label in texts and len(texts) > 1:
            # A wrong label that is one of the phenotypes must not turn a sample into the header.
            is_value = sum(label in others for others in top[first_wide + 1 :]) > 1
            if index < first_wide or (_are_names(texts) and not is_value):
                return index
    return first_wide


def names_label(rows: Sequence[Row], label: str | None) -> bool:
    return any(text_of(cell) == label for cell in rows[header_index(rows, label)].cells)


def grid_table(rows: Sequence[Row], label: str | None) -> RawTable:
    if not rows:
        raise ClassifierError("the table is empty")
    index = header_index(rows, label)
    header, body = rows[index], rows[index + 1 :]
    _check_not_transposed(rows[:index], header, body, label)
    names, layout = _names(header, label), [f"header in row {header.number}"]
    if _has_row_names(names, body):
        names.insert(0, "")
        layout.append("row names before the first column, as R writes them")
    body = _without_side_notes(body, names)
    if not body:
        raise ClassifierError(f"there is no sample below the header in row {header.number}")
    _warn_of_skipped(rows[:index], header)
    grid = np.empty((len(body), len(names)), dtype=object, order="F")
    for position, row in enumerate(body):
        grid[position] = _fitted(row, names)
    places = [f"row {row.number}" for row in body]
    return RawTable(
        [Column(name, at, grid[:, at], places) for at, name in enumerate(names)], layout
    )


def _check_not_transposed(
    above: Sequence[Row], header: Row, body: Sequence[Row], label: str | None
) -> None:
    """Refuse a row of labels that was taken for the header, as it starts with their name."""
    first, *rest = filter(None, map(text_of, header.cells))
    if first != label or len(rest) < 2:
        return
    full = [list(map(text_of, row.cells)) for row in above if _count_filled(row) >= len(rest)]
    has_data_above = any(isinstance(value_of(text), int) for row in full[1:] for text in row)
    has_ids_above = any(map(_names_samples, full))
    sides = [text_of(row.cells[0]) for row in body]
    has_markers_below = len(set(sides)) == len(sides)
    repeats = 3 * len(set(rest)) <= 2 * len(rest)
    if has_data_above or (has_markers_below and (has_ids_above or repeats)):
        raise ClassifierError(f"{excerpt(label)} names row {header.number}: {TRANSPOSED}")


def _names_samples(texts: Sequence[str]) -> bool:
    """Tell a row of sample ids from one that groups or describes the markers below it."""
    corner, *names = texts
    are_numbered = corner.casefold() in ("", "cell") and all(re.search(r"\d", n) for n in names)
    is_distinct = len(set(names)) == len(names)
    return is_distinct and (is_marker_header(corner) or is_id_header(corner) or are_numbered)


def _without_side_notes(body: Sequence[Row], names: Sequence[str]) -> Sequence[Row]:
    """Leave out what has no header, and an empty column between it and the table."""
    width = max((position + 1 for position, name in enumerate(names) if name), default=0)
    noted = [row for row in body if any(map(text_of, row.cells[width:]))]
    if (
        not noted
        or width + 1 >= len(names)
        or any(_count_filled(r, width, width + 1) for r in noted)
    ):
        return body
    warn(f"the cells to the right of the table, as in row {noted[0].number}, are not read")
    return [Row(row.number, row.cells[:width]) for row in body if _count_filled(row, 0, width)]


def _has_row_names(names: Sequence[str], body: Sequence[Row]) -> bool:
    """Tell whether the header is one cell short because R has left out that of the row names."""
    if not body or any(len(row.cells) != len(names) + 1 for row in body):
        return False
    firsts = [text_of(row.cells[0]) for row in body]
    are_names = len(set(firsts)) == len(firsts) and not {"", "0"} & set(firsts)
    return are_names and all(names) and any(text_of(row.cells[-1]) for row in body)


def _spans(row: Row, width: int) -> bool:
    filled = _count_filled(row)
    is_saved_with_index = len(row.cells) == width == filled + 1 and not text_of(row.cells[0])
    return 2 * filled > width or is_saved_with_index


def _are_names(texts: Sequence[str]) -> bool:
    return len(set(texts)) == len(texts) and all(isinstance(value_of(t), str) for t in texts)


def _names(header: Row, label: str | None) -> list[str]:
    names = list(map(text_of, header.cells))
    for cell in header.cells:
        if isinstance(cell, Unreadable) and cell.cause == DATE:
            raise ClassifierError(
                f"row {header.number}: the header {excerpt(cell.text)} is a date; a spreadsheet "
                "turns names such as MARCH1 into dates unless the cell is formatted as text"
            )
    if label not in names and all(type(value_of(name)) is int for name in names if name):
        raise ClassifierError(f"row {header.number} holds numbers: add a header that names columns")
    return names


def _warn_of_skipped(above: Sequence[Row], header: Row) -> None:
    for row in above:
        # A row of sample ids may leave the corner empty.
        texts = list(filter(None, map(text_of, row.cells)))
        lacks_corner = len(set(texts)) == len(texts) > 1 and not text_of(row.cells[0])
        if len(texts) + lacks_corner >= max(2, _count_filled(header)):
            warn(f"row {row.number} is not read, as it is above the header in row {header.number}")
            return


def _count_filled(row: Row, start: int = 0, end: int | None = None) -> int:
    return sum(1 for cell in row.cells[start:end] if text_of(cell))


def _fitted(row: Row, names: Sequence[str]) -> Cells:
    """Even out empty cells at the end of a row; any other difference may be a shifted value."""
    cells, width = row.cells, len(names)
    if len(cells) == width:
        return cells
    if any(names[len(cells) :]) or any(map(text_of, cells[width:])):
        advice = "; if the rows start with ids, add a header for them" if cells[width:] else ""
        raise ClassifierError(
            f"row {row.number} has {len(cells)} cell{'s' if len(cells) > 1 else ''} "
            f"but the header has {width}{advice}"
        )
    return [*cells[:width], *[""] * (width - len(cells))]
