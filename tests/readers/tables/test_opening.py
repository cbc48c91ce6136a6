"""Delimited text, as spreadsheets and scripts save it."""

import gzip

import numpy as np
import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.given.tables import read_cells
from colomoto_classifier.readers.tables.source import read_table

CLEAN = "id,ERK,p53,fate\np1,0,2,survie\np2,1,,nécrose\n"


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (CLEAN, (2, 3)),
        pytest.param(gzip.compress(CLEAN.encode()), (2, 3), id="gz"),
        (CLEAN.replace("id,", ""), (2, 3)),
        ('"ERK" "p53" "fate"\n"p1" 0 2 "survie"\n"p2" 1 NA "nécrose"\n', (2, 3)),
        (CLEAN.encode("utf-8-sig"), (2, 3)),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"), (2, 3)),
        (CLEAN.replace(",", ";").encode("windows-1252"), (2, 3)),
        (CLEAN.replace("\n", "\r"), (2, 3)),
        (CLEAN.replace(",", " , "), (2, 3)),
        (CLEAN.replace("\n", ",,\n"), (2, 3)),
        (CLEAN.replace("id", ""), (2, 3)),
        ("sep=:\n" + CLEAN.replace(",", ":"), (2, 3)),
        ("Screen 4, second run\n\n" + CLEAN, (4, 5)),
        ("fate,,,\n,,,\n" + CLEAN, (4, 5)),
        (";;;;;\n;id;ERK;;p53;fate\n;p1;0,0;;2,0;survie\n;;;;;\n;p2;WAHR;;;nécrose", (3, 5)),
        ('"id" , "ERK\n","p53","fate" \n"p1","0","2","survie"\n"p2","1","","nécrose" ', (2, 3)),
    ],
)
def test_saved_forms_read_like_the_clean_one(save, content, rows):
    table = read_table(save(content), "fate")
    assert table.components.names == ("ERK", "p53")
    assert table.levels.tolist() == [[0, 2], [1, -1]]
    assert table.labels == ("survie", "nécrose")
    assert table.row_names == (f"row {rows[0]} (p1)", f"row {rows[1]} (p2)")


def test_a_full_row_above_the_header_warns(save):
    with pytest.warns(ClassifierWarning, match="row 1 is not read"):
        table = read_table(save("meta,kinase,other,meta\n" + CLEAN), "fate")
    assert table.components.names == ("ERK", "p53")


def test_a_phenotype_given_as_label_does_not_move_the_header(save):
    with pytest.raises(ClassifierError, match="no column 'dies'"):
        read_table(save("id,ERK,fate\np1,low,dies\np2,high,lives\np3,low,dies\n"), "dies")


