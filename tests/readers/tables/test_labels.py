"""Labels: their spellings, and where they are given."""

import numpy as np
import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.tables.source import read_table

FRAME = pd.DataFrame({"A": [0, 1, 1], "B": [1, 0, 1]}, index=list("pqr"))


def labels(cells):
    return read_table(pd.DataFrame({"A": 1, "fate": cells}), "fate").labels


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ([1, 1.0, "1", "1.0", "TRUE", True, 0], (1, 1, 1, 1, 1, 1, 0)),
        (["1,0", "0,0"], (1, 0)),
        (["9007199254740993", "9007199254740992"], (2**53 + 1, 2**53)),
        ([1.0, "1", "other"], ("1", "1", "other")),
        (["B", "\x1b[32mB\x1b[0m", "\u200eB\u200b"], ("B", "B", "B")),
        (["yes", "No", "Yes"], ("yes", "No", "yes")),
    ],
)
def test_spellings_of_one_phenotype(cells, read):
    assert repr(labels(cells)) == repr(read)


@pytest.mark.parametrize(
    "cells",
    [
        ("no", "partial"),
        ("CD4+", "CD4-"),
        ("none", "=x"),
        ("1.1", "1.10", "2"),
        ("0", "1,0", "1,1"),
        ("01", "02"),
        ("1e1", "2"),
        ("1-11", "11-1", "1.2.10"),
        ("10%", "10%", "20%", "20%"),
        ("Vero", "HeLa", "1"),
        ("AA", "Aa", "aa"),
        ("ND", "HFD"),
        ("-", "+", "++"),
        ("ALL", "AML", "other"),
    ],
)
def test_other_labels_stay_as_written(cells):
    assert labels(cells) == cells


@pytest.mark.parametrize(
    "cells",
    [("cell death", other) for other in ("Cell death", "cell_death", "cell death.", "CELL DEATH")]
    + [("B", "<i>B</i>"), ("T cell", "t cell"), ("Th-1", "Th1")],
)
def test_spellings_without_a_meaning_are_one_phenotype(cells):
    with pytest.warns(ClassifierWarning, match="read as one phenotype"):
        assert labels(cells) == (cells[0], cells[0])


@pytest.mark.parametrize("cells", [("01", "1"), ("1", "1,0")])
def test_spellings_of_a_number_are_different_clusters(cells):
    with pytest.warns(ClassifierWarning, match="are different phenotypes"):
        assert labels(cells) == cells


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["a", None], "row 1 has no label in column 'fate'"),
        (["a", "NA"], "'NA' marks an unknown value"),
        (["a", "[Not Available]"], "marks an unknown value"),
        (["a", "Unknown"], "'Unknown' marks an unknown value.*rename it"),
        (["a", "unassigned"], "'unassigned' marks an unknown value"),
        (["a", "b", "ND"], "'ND' marks an unknown value"),
        ([0, 1, 99], "'99' may stand for no label"),
        (["Th1", "TH1"], "'TH1' may or may not be the same as 'Th1'"),
        (["B", "b"], "'b' may or may not be the same as 'B'"),
        (["T cell", "T cells"], "'T cells' may or may not be the same"),
        (["a", "#REF!"], "is a spreadsheet's error"),
        ([1, 0.25], "row 1: '0.25' is a continuous value: discretise the labels"),
        ([f"{n}.5" for n in range(30)], "is a continuous value"),
    ],
)
def test_wrong_labels(cells, message):
    with pytest.raises(ClassifierError, match=message):
        labels(cells)


@pytest.mark.parametrize(
    "beside",
    [
        list("xyz"),
        np.array(list("xyz")),
        pd.Categorical(list("xyz")),
        pd.Series(list("xyz")),
        pd.Series(list("zwxy"), index=list("rspq")),
        pd.DataFrame({"type": list("xyz")}, index=list("pqr")),
        {"r": "z", "q": "y", "p": "x"},
    ],
)
def test_labels_beside_a_frame_or_its_file(save, beside):
    for source in FRAME, save(FRAME.to_csv()):
        table = read_table(source, beside)
        assert (table.labels, table.components.names) == (("x", "y", "z"), ("A", "B"))


def test_a_series_follows_shuffled_rows_and_its_own_column_is_no_marker():
    frame = pd.DataFrame({"A": [0, 1, 1], "type": list("xyy")})
    table = read_table(frame.iloc[::-1], frame["type"])
    assert (table.labels, table.components.names) == (("y", "y", "x"), ("A",))
    with pytest.warns(ClassifierWarning, match="'type' is not read as a marker"):
        assert read_table(frame, frame["type"].to_numpy()).components.names == ("A",)


@pytest.mark.parametrize(
    ("frame", "beside", "message"),
    [
        (FRAME, ["x", "y"], "2 labels for 3 rows"),
        (FRAME, pd.Series(list("xyz"), index=list("pqs")), "does not match"),
        (FRAME.set_axis([0, 2, 5]), pd.Series(list("xyz")), "does not match"),
        (FRAME, np.zeros((3, 2)), "one value for each row"),
        (FRAME, set("xyz"), "one value for each row"),
        (FRAME, ["x", None, "z"], "row q has no label"),
        (FRAME.reset_index(drop=True), None, "no names to take as labels"),
    ],
)
def test_labels_that_do_not_fit(frame, beside, message):
    with pytest.raises(ClassifierError, match=message):
        read_table(frame, beside)


def test_row_names_as_labels(save):
    frame = FRAME.set_axis(list("BTT"))
    for source in frame, frame.rename_axis("type"):
        for read in read_table(source, None), read_table(save(source.to_csv()), None):
            assert (read.labels, read.components.names) == (("B", "T", "T"), ("A", "B"))
    assert read_table(frame.rename_axis("type"), "type").labels == ("B", "T", "T")


@pytest.mark.parametrize(
    ("content", "label"),
    [
        ("sample,A\np1,0\np2,1\n", "sample"),
        ("CD44,A\nlow,0\nhigh,1\n", "CD44"),
        (",A,cell_type\np1,0,B\np2,1,T\np3,1,T\n", "cell_type"),
    ],
)
def test_a_forgotten_label_is_refused(save, content, label):
    with pytest.raises(ClassifierError, match=f"'{label}'.*label"):
        read_table(save(content), None)
    assert read_table(save(content), label).components.names == ("A",)
