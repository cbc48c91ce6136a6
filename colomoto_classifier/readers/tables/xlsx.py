"""The one sheet of an Excel workbook that holds the table."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.reader.excel import ExcelReader

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.plumbing.files import MAX_MEGABYTES, read_limited
from colomoto_classifier.readers.tables.cells import DATE, Unreadable
from colomoto_classifier.readers.tables.columns import Column, check_size
from colomoto_classifier.readers.tables.grid import (
    Cells,
    Row,
    filled_rows,
    grid_columns,
    header_index,
    names_label,
)

_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_MERGED_RANGE = re.compile(rb'mergeCell ref="([A-Z]+(\d+):[A-Z]+\d+)"')
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_NO_RESULT = "is a formula without a saved result: open the file in a spreadsheet and save it"


@dataclass(frozen=True)
class _Sheet:
    name: str
    visible: bool
    rows: list[Row]
    merged: dict[str, int]
    """The first row of each range of merged cells."""


def xlsx_columns(data: bytes, label: str | None) -> list[Column]:
    sheet = _choose([sheet for sheet in _sheets(data) if sheet.rows], label)
    header = sheet.rows[header_index(sheet.rows, label)]
    for cells, first_row in sheet.merged.items():
        # Only the first cell of the range has the value; the others would read as unknown.
        if header.number < first_row <= sheet.rows[-1].number:
            raise ClassifierError(f"the cells {cells} are merged: give each cell its own value")
    # A workbook leaves out the empty cells at the end of a row.
    width = max(len(row.cells) for row in sheet.rows)
    rows = [Row(row.number, [*row.cells, *[""] * (width - len(row.cells))]) for row in sheet.rows]
    return grid_columns(rows, label)


def _choose(sheets: Sequence[_Sheet], label: str | None) -> _Sheet:
    if not sheets:
        raise ClassifierError("the workbook is empty")
    labelled = [sheet for sheet in sheets if names_label(sheet.rows, label)]
    candidates = labelled or sheets
    candidates = [sheet for sheet in candidates if sheet.visible] or candidates
    if len(candidates) == 1:
        return candidates[0]
    names = ", ".join(repr(sheet.name) for sheet in candidates)
    if label is not None and not labelled:
        raise ClassifierError(f"none of the sheets {names} has a column {label!r}")
    raise ClassifierError(f"each of the sheets {names} may be the table: save one on its own")


def _sheets(data: bytes) -> list[_Sheet]:
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not change a value.
            warnings.filterwarnings("ignore", module="openpyxl")
            return list(_read_sheets(data))
    except (ClassifierError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise
        raise ClassifierError("it is a damaged or incomplete xlsx workbook") from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise ClassifierError("it is an archive but no xlsx workbook: save it as xlsx or CSV")
        if sum(entry.file_size for entry in archive.infolist()) > MAX_MEGABYTES * 1_000_000:
            raise ClassifierError(
                f"it unpacks to more than the limit of {MAX_MEGABYTES} MB: save the table as CSV"
            )
        for entry in archive.infolist():
            # openpyxl unpacks some entries in one piece, whatever size they state.
            with archive.open(entry) as stream:
                if entry.file_size:
                    read_limited(stream)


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
        merged = {cells.decode(): int(row) for cells, row in _MERGED_RANGE.findall(xml)}
        yield _Sheet(sheet.title, sheet.sheet_state == "visible", filled_rows(records), merged)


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
    return "" if value is None else str(value)
