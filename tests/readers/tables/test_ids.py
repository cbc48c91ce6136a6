"""Sample ids."""

import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.tables.source import read_table


def with_first_column(name, cells, **options):
    frame = pd.DataFrame({name: cells, "A": 1, "fate": "a"})
    return read_table(frame, "fate", **options)


@pytest.mark.parametrize("header", ["id", "Sample", "patient_ID", "SampleID", "", "Unnamed: 0"])
def test_ids_by_header(header):
    table = with_first_column(header, ["007", "12"])
    assert table.components.names == ("A",)
    assert table.row_names == ("row 0 (007)", "row 1 (12)")


@pytest.mark.parametrize("header", ["BID", "ID1", "NO", "Cell"])
def test_markers_with_names_like_ids(header):
    assert with_first_column(header, [0, 1]).components.names == (header, "A")


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        (["m1", "m2", "m3"], "its text differs in every row"),
        (["m1", "m2", None, "m4"], "its text differs in every row"),
        ([1, 2, 3], "it numbers the rows"),
        ([2, 0, 3, 1], "it numbers the rows"),
    ],
)
def test_a_guess_warns_and_either_option_settles_it(cells, reason):
    with pytest.warns(ClassifierWarning, match=f"'mouse' is taken as sample ids because {reason}"):
        table = with_first_column("mouse", cells)
    assert table.components.names == ("A",)
    assert table.row_names[0] == f"row 0 ({cells[0]})"
    assert with_first_column("mouse", cells, ignore="mouse").row_names == table.row_names
    assert with_first_column("mouse", cells, only="mouse").components.names == ("mouse",)


@pytest.mark.parametrize(
    "cells",
    [
        [0, 1],
        [1, 2],
        [0, 1, 2],
        ["low", "high", "mid"],
        ["+", "-"],
        ["AA", "Aa", "aa"],
        ["no", "chalices", "vesicles"],
    ],
)
def test_markers_of_tiny_tables_are_kept(cells):
    assert with_first_column("X", cells).components.names == ("X", "A")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Id", [0, 1, 1]),
        ("Index", ["low", "high", "low"]),
        ("mouse", list("abcdee")),
        ("grade", ["G1", "G2", "G3"]),
        ("colour", ["red", "blue"]),
    ],
)
def test_what_may_be_ids_or_a_marker_is_refused_until_an_option_settles_it(header, cells):
    with pytest.raises(ClassifierError, match=f"'{header}' .*sample ids.*exclude=.*include"):
        with_first_column(header, cells)
    assert with_first_column(header, cells, ignore=header).components.names == ("A",)
    assert with_first_column(header, cells, only=[header, "A"]).components.names == (header, "A")


@pytest.mark.parametrize(("header", "names"), [("mouse", "abc"), ("tag", "abcdefghij")])
def test_ids_need_not_come_first(header, names):
    frame = pd.DataFrame({"A": 1, header: [f"no. {name}" for name in names], "fate": "a"})
    with pytest.warns(ClassifierWarning, match="taken as sample ids"):
        assert read_table(frame, "fate").components.names == ("A",)


def test_errors_name_the_sample():
    frame = pd.DataFrame({"id": ["p", "q"], "A": [0, 0.5], "fate": "a"})
    with pytest.raises(ClassifierError, match=r"column 'A', row 1 \(q\): '0.5'"):
        read_table(frame, "fate")


@pytest.mark.parametrize("distinct", [12, 100])
def test_names_are_ids_though_a_few_repeat(distinct):
    names = [f"animal {number}" for number in [*range(distinct), 0]]
    with pytest.warns(ClassifierWarning, match="sample ids because its text differs in most rows"):
        assert with_first_column("animal", names).components.names == ("A",)


@pytest.mark.parametrize("categories", ["nowy", "bny", ["up", "down", "left", "right", "back"]])
def test_unordered_categories_give_no_warning(categories):
    assert with_first_column("colour", [*categories] * 3).components.names == ("colour", "A")


def test_a_stray_word_among_levels_does_not_make_ids():
    with pytest.raises(ClassifierError, match="'Failed' may be a level or an unknown value"):
        with_first_column("ER", ["pos", "neg", "Failed"])
