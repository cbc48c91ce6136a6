import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.given.new_rows import read_new_rows
from colomoto_classifier.readers.given.states import read_readings
from colomoto_classifier.readers.tables.source import read_table


def rows(labels, **columns):
    return pd.DataFrame({"A": "high", "fate": labels, **columns})


@pytest.mark.parametrize(
    ("first", "new", "read"),
    [
        (["1", "2", "other"], [2, 1], ["2", "1"]),
        ([0, 1], ["1.0", "FALSE"], [1, 0]),
        (["1,0", "1,1", "2"], ["1,0", "1,0"], ["1,0", "1,0"]),
        (["yes", "no"], ["No", "No"], ["no", "no"]),
    ],
)
def test_labels_equal_those_of_the_first_table(tmp_path, first, new, read):
    table = read_table(rows(first), "fate")
    rows(new).to_csv(path := tmp_path / "new.csv.gz")
    for source in rows(new), path:
        frame, labels = read_new_rows(table, source)
        assert (labels, list(frame.columns), len(frame)) == (read, ["A"], 2)


def test_a_new_phenotype_is_pointed_out():
    with pytest.warns(ClassifierWarning, match="never predicted: 'x'"):
        assert read_new_rows(read_table(rows([1, 2]), "fate"), rows(["1", "x"])).labels == [1, "x"]


def test_labels_are_where_they_were():
    frame = rows(["a", "b"], w=[1, 3]).set_index("fate").rename_axis(None)
    readings, labels = read_new_rows(read_table(frame, None, weights="w"), frame[::-1])
    assert (labels, list(readings.columns)) == (["b", "a"], ["A"])
    table = read_table(frame, ["p", "q"])
    assert read_new_rows(table, frame, ["q", "q"]).labels == ["q", "q"]
    with pytest.raises(ClassifierError, match="label="):
        read_new_rows(table, frame)


def test_new_rows_may_spell_a_level_differently():
    table = read_table(rows(["a", "b"], A=["lo", "high"], B=["N", "Y"], C=[0, 1]), "fate")
    new = pd.DataFrame({"A": ["hi", "Low"], "B": ["yes", "no"], "C": ["hi", "not detected"]})
    assert read_readings(table.components, range(3), new, from_table=True) == [
        dict.fromkeys(range(3), 0b10),
        dict.fromkeys(range(3), 0b01),
    ]


def test_signs_in_new_rows_of_a_table_of_words():
    table = read_table(rows(["a", "b"], A=["neg", "pos"]), "fate")
    assert read_readings(table.components, [0], [{"A": "-"}, {"A": "+"}]) == [{0: 0b01}, {0: 0b10}]
