"""Excel workbooks."""

import datetime
import zipfile

import openpyxl
import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.plain import read_cells
from colomoto_classifier.readers.tables.source import read_table

ROWS = [["fate", "A", "B"], ["a", True, 0], ["b", 0.0]]
LEVELS = [[1, 0], [0, -1]]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def save(tmp_path):
    def write(*sheets, merged=None, hidden=None, edit=None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for number, rows in enumerate(sheets):
            sheet = book.create_sheet(f"S{number}")
            sheet.sheet_state = "hidden" if number == hidden else "visible"
            for row in rows:
                sheet.append(row)
            if merged:
                sheet.merge_cells(merged)
            if edit:
                edit(sheet)
        path = tmp_path / "book.csv"  # the content decides, not the name
        book.save(path)
        return path

    return write


def rewrite(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part] = parts[part].replace("<v></v>", "<v/>").replace(" />", "/>")
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def test_merged_title_and_margins(save):
    path = save([["Screen 4"], [], *([None, *row] for row in ROWS)], merged="A1:D1")
    table = read_table(path, "fate")
    assert table.components.names == ("A", "B")
    assert table.levels.tolist() == LEVELS
    assert table.row_names == ("row 4", "row 5")


def test_states(save):
    assert read_cells(save([["A", "B"], [1, "*"], [0]])).values.tolist() == [[1, "*"], [0, None]]


def test_the_visible_sheet_with_the_label_is_read(save):
    path = save([["Notes"]], [], [["fate", "old"], ["a", 1]], ROWS, hidden=2)
    assert read_table(path, "fate").levels.tolist() == LEVELS


def test_a_stated_size_does_not_cut_the_table(save):
    path = save(ROWS)
    rewrite(path, SHEET, 'ref="A1:C3"', 'ref="A1:B2"')
    assert read_table(path, "fate").levels.tolist() == LEVELS


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ([ROWS, ROWS], "each of the sheets 'S0', 'S1' may be the table"),
        ([[["x"]], [["y"]]], "none of the sheets 'S0', 'S1' has a column 'fate'"),
        ([[]], "the workbook is empty"),
        ([[*ROWS, ["a", "=1-B2"]]], "'A', row 4: '=1-B2' is a formula without a saved result"),
        ([[*ROWS, ["a", datetime.date(2024, 1, 2)]]], "'A', row 4: .* is a date"),
        ([[["fate", datetime.date(2024, 3, 1)], ["a", 1]]], "row 1: the header .* is a date"),
        ([[*ROWS, ["a", 1, 1, 1]]], "column 4 has no header"),
    ],
)
def test_errors_name_the_file_and_the_cause(save, sheets, message):
    with pytest.raises(ClassifierError, match=rf"book\.csv: .*{message}"):
        read_table(save(*sheets), "fate")


def test_merged_values_are_refused(save):
    with pytest.raises(ClassifierError, match="the cells B2:B3 are merged"):
        read_table(save(ROWS, merged="B2:B3"), "fate")


def test_formulas_are_read_by_their_saved_result(save):
    path = save([["fate", "=x"], ["a", "=1-1"], ["a", '=""']])
    rewrite(path, SHEET, "<f>1-1</f><v/>", "<f>1-1</f><v>0</v>")
    rewrite(path, SHEET, '<c r="B3">', '<c r="B3" t="str">')
    with pytest.raises(ClassifierError, match="'=1-1' is a formula without a saved result"):
        read_table(path, "fate")
    rewrite(path, "xl/workbook.xml", 'fullCalcOnLoad="1"', "")
    table = read_table(path, "fate")
    assert table.components.names == ("=x",)
    assert table.levels.tolist() == [[0], [-1]]


def test_a_cut_file(save):
    path = save(ROWS)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(ClassifierError, match="damaged or incomplete xlsx"):
        read_table(path, "fate")


def test_a_broken_sheet(save):
    path = save(ROWS)
    rewrite(path, SHEET, "</sheetData>", "")
    with pytest.raises(ClassifierError, match="damaged or incomplete xlsx"):
        read_table(path, "fate")


def test_an_archive_that_is_no_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "data.ods", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    with pytest.raises(ClassifierError, match="no xlsx workbook"):
        read_table(tmp_path / "data.ods", "fate")


def test_a_small_file_that_unpacks_to_a_huge_one(save):
    path = save(ROWS)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as entry,
    ):
        for _ in range(101):
            entry.write(bytes(1_000_000))
    with pytest.raises(ClassifierError, match="unpacks to more than the limit of 100 MB"):
        read_table(path, "fate")


def test_strict_open_xml(save):
    path, usual = save(ROWS), "schemas.openxmlformats.org/{}/2006"
    for part, namespace in [
        (SHEET, "spreadsheetml"),
        ("xl/workbook.xml", "spreadsheetml"),
        ("xl/workbook.xml", "officeDocument"),
        ("xl/_rels/workbook.xml.rels", "officeDocument"),
    ]:
        rewrite(path, part, usual.format(namespace), f"purl.oclc.org/ooxml/{namespace}")
    assert read_table(path, "fate").levels.tolist() == LEVELS


def test_empty_formats_and_merged_ranges_are_no_data(save):
    def format_far_away(sheet):
        for row in [*range(1, 1000), 1_048_576]:
            sheet.cell(row, 16_384).number_format = "0.0"

    path = save(ROWS, merged="E2:F3", edit=format_far_away)
    assert read_table(path, "fate").levels.tolist() == LEVELS


def test_a_line_break_in_a_label(save):
    path = save([*ROWS, ["naive,\nB", 0, 1]])
    assert read_table(path, "fate").labels[-1] == "naive, B"


def test_what_is_hidden_is_refused(save):
    path = save(ROWS, edit=lambda sheet: sheet.column_dimensions.group("C", "D", hidden=True))
    for read in read_cells, lambda path: read_table(path, "fate"):
        with pytest.raises(ClassifierError, match="'B' is hidden"):
            read(path)
    assert read_table(path, "fate", ignore="B").components.names == ("A",)
    assert read_table(path, "fate", only=["A", "B"]).levels.tolist() == LEVELS
    path = save(ROWS, edit=lambda sheet: sheet.row_dimensions.group(3, 9, hidden=True))
    with pytest.raises(ClassifierError, match=r"hidden or filtered out \(3\)"):
        read_table(path, "fate")


def test_a_sheet_of_notes_is_no_table_of_states(save):
    assert read_cells(save([["Read me"], ["Made in May"]], ROWS)).shape == (2, 3)
