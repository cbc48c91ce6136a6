"""xlsx, ods and xls workbooks."""

import datetime
import zipfile
from functools import partial

import openpyxl
import pytest
import xlwt

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.given.tables import read_cells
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
        ([[*ROWS, ["a", "#DIV/0!"]]], "'A', row 4: '#DIV/0!' is a spreadsheet's error"),
        ([[*ROWS, ["a", 1, 1, 1]]], "column 4 has no header"),
    ],
)
def test_errors_name_the_file_and_the_cause(save, sheets, message):
    with pytest.raises(ClassifierError, match=rf"book\.csv: .*{message}"):
        read_table(save(*sheets), "fate")


def test_merged_values_are_refused(save):
    with pytest.raises(ClassifierError, match="row 2 has 'True' in merged cells"):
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
    with pytest.raises(ClassifierError, match="damaged or incomplete workbook"):
        read_table(path, "fate")


def test_a_broken_sheet(save):
    path = save(ROWS)
    rewrite(path, SHEET, "</sheetData>", "")
    with pytest.raises(ClassifierError, match="damaged or incomplete workbook"):
        read_table(path, "fate")


def test_an_archive_that_is_no_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "data.ods", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    with pytest.raises(ClassifierError, match="no xlsx or ods workbook"):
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
    # Excel escapes a carriage return.
    path = save([*ROWS, ["naive,\nB", 0, 1], ["naive,_x000D_\nB", 0, 1]])
    assert read_table(path, "fate").labels[-2:] == ("naive, B", "naive, B")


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


def as_xls(path, rows, hidden_row=None, hidden_column=None, merged=None):
    book = xlwt.Workbook()
    book.add_sheet("notes").write(0, 0, "Read me")
    sheet = book.add_sheet("cells", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        sheet.row(number).hidden = number == hidden_row
        for position, cell in enumerate(row):
            sheet.col(position).hidden = position == hidden_column
            if cell == "#DIV/0!":
                sheet.row(number).set_cell_error(position, cell)
            elif isinstance(cell, datetime.date):
                sheet.write(number, position, cell, xlwt.easyxf(num_format_str="D-MMM-YY"))
            else:
                sheet.write(number, position, cell)
    if merged:
        sheet.merge(merged[0], merged[0] + 1, merged[1], merged[1])
    book.save(path)
    return path


def as_ods(path, rows, hidden_row=None, hidden_column=None, merged=None):
    """Write the elements and attributes that LibreOffice does."""

    def cell_of(cell, place):
        kind = f'"float" office:value="{cell:d}"' if isinstance(cell, int) else '"string"'
        if isinstance(cell, datetime.date):
            kind = f'"date" office:date-value="{cell}"'
        if cell == "#DIV/0!":
            kind += ' table:formula="of:=1/0" office:string-value="" calcext:value-type="error"'
        span = ' table:number-rows-spanned="2"' * (place == merged)
        text = f"<text:p>{cell}</text:p>"
        return f"<table:table-cell office:value-type={kind}{span}>{text}</table:table-cell>"

    hide = ' table:visibility="collapse"'
    columns = "".join(f"<table:table-column{hide * (k == hidden_column)}/>" for k in range(3))
    body = "".join(
        f"<table:table-row{hide * (number == hidden_row)}>"
        + "".join(cell_of(cell, (number, k)) for k, cell in enumerate(row))
        + "</table:table-row>"
        for number, row in enumerate(rows)
    )
    notes = f"<table:table-row{hide}>{cell_of('Read me', ())}</table:table-row>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces} xmlns:calcext="urn:org:documentfoundation:names:'
            'experimental:calc:xmlns:calcext:1.0"><office:body><office:spreadsheet>'
            f'<table:table table:name="notes">{notes}</table:table>'
            f'<table:table table:name="cells">{columns}{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


@pytest.fixture(params=["xls", "ods"])
def other_format(request, tmp_path):
    return partial({"xls": as_xls, "ods": as_ods}[request.param], tmp_path / f"t.{request.param}")


CELLS = [["fate", "A", "B"], [1, True, 0], [2, 0, 0], [2, 0, 1]]


def test_other_formats_go_in_everywhere(other_format, capsys):
    path = other_format(CELLS)
    table = read_table(path, "fate")
    assert (table.labels, table.levels.tolist()) == ((1, 2, 2), [[1, 0], [0, 0], [0, 1]])
    plan = cc.plan(path, "fate")
    assert (plan.components, plan.score(path), plan.predict(path).tolist()) == (
        ("A",),
        1,
        [1, 2, 2],
    )
    assert main(["table", str(path), "--label", "fate", "--score", str(path)]) == 0
    assert "A" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("last", "marks", "cause"),
    [
        ([1, 1, 1], {"hidden_row": 2}, r"hidden or filtered out \(3\)"),
        ([1, 1, 1], {"hidden_column": 2}, "'B' is hidden"),
        ([1, 1, 1], {"merged": (3, 1)}, "row 4 has '0' in merged cells"),
        ([1, "#DIV/0!", 1], {}, "row 5: '#DIV/0!' is a spreadsheet's error"),
        ([1, datetime.date(2024, 3, 1), 1], {}, "row 5: .* is a date"),
    ],
)
def test_other_formats_are_refused_alike(other_format, last, marks, cause):
    with pytest.raises(ClassifierError, match=cause):
        read_table(other_format([*CELLS, last], **marks), "fate")
