"""DataFrames as tables: values, levels and the choice of columns."""

import numpy as np
import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.readers.tables.source import read_table


def marker(cells):
    """Read the cells as a column X, each twice so that they do not look like ids."""
    column = pd.Series(cells).repeat(2).reset_index(drop=True)
    table = read_table(pd.DataFrame({"X": column, "fate": "a"}), "fate")
    return table.components[0], table.levels[::2, 0].tolist()


def test_frame_becomes_table():
    frame = pd.DataFrame({"A": [0, 1, 1], "fate": ["x", "y", "x"], "B": [2, None, 0]}, list("pqr"))
    before = frame.copy()
    table = read_table(frame, "fate")
    assert list(table.components) == [Component("A", 1), Component("B", 2)]
    assert table.levels.dtype == np.int8
    assert table.levels.tolist() == [[0, 2], [1, UNKNOWN], [1, 0]]
    assert table.labels == ("x", "y", "x")
    assert table.row_names == ("row p", "row q", "row r")
    assert frame.equals(before)


@pytest.mark.parametrize(
    "cells",
    [
        [0.0, 1.0, np.nan],
        [False, True, None],
        pd.array([0, 1, None], dtype="Int64"),
        pd.array([False, True, None], dtype="boolean"),
        pd.array(["0", "1", None], dtype="string"),
        pd.Categorical([0, 1, None]),
        pd.arrays.SparseArray([0, 1, np.nan]),
        ["FALSE", "TRUE", "NA"],
        ["FALSCH", "WAHR", "#NV"],
        ["faux", "VRAI", "n/a"],
        ["no", "Yes", "?"],
        ["0,0", "1,0", "*"],
        ["0.000", "1.000", "NaN"],
        [" 0\xa0", '="1"', "None"],
        ["\N{FULLWIDTH DIGIT ZERO}", "1.00E+00", " "],
        [0, "true", pd.NA],
    ],
)
def test_spellings_of_off_on_and_unknown(cells):
    assert marker(cells) == (Component("X", 1), [0, 1, UNKNOWN])


@pytest.mark.parametrize(("cells", "top"), [([0, 0], 1), ([1, 3], 3), (list(range(16)), 15)])
def test_small_integers_are_their_own_levels(cells, top):
    assert marker(cells) == (Component("X", top), cells)


@pytest.mark.parametrize(
    ("cells", "names", "levels"),
    [
        ([1, -1, 0], (-1, 0, 1), [2, 0, 1]),
        (["1", "\N{MINUS SIGN}1"], (-1, 1), [1, 0]),
        ([-1], (-1, 0), [0]),
        (["High", "low", "medium", "HIGH"], ("low", "medium", "High"), [2, 0, 1, 2]),
        (["++", "\N{EN DASH}", "+", ""], ("-", "+", "++"), [2, 0, 1, UNKNOWN]),
        (["severe", "none", "mild"], ("none", "mild", "severe"), [2, 0, 1]),
        (["yes", "no", "partial"], ("no", "partial", "yes"), [2, 0, 1]),
        (["stage 10", "stage 2"], ("stage 2", "stage 10"), [1, 0]),
        (["high"], ("low", "high"), [1]),
        (["None", "Mild", "Severe"], ("None", "Mild", "Severe"), [0, 1, 2]),
        (["Responder", "stable", "responder"], ("Responder", "stable"), [0, 1, 0]),
        (["mutant"], ("not mutant", "mutant"), [1]),
    ],
)
def test_other_values_become_named_levels(cells, names, levels):
    assert marker(cells) == (Component("X", len(names) - 1, level_names=names), levels)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([0, 0.37], "column 'X', row 2: '0.37' is a continuous value: discretise"),
        (["0", "2,5"], "'2,5' is a continuous value"),
        ([0, np.inf], "'inf' is a continuous value"),
        (["10%", "20%"], "row 0: '10%' is a measurement.*discretise"),
        ([3, 1500], "row 2: '1500' looks like a count.*discretise"),
        (list(range(30)), "'29' looks like a count"),
        (["5", "1,000"], "'1,000' may be thousands or a decimal"),
        ([0, 1, "l"], "row 4: 'l' does not go with '0' in row 0"),
        (["low", "high", 1], "row 4: '1' does not go with 'low'"),
        (["wt", "mut", "-"], "'-' may be a level or an unknown value"),
        ([f"t{n}" for n in range(30)], "more than 20 different texts"),
        (pd.to_datetime(["2024-01-02"]), "row 0: '2024-01-02.*' is a date"),
        (["01/02/2024"], "is a date"),
        ([0, "#DIV/0!"], "is a spreadsheet's error"),
        ([[0], [1]], "column 'X' holds lists"),
    ],
)
def test_values_that_are_no_levels(cells, message):
    with pytest.raises(ClassifierError, match=message):
        marker(cells)


