"""The one sheet of an xlsx, ods or xls workbook that holds the table.

Calamine reads the values of the first two, but does not tell what is hidden or was never
calculated: that is looked up in their XML. xlrd tells everything about an xls file.
"""

import datetime
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_FILE_MEGABYTES
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.tables.cells import DATE, Unreadable
from colomoto_classifier.readers.tables.columns import RawTable, check_size
from colomoto_classifier.readers.tables.grid import Cells, Grid, grid_of, grid_table, header_index

ZIP_START, OLD_OFFICE_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_NO_RESULT = "is a formula without a saved result: open the file in a spreadsheet and save it"
# Most sheets have none of these, and are then not parsed a second time.
_XLSX_SIGNS = re.compile(rb"hidden=.(?:1|true)|(?:ht|width)=.0.[ />]|[<:]f[ >/]|mergeCell")
_ODS_SIGNS = re.compile(rb":visibility=|-spanned=")
_NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=.(?:1|true)")
_ADDRESS = re.compile(r"([A-Z]+)(\d+)")


@dataclass
class _Marks:
    """What the values of a sheet do not show. Rows and columns count from 0."""

    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[int, int]] = field(default_factory=list)
    """The first cell of each merged range."""
    without_result: dict[tuple[int, int], str] = field(default_factory=dict)
    """The formulas that a script wrote, and that no spreadsheet has calculated since."""


class _Sheet(NamedTuple):
    name: str
    is_visible: bool
    records: Sequence[Cells]
    marks: Callable[[], _Marks]


def workbook_table(data: bytes, label: str | None) -> RawTable:
    try:
        sheets = _xls_sheets(data) if data.startswith(OLD_OFFICE_START) else _zipped_sheets(data)
        sheet, grid = _choose(list(sheets), label)
        marks = sheet.marks()
    except (ClassifierError, MemoryError):
        raise
    except Exception as error:  # the libraries pass on whatever a damaged part makes them raise
        raise ClassifierError(
            f"it is a damaged or incomplete workbook, too large, or has a password ({error})"
        ) from error
    if marks.without_result:
        grid = grid_of(_with_formulas(sheet.records, marks.without_result))
    index = header_index(grid, label)
    body = {number - 1: row for row, number in enumerate(grid.numbers.tolist()) if row > index}
    last = grid.filled[index].nonzero()[0][-1]
    for row, position in marks.merged:
        # Only the first of the merged cells has the value, and the others would be unknown.
        if row in body and position <= last and (text := grid.texts(body[row])[position]):
            raise ClassifierError(
                f"row {row + 1} has {text!r} in merged cells: give each cell its own value"
            )
    if hidden := [str(row + 1) for rows in marks.hidden_rows for row in rows if row in body]:
        raise ClassifierError(
            f"some rows are hidden or filtered out ({listing(hidden)}): unhide them if they are "
            "samples, and otherwise delete them"
        )
    table = grid_table(grid, label)
    table.layout.insert(0, f"sheet {sheet.name!r}")
    for positions in marks.hidden_columns:
        for column in table.columns[positions.start : positions.stop]:
            column.is_hidden = True
    return table


def _choose(sheets: Sequence[_Sheet], label: str | None) -> tuple[_Sheet, Grid]:
    found = [(sheet, grid) for sheet in sheets if len(grid := grid_of(sheet.records))]
    if not found:
        raise ClassifierError("the workbook is empty")
    labelled = [(s, grid) for s, grid in found if label in grid.texts(header_index(grid, label))]
    found = labelled or found
    found = [(sheet, grid) for sheet, grid in found if sheet.is_visible] or found
    # A sheet of notes has a single row or column.
    found = [(s, grid) for s, grid in found if (grid.filled.sum(axis=1) > 1).sum() > 1] or found
    if len(found) == 1:
        return found[0]
    names = ", ".join(repr(sheet.name) for sheet, _ in found)
    if label is not None and not labelled:
        raise ClassifierError(f"none of the sheets {names} has a column {label!r}")
    raise ClassifierError(f"each of the sheets {names} may be the table: save one on its own")


def _with_formulas(
    records: Sequence[Cells], formulas: Mapping[tuple[int, int], str]
) -> list[Cells]:
    """Put the formulas in as unreadable cells. They can lie beyond the last value."""
    height = max(len(records), *(row + 1 for row, _ in formulas))
    width = max(len(records[0]), *(position + 1 for _, position in formulas))
    check_size(height, width)
    padded = [
        [*row, *[""] * (width - len(row))] for row in [*records, *[[]] * (height - len(records))]
    ]
    for (row, position), formula in formulas.items():
        padded[row][position] = Unreadable(formula, _NO_RESULT)
    return list(padded)


def _cell(value: object) -> str | Unreadable:
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(str(value), DATE)
    # An error has its text as `value`. A line break in a cell is only layout.
    return str(getattr(value, "value", value)).replace("\n", " ")


