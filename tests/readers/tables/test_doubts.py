"""Rows that may be no samples, and columns that may be no markers."""

import numpy as np
import pandas as pd
import pytest

from colomoto_classifier.cli import main
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.given.tables import read_cells
from colomoto_classifier.readers.tables.source import read_table

TYPES = pd.DataFrame({"A": [1, 1, 0, 0], "B": [0, 1, 1, 0], "C": [0, 1, 1, 1]}, index=list("wxyz"))


def with_row(name, values, place=4, frame=TYPES):
    row = pd.DataFrame([values], [name], frame.columns)
    return pd.concat([frame[:place], row, frame[place:]])


def markers(frame, label=None, **options):
    return read_table(frame, label, **options).components.names


@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize(
    ("name", "statistic"),
    [
        *((name, "sum") for name in ("Total", "Gesamtergebnis", "Somme", "合計", "n", "T total")),
        *((name, "max") for name in ("All", "Max", "any", "all samples")),
        ("Moyenne", "mean"),
        ("All", "mean"),
        ("min", "min"),
        ("Median", "median"),
        ("Count", "count"),
    ],
)
def test_a_named_summary_row_anywhere(save, name, statistic, place):
    frame = with_row(name, TYPES.agg(statistic), place)
    beside = (frame, list("aabba"))
    with_ids = (frame.rename_axis("sample").reset_index().assign(type=list("aabba")), "type")
    for source, label in (frame, None), (save(frame.to_csv()), None), beside, with_ids:
        with pytest.raises(ClassifierError, match=f"looks like a summary \\('{name}'"):
            read_table(source, label)
    with pytest.raises(ClassifierError, match=f"row {place + 2} looks like a summary"):
        read_cells(save(frame.to_csv()))


def test_several_summaries_and_subtotals():
    both = with_row("Max", [1, 1, 1], 5, with_row("Min", [0, 0, 0]))
    subtotals = with_row("Total", [0, 1, 2], 5, with_row("Total", [2, 1, 1], 2))
    for frame in both, subtotals, with_row("wx sum", [2, 1, 1], 2):
        with pytest.raises(ClassifierError, match="looks like a summary"):
            read_table(frame, None)


@pytest.mark.parametrize(
    ("name", "values"),
    [("ALL", [1, 0, 1]), ("B-ALL", [1, 1, 1]), ("triple positive", [1, 1, 1]), ("N", [1, 1, 1])],
)
def test_samples_that_only_resemble_a_summary(name, values):
    assert read_table(with_row(name, values), None).labels[-1] == name


def test_a_repeated_name_is_a_phenotype():
    assert len(read_table(TYPES, ["total", "total", "partial", "partial"]).labels) == 4


def test_the_remedies_for_a_sample():
    with pytest.raises(ClassifierError, match="rename it"):
        read_table(with_row("ALL", [1, 1, 1]), None)
    assert len(read_table(with_row("lymphoblastic", [1, 1, 1]), None).labels) == 5
    wide = pd.DataFrame(np.eye(8, dtype=int), index=list("abcdefgh"))
    for place in 0, len(wide):
        with pytest.raises(ClassifierError, match=r"of the other rows.*move it between them"):
            read_table(with_row("tissue", [1] * 8, place, wide), None)
    assert read_table(with_row("tissue", [1] * 8, 1, wide), None).labels[1] == "tissue"


@pytest.mark.parametrize("place", range(5))
def test_a_row_of_sums_without_a_telling_name(place):
    with_sums = with_row("tissue", TYPES.sum(), place)
    with pytest.raises(ClassifierError, match=r"the sum of the other rows.*list it twice"):
        read_table(with_sums, None)
    assert read_table(with_row("tissue", TYPES.sum(), 0, with_sums), None).labels[0] == "tissue"


def test_the_maximum_of_words():
    with pytest.raises(ClassifierError, match="maximum"):
        read_table(with_row("All", [1, 1, 1]).replace({0: "-", 1: "+"}), None)


@pytest.mark.parametrize("place", [0, 1, 3])
@pytest.mark.parametrize(
    ("name", "statistic"),
    [("Total", "sum"), ("Summe", "max"), ("n_pos", "sum"), ("burden", "sum"), ("any", "max")],
)
def test_a_summary_column_anywhere(name, statistic, place):
    frame = TYPES.copy()
    frame.insert(place, name, TYPES.agg(statistic, axis="columns"))
    frame.loc["v"] = 0
    with pytest.raises(ClassifierError, match=f"'{name}' looks like a summary.*exclude='{name}'"):
        markers(frame)
    assert markers(frame, ignore=name) == ("A", "B", "C")
    assert name in markers(frame, only=frame.columns)
    assert name in markers(frame, markers=[name])


@pytest.mark.parametrize("name", ["CD45", "total AKT", "N"])
def test_a_marker_may_be_on_wherever_another_is(name):
    frame = TYPES[["A", "B"]].assign(**{name: TYPES["A"] | TYPES["B"]})
    assert markers(frame) == ("A", "B", name)


def test_the_command_names_its_own_remedy(save, capsys):
    command = ["read-table", str(save(TYPES.assign(Total=1).to_csv()))]
    assert main(command) != 0
    assert "--exclude Total" in capsys.readouterr().err
    assert main([*command, "--exclude", "Total"]) == 0


