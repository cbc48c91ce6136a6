"""Given states with a column of labels, and with ranges in their cells."""

import numpy as np
import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder

MODEL = {"A": "A", "B": "B"}


def states(labels, header="fate"):
    return pd.DataFrame({"A": [0, 0, 1, 1], "B": [0, 1, 0, 1], header: labels})


def decoded(given, column="fate", **options):
    (classifier,) = cc.classify(MODEL, column, on=given, **options)
    return classifier.table().to_numpy(dtype=object).tolist()


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        ([0, "0", 1.0, "TRUE"], [0, 1]),
        (["0", "0", "1", "1"], ["0", "1"]),
        ([np.False_, False, np.True_, 1], [False, True]),
        (["1.1", "1.1", "1.10", " 1.10"], ["1.1", "1.10"]),
    ],
)
def test_one_label_may_have_several_spellings(labels, names):
    rows = [{"A": n // 2, "B": n % 2, "fate": label} for n, label in enumerate(labels)]
    assert repr(decoded(rows)) == repr([[0, names[0]], [1, names[1]]])


@pytest.mark.parametrize("mark", ["NA", "?", "n/a", "", None, np.nan, pd.NA])
def test_an_unknown_label_is_no_phenotype(mark, tmp_path):
    frame = states(["x", mark, "y", "y"])
    frame.to_csv(path := tmp_path / "states.csv", index=False)
    for given in (frame, frame.to_dict("records"), path):
        with pytest.raises(cc.ClassifierError, match=r"state 2 .*has no label"):
            decoded(given)
        assert decoded(given, others="ignore") == [[0, "x"], [1, "y"]]


def test_labels_that_look_alike_are_refused():
    with pytest.raises(cc.ClassifierError, match="'TH1' may or may not be the same as 'Th1'"):
        decoded(states(["Th1", "Th1", "TH1", "TH1"]))


def test_the_labels_may_be_the_index_or_have_a_padded_header():
    for given in (states(list("xxyy")).set_index("fate"), states(list("xxyy"), "fate ")):
        assert decoded(given) == [[0, "x"], [1, "y"]]


def test_a_lone_readout_may_be_the_column():
    assert decoded(states(list("xxyy")), ["fate"]) == [[0, "x"], [1, "y"]]


def test_the_labels_of_anndata_are_in_obs():
    anndata = pytest.importorskip("anndata")
    frame = states(pd.Categorical(list("xxyy"))).rename(index=str)
    cells = anndata.AnnData(frame[["A", "B"]].astype(float), obs=frame[["fate"]])
    assert decoded(cells) == [[0, "x"], [1, "y"]]


@pytest.mark.parametrize(
    ("column", "advice"), [("Fate", "did you mean 'fate'"), ("kind", "other columns are 'fate'")]
)
def test_a_mistyped_column_is_named(column, advice):
    with pytest.raises(cc.ClassifierError, match=f"'{column}' is no component.*{advice}"):
        decoded(states(list("xxyy")), column)


def test_a_missing_file_is_called_so():
    with pytest.raises(cc.ClassifierError, match=r"^(?!on must).*absent\.csv"):
        decoded("absent.csv")


def test_a_table_of_ranges_reads_back(tmp_path):
    clock = {"signal": "signal", "A": "signal & !A"}
    asked = {"on": "attractors", "readings": "range"}
    table = cc.check(clock, ["A"], ["signal", "A"], **asked).classifier.table()
    assert list(table["A"]) == ["off", "oscillating"]
    table.to_csv(path := tmp_path / "ranges.csv", index=False)
    for given in (table, table.to_dict("records"), path):
        verdict = cc.check(clock, "phenotype", ["signal", "A"], on=given, readings="range")
        assert verdict.classifier.table().equals(table)


def test_the_range_of_a_multivalued_component_must_name_its_levels():
    builder = NetworkBuilder()
    builder.declare("X", max_level=2)
    model = cc.Model(builder.build())
    found = cc.classify(model, on=[{"X": "{0, 1}"}, {"X": "1|2"}], readings="range")
    assert list(found[0].table()["X"]) == ["0|1", "1|2"]
    with pytest.raises(cc.ClassifierError, match="which levels X takes"):
        cc.classify(model, on=[{"X": "oscillating"}], readings="range")


@pytest.mark.parametrize("mark", [None, "NA", np.nan, "-"])
def test_an_unknown_value_does_not_oscillate(mark):
    rows = [{"A": mark, "B": 0}, {"A": 1, "B": 0}]
    asked = {"readings": "range", "include": ["A", "B"]}
    for given in (rows, pd.DataFrame(rows)):
        with pytest.raises(cc.ClassifierError, match=r"state 1 has no value for A.*oscillating"):
            cc.classify(MODEL, on=given, **asked)
    (found,) = cc.classify(MODEL, on=[rows[0] | {"A": "*"}, rows[1]], **asked)
    assert set(found.table()["A"]) == {"oscillating", "on"}


@pytest.mark.parametrize("readings", ["snapshot", "range"])
@pytest.mark.parametrize("phenotypes", [["B"], "A & B", {"up": "B", "down": "!B"}])
def test_the_phenotypes_need_their_columns(phenotypes, readings):
    with (
        pytest.warns(cc.ClassifierWarning, match="no column for B"),
        pytest.raises(cc.ClassifierError, match="the phenotypes depend on B"),
    ):
        cc.classify(MODEL, phenotypes, on=pd.DataFrame({"A": [0, 1]}), readings=readings)


def test_the_labels_of_a_file_are_text(tmp_path):
    states(["1,0", "1,0", "1,1", "1,1"]).to_csv(path := tmp_path / "states.csv", index=False)
    assert decoded(path) == [[0, "1,0"], [1, "1,1"]]
