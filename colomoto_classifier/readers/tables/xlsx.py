"""The one sheet of an Excel workbook that holds the table."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import column_index_from_string

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.tables.cells import DATE, Unreadable, text_of
from colomoto_classifier.readers.tables.columns import RawTable, check_size
from colomoto_classifier.readers.tables.grid import (
    HEADER_SEARCH_ROWS,
    Cells,
    Row,
    filled_rows,
    grid_table,
    header_index,
    names_label,
)
from colomoto_classifier.readers.tables.xlsx_archive import plain_workbook

_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_MERGED_RANGE = re.compile(rb'mergeCell ref="(([A-Z]{1,3})(\d{1,9}):[A-Z]+\d+)"')
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_NO_RESULT = "is a formula without a saved result: open the file in a spreadsheet and save it"


@dataclass(frozen=True)
class _Sheet:
    name: str
    visible: bool
    rows: list[Row]
    xml: bytes


def xlsx_table(data: bytes, label: str | None) -> RawTable:
    sheet = _choose([sheet for sheet in _sheets(data) if sheet.rows], label)
    # A workbook leaves out the empty cells at the end of a row.
    width = max(len(row.cells) for row in sheet.rows)
    rows = [Row(row.number, [*row.cells, *[""] * (width - len(row.cells))]) for row in sheet.rows]
    index = header_index(rows, label)
    body = {row.number: row for row in rows[index + 1 :]}
    _check_merged(sheet.xml, rows[index], body)
    table = grid_table(rows, label)
    table.layout.insert(0, f"sheet {sheet.name!r}")
    for hidden in _hidden(sheet.xml, b"col"):
        for column in table.columns[int(hidden.get(b"min", 1)) - 1 : int(hidden.get(b"max", 0))]:
            column.is_hidden = True
    numbers = [int(hidden.get(b"r", 0)) for hidden in _hidden(sheet.xml, b"row")]
    if shown := [str(number) for number in numbers if number in body]:
        raise ClassifierError(
            f"some rows are hidden or filtered out ({listing(shown)}): unhide them if they are "
            "samples, and otherwise delete them"
        )
    return table


def _check_merged(xml: bytes, header: Row, body: Mapping[int, Row]) -> None:
    """Refuse a merged value in the table: only its first cell has it, and the rest are empty."""
    last = max(position for position, cell in enumerate(header.cells) if text_of(cell))
    for cells, letters, number in _MERGED_RANGE.findall(xml):
        position, row = column_index_from_string(letters.decode()) - 1, body.get(int(number))
        if row and position <= last and text_of(row.cells[position]):
            raise ClassifierError(
                f"the cells {cells.decode()} are merged: give each cell its own value"
            )


def _hidden(xml: bytes, tag: bytes) -> Iterator[dict[bytes, bytes]]:
    """Yield the attributes of each hidden row, or range of columns."""
    pattern = rb'<(?:\w{1,9}:)?%b(?= )[^<>]* hidden="(?:1|true)"[^<>]*' % tag
    for element in re.findall(pattern, xml) if b' hidden="' in xml else ():
        yield dict(re.findall(rb' (r|min|max)="(\d{1,9})"', element))


def _choose(sheets: Sequence[_Sheet], label: str | None) -> _Sheet:
    if not sheets:
        raise ClassifierError("the workbook is empty")
    labelled = [sheet for sheet in sheets if names_label(sheet.rows, label)]
    candidates = labelled or sheets
    candidates = [sheet for sheet in candidates if sheet.visible] or candidates
    # A sheet of notes has a single row or column.
    candidates = list(filter(_has_grid, candidates)) or candidates
    if len(candidates) == 1:
        return candidates[0]
    names = ", ".join(repr(sheet.name) for sheet in candidates)
    if label is not None and not labelled:
        raise ClassifierError(f"none of the sheets {names} has a column {label!r}")
    raise ClassifierError(f"each of the sheets {names} may be the table: save one on its own")


def _has_grid(sheet: _Sheet) -> bool:
    return sum(sum(map(bool, row.cells)) > 1 for row in sheet.rows[:HEADER_SEARCH_ROWS]) > 1


def _sheets(data: bytes) -> list[_Sheet]:
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not change a value.
            warnings.filterwarnings("ignore", module="openpyxl")
            return list(_read_sheets(plain_workbook(data)))
    except (ClassifierError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise
        raise ClassifierError("it is a damaged or incomplete xlsx workbook") from error


def _read_sheets(data: bytes) -> Iterator[_Sheet]:
    reader = _open(data, results=True)
    # Scripts that write formulas store 0 as their result and ask for a calculation on opening.
    zero_is_placeholder = bool(_NEVER_CALCULATED.search(reader.archive.read("xl/workbook.xml")))
    parts = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    for sheet in reader.wb.worksheets:
        xml = reader.archive.read(parts[sheet.title])
        records: Iterator[Cells]
        if _FORMULA.search(xml):
            # openpyxl gives either the results or the formulas, so this takes a second pass.
            formulas = _rows(_open(data, results=False).wb[sheet.title])
            records = (
                [_result(*pair, zero_is_placeholder) for pair in zip(*rows, strict=True)]
                for rows in zip(_rows(sheet), formulas, strict=True)
            )
        else:
            records = ([_cell(cell.value) for cell in row] for row in _rows(sheet))
        yield _Sheet(sheet.title, sheet.sheet_state == "visible", filled_rows(records), xml)


def _open(data: bytes, *, results: bool) -> Any:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    reader.read()
    return reader


def _rows(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # some programs state a size that cuts the table short
    cells = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells += len(row)
        check_size(number, cells // number)
        yield row


def _result(result: Any, source: Any, zero_is_placeholder: bool) -> str | Unreadable:
    if source.data_type == "f":
        absent = result.value is None and result.data_type != "str"
        if absent or (zero_is_placeholder and result.value == 0):
            return Unreadable(getattr(source.value, "text", None) or str(source.value), _NO_RESULT)
    return _cell(result.value)


def _cell(value: object) -> str | Unreadable:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(str(value), DATE)
    # A line break in a cell is only layout. Excel escapes a carriage return as _x000D_.
    return "" if value is None else str(value).replace("_x000D_", " ").replace("\n", " ")
