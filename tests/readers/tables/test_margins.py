"""Rows and columns that sum up the others."""

import numpy as np
import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.tables.plain import read_cells
from colomoto_classifier.readers.tables.source import read_table

TYPES = pd.DataFrame({"A": [1, 1, 0], "B": [0, 1, 1]}, index=["x", "y", "z"])


def with_row(name, values, frame=TYPES):
    return pd.concat([frame, pd.DataFrame([values], [name], frame.columns)])


@pytest.mark.parametrize(
    ("name", "values", "statistic"),
    [("All", [1, 1], "maximum"), ("Gesamt", [2, 2], "sum"), ("whatever", [2, 2], "sum")],
)
def test_a_last_row_that_sums_up_is_pointed_out(name, values, statistic):
    frame = with_row(name, values)
    for source, label in (frame, None), (frame.reset_index(), "index"):
        with pytest.warns(ClassifierWarning, match=f"it is the {statistic} of the rows above"):
            assert read_table(source, label).labels[-1] == name


@pytest.mark.parametrize(("name", "values"), [("Total", [2, 2]), ("All", [0.67, 0.67])])
def test_word_and_values_together_are_refused(save, name, values):
    path = save(with_row(name, values).to_csv())
    for read in read_cells, lambda path: read_table(path, None):
        with pytest.raises(ClassifierError, match="row 5 looks like a summary"):
            read(path)


def test_the_values_decide():
    assert len(read_table(with_row("ALL", [1, 0]), None).labels) == 4
    assert len(read_table(with_row("double positive", [1, 1]), None).labels) == 4
    with pytest.warns(ClassifierWarning, match=r"\('Total'\) is read as a sample; if"):
        read_table(with_row("Total", [1, 0]), None)
    wide = pd.DataFrame(np.eye(8, dtype=int), index=list("abcdefgh"))
    with pytest.warns(ClassifierWarning, match="rows above"):
        read_table(with_row("tissue", [1] * 8, wide), None)


def test_the_margins_of_a_pivot_table():
    long = TYPES.stack().rename("level").rename_axis(["type", "marker"]).reset_index()
    frame = long.pivot_table("level", "type", "marker", aggfunc="sum", margins=True)
    with pytest.warns(ClassifierWarning) as caught:
        read_table(frame, None)
    row, column = (str(warning.message) for warning in caught)
    assert "sum of the rows above" in row
    assert "column 'All' is read as a marker, but it is the sum" in column


def test_the_maximum_of_words():
    with pytest.warns(ClassifierWarning, match="maximum"):
        read_table(with_row("All", [1, 1]).replace({0: "-", 1: "+"}), None)