def test_ignored_notes_may_span_lines(save):
    path = save('A,notes,fate\n0,"one\ntwo",a\n1,,b\n')
    assert read_table(path, "fate", ignore="notes").row_names == ("row 2", "row 3")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("A,B,fate\n0,1,a\n1,b\n", "row 3 has 2 cells but the header has 3"),
        ("A,B,fate\n0,1,a\n1,0,1,b\n", "row 3 has 4 cells but the header has 3"),
        ("A,fate\np1,0,a\np1,1,b\n", "if the rows start with ids, add a header"),
        ("A,A,fate\n0,1,a\n", "columns 1 and 2 are both named 'A'"),
        ("A,,fate\n0,1,a\n", "column 2 has no header, but holds '1' in row 2"),
        (",A,fate\n0,1,a\n1,1,a\n0,0,b\n", "column 1 has no header"),
        ("0,1,1\n1,0,0\n", "row 1 holds numbers: add a header"),
        ("A,fate\n0,a\n\n1,\n", "row 4 has no label"),
        ("A,fate\n0,a\nA,fate\n1,b\n", "row 3 repeats the header"),
        ('A,fate\n0,a\n1,"b\n0,c\n', "row 3 has an unclosed or stray quote"),
        ('A,fate\n0,"a\n1,b"\n', "row 2: .* runs over several lines"),
        ("A B fate\n0 1 a\n", "separate cells by commas, semicolons or tabs"),
        ("gene,c1,c2,c3\nfate,B,B,T\nCD3,0,0,1\n", "transposed"),
        (",c1,c2\nfate,B,T\nCD3,0,1\nCD4,0,1\n", "transposed"),
        ("id,c1,c2\nCD3,0,1\nfate,B,T\n", "transposed"),
        ("sample,c1,c2\nfate,B,T\nCD3,0,1\n", "transposed"),
        ("fate,B,B,T,T\nCD3,0,0,1,1\n", "transposed"),
        ("A,fate\n", "no sample below the header"),
        (",,\n\n", "the table is empty"),
        (b"\x1f\x8b\x08\0abcdefgh", "damaged or incomplete .gz"),
        (b"\x1e\x8b\x08\0abcdefgh", "binary data"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged or incomplete workbook"),
        pytest.param("A,fate\n" + "0,a\n" * 1_048_576, "limit of 1,048,576 rows", id="long"),
        pytest.param("A," * 25_000 + "fate\n", "limit of 25,000 columns", id="wide"),
    ],
)
def test_errors_name_the_file_and_the_cause(save, content, message):
    with pytest.raises(ClassifierError, match=rf"data\.txt: .*{message}"):
        read_table(save(content), "fate")


def test_a_frame_and_its_file_agree(save):
    levels = np.random.default_rng(0).integers(-1, 3, size=(500, 30))
    frame = pd.DataFrame(np.where(levels < 0, np.nan, levels)).add_prefix("g").assign(fate=1)
    for source in frame, save(frame.to_csv()), save(frame.to_csv(sep=";", decimal=",")):
        assert np.array_equal(read_table(source, "fate").levels, levels)


def test_states(save):
    frame = read_cells(
        save("Steady states\n;A;name;C\n0;1,0;*;NA\n\n1;FALSE;2;-\n".encode("utf-16"))
    )
    assert frame.to_dict("index") == {
        "row 3": {"A": 1, "name": "*", "C": "NA"},
        "row 5": {"A": "FALSE", "name": "2", "C": "-"},
    }
    assert type(frame["A"].iloc[0]) is int


@pytest.mark.parametrize("content", ["A\n1\n0\n", ",A\n0,1\n1,0\n"])
def test_states_of_one_component(save, content):
    assert read_cells(save(content)).to_dict("list") == {"A": [1, 0]}


@pytest.mark.parametrize(
    ("content", "message"),
    [("0,1\n1,1\n", "add a header"), ("A,B\n-,-\n0,1\n", "row 2 holds"), ("A,A\n0,1\n", "both")],
)
def test_wrong_states(save, content, message):
    with pytest.raises(ClassifierError, match=message):
        read_cells(save(content))


def test_a_small_gz_file_that_unpacks_to_a_huge_one(save):
    with pytest.raises(ClassifierError, match=r"once unpacked: .* limit of 100 MB"):
        read_table(save(gzip.compress(bytes(1_000_000)) * 101), "fate")


def test_a_line_break_in_a_label(save):
    assert read_table(save('A,fate\n0,"naive\nB"\n1,T\n'), "fate").labels == ("naive B", "T")


def test_notes_beside_the_table_are_left_out(save):
    with pytest.warns(ClassifierWarning, match="right of the table, as in row 2, are not read"):
        table = read_table(save("A,fate,,\n0,a,,Legend\n1,b,,0 is off\n,,,1 is on\n"), "fate")
    assert table.labels == ("a", "b")


def test_a_row_that_groups_the_markers_is_no_transposed_table(save):
    with pytest.warns(ClassifierWarning, match="row 1 is not read"):
        table = read_table(save(",lineage,activation\nfate,CD3,CD69\nB,0,1\nT,1,0\n"), "fate")
    assert table.components.names == ("CD3", "CD69")