def _zipped_sheets(data: bytes) -> Iterator[_Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    archive = ZipFile(io.BytesIO(data))
    if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_MEGABYTES * 1_000_000:
        raise ClassifierError(
            f"it unpacks to more than the limit of {MAX_FILE_MEGABYTES} MB: save the table as CSV"
        )
    is_xlsx = "xl/workbook.xml" in archive.namelist()
    if not is_xlsx and "META-INF/manifest.xml" not in archive.namelist():
        raise ClassifierError(
            "it is an archive but no xlsx or ods workbook: save it as one, or CSV"
        )
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name, load_merged_cells=False)
            check_size(*(last + 1 for last in sheet.end or (0, 0)))
            values = sheet.to_python(skip_empty_area=False, preserve_errors=True)
            marks = partial(_xlsx_marks if is_xlsx else _ods_marks, archive, about.name)
            is_visible = about.visible == SheetVisibleEnum.Visible
            yield _Sheet(about.name, is_visible, [list(map(_cell, row)) for row in values], marks)


def _xls_sheets(data: bytes) -> Iterator[_Sheet]:
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    def cell_of(cell: Any) -> str | Unreadable:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return _cell(xlrd.error_text_from_code[cell.value])
        return _cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def marks_of(sheet: Any) -> _Marks:
        return _Marks(
            [range(k, k + 1) for k, row in sheet.rowinfo_map.items() if row.hidden],
            [range(k, k + 1) for k, c in sheet.colinfo_map.items() if c.hidden or not c.width],
            [(row, position) for row, _, position, _ in sheet.merged_cells],
        )

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in book.sheets():
        rows = [list(map(cell_of, row)) for row in sheet.get_rows()]
        # Cells that only have a format can reach to the last column.
        width = max((k + 1 for row in rows for k, cell in enumerate(row) if cell), default=0)
        records = [(row + [""] * width)[:width] for row in rows]
        yield _Sheet(sheet.name, not sheet.visibility, records, partial(marks_of, sheet))


def _xlsx_marks(archive: ZipFile, name: str) -> _Marks:
    workbook, marks = archive.read("xl/workbook.xml"), _Marks()
    sheets = map(_attributes, fromstring(workbook).iterfind(".//{*}sheet"))
    key = next(sheet["id"] for sheet in sheets if sheet["name"] == name)
    parts = {e.get("Id"): e.attrib for e in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    xml = archive.read("xl/" + parts[key]["Target"].removeprefix("/").removeprefix("xl/"))
    # Some scripts store 0 as the result of a formula, and ask for a calculation on opening.
    no_results = ("", "0") if _NEVER_CALCULATED.search(workbook) else ("",)
    row = -1
    for tag, element in _elements(xml, _XLSX_SIGNS, ("row", "col", "mergeCell")):
        get = element.attrib.get
        is_hidden = get("hidden") in ("1", "true") or get("ht", get("width")) == "0"
        if tag == "mergeCell":
            marks.merged.append(_place(get("ref", "")))
        elif tag == "col" and is_hidden:
            marks.hidden_columns.append(range(int(get("min", 1)) - 1, int(get("max", 0))))
        elif tag == "row":
            row = int(get("r", row + 2)) - 1
            marks.hidden_rows += [range(row, row + 1)] if is_hidden else []
            for position, cell in enumerate(element):
                formula, result = cell.findtext("{*}f"), cell.findtext("{*}v", "")
                if formula is not None and result in no_results and cell.get("t") != "str":
                    place = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, position)
                    marks.without_result[place] = f"={formula}"
    return marks


def _ods_marks(archive: ZipFile, name: str) -> _Marks:
    marks, row, column = _Marks(), 0, 0
    tags = ("table", "table-row", "table-column")
    for tag, element in _elements(archive.read("content.xml"), _ODS_SIGNS, tags):
        about = _attributes(element)
        is_hidden = about.get("visibility", "visible") != "visible"
        if tag == "table":
            if about.get("name") == name:
                break
            marks, row, column = _Marks(), 0, 0
        elif tag == "table-column":
            start, column = column, column + int(about.get("number-columns-repeated", 1))
            marks.hidden_columns += [range(start, column)] if is_hidden else []
        else:
            start, row, position = row, row + int(about.get("number-rows-repeated", 1)), 0
            marks.hidden_rows += [range(start, row)] if is_hidden else []
            for cell in map(_attributes, element):
                if {cell.get(f"number-{side}-spanned", "1") for side in ("rows", "columns")} != {
                    "1"
                }:
                    marks.merged.append((start, position))
                position += int(cell.get("number-columns-repeated", 1))
    return marks


def _elements(
    xml: bytes, signs: re.Pattern[bytes], tags: Sequence[str]
) -> Iterator[tuple[str, Element]]:
    """Yield the elements with these tags, in any namespace, if the XML shows one of the signs."""
    for _, element in iterparse(io.BytesIO(xml)) if signs.search(xml) else ():
        if (tag := element.tag.rpartition("}")[2]) in tags:
            yield tag, element
            element.clear()


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _place(address: str) -> tuple[int, int]:
    """Return the row and column of the first cell in an address such as B2 or B2:C3."""
    letters, number = _ADDRESS.findall(address)[0]
    column = sum(26**k * (ord(letter) - ord("A") + 1) for k, letter in enumerate(letters[::-1]))
    return int(number) - 1, column - 1