def test_the_margins_of_a_pivot_table():
    long = TYPES.stack().rename("level").rename_axis(["type", "marker"]).reset_index()
    frame = long.pivot_table("level", "type", "marker", aggfunc="sum", margins=True)
    with pytest.raises(ClassifierError, match="row All looks like a summary"):
        markers(frame)
    with pytest.raises(ClassifierError, match="column 'All' looks like a summary"):
        markers(frame.drop("All"))


@pytest.mark.parametrize(
    "content",
    [
        "fate,A,B\na,0,1\nb,1,0\nSource: lab,,\n",
        "fate,A,B\nLymphoid,,\na,0,1\nb,1,0\n",
        "fate,A\na,0\n* by FACS,\nb,1\n",
        "fate,A,B\na,red,big\nb,red,small\nSource: our lab, unpublished,\n",
    ],
)
def test_footnotes_and_headings(save, content):
    with pytest.raises(ClassifierError, match="looks like a note or a heading"):
        read_table(save(content), "fate")
    assert (
        len(read_table(save(content.replace(",,", ",NA,").replace(",\n", ",NA\n")), "fate").labels)
        == 3
    )


def test_units_among_words():
    frame = pd.DataFrame({"cap": ["form", *"xxbbxb"], "gill": ["hue", *"kknnkn"]})
    frame["fate"] = ["class", *"eepppe"]
    with pytest.raises(ClassifierError, match=r"row 0 may hold units.*move it down"):
        read_table(frame, "fate")
    assert len(read_table(frame[::-1], "fate").labels) == 7


@pytest.mark.parametrize("name", ["Notes", "QC comment", "Bemerkungen", "Remarque"])
def test_a_column_of_notes_is_left_out(name):
    frame = TYPES.assign(**{name: ["ok", "ok", "odd", "odd"]})
    with pytest.warns(ClassifierWarning, match=f"'{name}' is left out as notes"):
        assert markers(frame) == ("A", "B", "C")
    assert markers(frame, only=["A", name]) == ("A", name)


@pytest.mark.parametrize(
    "cells", [["ok", "ok", "ok", "came late and was warm"], ["one", "two", "three", "four"]]
)
def test_free_text_under_another_header(cells):
    frame = TYPES.assign(misc=cells)
    with pytest.raises(ClassifierError, match=r"'misc' may hold.*notes"):
        markers(frame)
    assert markers(frame, ignore="misc") == ("A", "B", "C")


@pytest.mark.parametrize(
    ("name", "cells", "labels"),
    [
        ("X1", list("ppqq"), [0, 0, 1, 1]),
        ("cluster", [3, 3, 5, 5], list("BBTT")),
        ("responder", [True, True, False, False], list("RRNN")),
        ("Y", [0, 0, 1, 1], np.array([0, 0, 1, 1])),
        ("cell_type", ["Th", "Tc", "B", "B"], [True, True, False, False]),
        ("D", [0, 1, 2, 2], pd.Series([0, 0, 1, 1], list("wxyz"), name="D")),
    ],
)
def test_the_source_of_labels_that_come_beside_the_table(name, cells, labels):
    frame = TYPES[["B", "C"]].assign(**{name: cells})
    with pytest.raises(ClassifierError, match=f"'{name}' .*may be their source"):
        markers(frame, labels)
    assert markers(frame, labels, ignore=name) == ("B", "C")
    assert markers(frame, labels, only=frame.columns) == ("B", "C", name)


def test_a_perfect_marker_is_no_copy_of_the_labels():
    frame = pd.DataFrame({"CD19": [1, 1, 0, 0], "pERK": ["lo", "lo", "hi", "hi"]})
    assert markers(frame, list("BBTT")) == ("CD19", "pERK")
    assert markers(frame.assign(hair=[1, 1, 0, 0], y=[1, 1, 0, 0]), "y") == ("CD19", "pERK", "hair")
    with pytest.raises(ClassifierError, match="'type_code' groups the rows"):
        markers(frame.assign(type=list("BBTT"), type_code=[0, 0, 1, 1]), "type")


@pytest.mark.parametrize(
    "content",
    [
        "Marker,T cell,B cell\nCD3,1,0\nLYZ,0,1\n",
        "No,Gene symbol,T,B\n1,ACTB,1,0\n2,LYZ,0,1\n",
        ",T,B\nCD3,+,-\nCD19,-,+\n",
        ",c1,c2\ntype,B,T\nERK,0,1\nAKT,1,0\n",
        "what,sample 1,sample 2\nERK,0,1\nAKT,1,0\n",
    ],
)
def test_a_transposed_table_whichever_column_is_the_label(save, content):
    frame = pd.read_csv(path := save(content))
    for label in [None, *(name for name in frame.columns if "Unnamed" not in name)]:
        for source in path, frame, frame.set_index(frame.columns[0]):
            with pytest.raises(ClassifierError, match="transposed"):
                read_table(source, label)


@pytest.mark.parametrize(
    ("content", "label"),
    [
        ("phenotype,T,B\nCD3,1,0\nCD19,0,1\n", "phenotype"),
        ("gene,ERK\nTP53,0\nTP53,0\nKRAS,1\n", "gene"),
        (",IFNG,GZMB\nCD4,1,0\nCD8,1,1\n", None),
        (",A\nwild type,1\nCluster 1,0\n", None),
    ],
)
def test_phenotypes_may_be_named_after_genes(save, content, label):
    assert len(set(read_table(save(content), label).labels)) == 2
