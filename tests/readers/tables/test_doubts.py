"""Words for levels, and the warnings that rest on the rest of the table."""

import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierWarning
from colomoto_classifier.readers.tables.source import read_table


def levels(cells, **others):
    frame = pd.DataFrame({"X": cells, **others, "fate": "a"})
    return read_table(frame, "fate", only=["X", *others]).levels[:, 0].tolist()


@pytest.mark.parametrize(
    "cells",
    [
        ("lo", "Low", "hi", "high"),
        ("L", "low", "H", "High."),
        ("neg", "Negative", "pos", "positive"),
        ("N", "no", "Y", "Yes"),
        ("F", "FALSE", "T", "TRUE"),
        ("mut", "Mutant", "WT", "wild-type"),
    ],
)
def test_abbreviations_are_one_level(cells):
    assert levels(cells) == [0, 0, 1, 1]


@pytest.mark.parametrize("cells", [("-", "neg", "+", "pos"), ("dim", "low", "bright", "high")])
def test_other_synonyms_are_pointed_out(cells):
    with pytest.warns(ClassifierWarning, match="are read as one level"):
        assert levels(cells) == [0, 0, 1, 1]


@pytest.mark.parametrize(
    "phrase", ["[Not Available]", "not_done", "Not tested", "(no data)", "Unknown", "[N/A]", "'--"]
)
def test_phrases_for_a_missing_value(phrase):
    assert levels(["neg", "pos", phrase]) == levels([0, 1, phrase]) == [0, 1, -1]


def test_not_detected_is_a_result():
    assert levels(["Not detected", "Detected"]) == [0, 1]


@pytest.mark.parametrize(
    ("cells", "others", "message"),
    [
        (["pos", "Failed"], {"Y": ["pos", "neg"]}, "'Failed' has no known place"),
        (["yes", "QNS"], {"Y": ["yes", "no"]}, "'QNS' has no known place"),
        (["+", "-", "var"], {}, "'var' has no known place"),
        (["-", "v"], {"Y": ["+", "+"]}, "'v' has no known place"),
        ([0, 1], {"Remarks": ["checked", None]}, "if it holds notes"),
        (["resp", "responder"], {}, "both 'resp' and 'responder'"),
        (["+", "+/-"], {}, r"'\+/-' is read as a level of its own"),
        (["x", None], {"Y": [0, 1]}, "empty cells but no negative value in X,"),
        (["+", ""], {"Y": ["", "+"]}, "empty cells but no negative value in X, Y"),
        ([1, None], {"Y": [0, 1]}, "empty cells"),
        (pd.arrays.SparseArray([1, 2, float("nan")]), {}, "sparse frame"),
    ],
)
def test_evidence_warns(cells, others, message):
    with pytest.warns(ClassifierWarning, match=message):
        levels(cells, **others)


def test_without_evidence_there_is_no_warning():
    assert levels(["normal", "tumour"], Y=["neg", "pos"]) == [0, 1]
    assert levels(["A", "AB"]) == [0, 1]
    assert levels([1, None], Y=[None, 0]) == [1, -1]