def test_ages_in_a_small_table_are_counts():
    with pytest.raises(ClassifierError, match="'age', row 2: '61' looks like a count"):
        read_table(pd.DataFrame({"age": [34, 57, 61, 45], "fate": list("aabb")}), "fate")


@pytest.fixture
def messy():
    return pd.DataFrame({"ERK": [0, 1], "dose": [0.1, 0.2], "p53": [1, 1], "fate": ["a", "b"]})


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"ignore": ["dose"]}, ("ERK", "p53")),
        ({"ignore": "dose"}, ("ERK", "p53")),
        ({"only": ["p53", "ERK", "fate"]}, ("ERK", "p53")),
        ({"only": iter(["dose", "p53"]), "ignore": {"dose", "fate"}}, ("p53",)),
    ],
)
def test_columns_left_out_are_not_judged(messy, options, names):
    assert read_table(messy, "fate", **options).components.names == names


@pytest.mark.parametrize(
    ("label", "options", "message"),
    [
        ("Fate", {}, "no column 'Fate'; did you mean 'fate'"),
        ("outcome", {}, "the columns are 'ERK', 'dose', 'p53', 'fate'"),
        ("fate", {"ignore": ["doze"]}, "did you mean 'dose'"),
        ("fate", {"only": ["erk"]}, "did you mean 'ERK'"),
        ("fate", {"only": []}, "no column is left"),
    ],
)
def test_wrong_names(messy, label, options, message):
    with pytest.raises(ClassifierError, match=message):
        read_table(messy, label, **options)


def test_column_names_stay_text():
    frame = pd.DataFrame([[0, 1, 0, 1, 0, 1]], columns=["<b>", "=x", "a_b%", 7, 8, 0])
    assert read_table(frame, 0, ignore=[8]).components.names == ("<b>", "=x", "a_b%", "7")


@pytest.mark.parametrize("columns", [[1, "1", "fate"], ["fate", "fate", "A"]])
def test_duplicate_names(columns):
    with pytest.raises(ClassifierError, match="columns 1 and 2 are both named"):
        read_table(pd.DataFrame([[0, 1, 1]], columns=columns), "fate")


def test_empty_rows_are_skipped_and_a_repeated_index_is_told_apart():
    frame = pd.DataFrame({"A": [0, None, 1], "fate": ["a", None, "b"]}, index=[0, 1, 0])
    assert read_table(frame, "fate").row_names == ("row 0 at position 0", "row 0 at position 2")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([[0, 1]], "not a list"),
        (pd.DataFrame(columns=["A", "fate"]), "no rows"),
        (pd.DataFrame(np.zeros((1, 25_001))), "limit of 25,000 columns"),
        (pd.DataFrame(np.zeros((10_001, 1_000), dtype=np.int8)), "limit of 10,000,000 cells"),
    ],
)
def test_what_is_no_table(source, message):
    with pytest.raises(ClassifierError, match=message):
        read_table(source, "fate")
