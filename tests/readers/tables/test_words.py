"""Words for levels, and cells that have two meanings."""

import re

import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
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
    "cells",
    [
        *(["pos", word] for word in ("Failed", "QNS", "Indeterminate", "fehlgeschlagen", "pos?")),
        *(["wt", "mut", word] for word in ("assay failed", "n.d.", "null", "None")),
        *(["+", "-", word] for word in ("+/-", "\N{PLUS-MINUS SIGN}", "(+)", "+/++", "var", "xyz")),
        *(["low", "high", word] for word in ("hihg", "neg/low", "None", "ask Ann")),
        ["positive", "negative", "equivocal"],
        ["positive", "negatve"],
        ["responder", "other", "resp"],
        ["CDe", "cde"],
        *([0, 1, code] for code in (9, 99, -99, -9, 999, 11)),
        [1, 2, 3, 4, 5, 9],
        [1, 2, 99, 98],
        [0, 99],
    ],
)
def test_a_cell_with_two_meanings_is_refused_until_it_is_emptied(cells):
    *plain, doubtful = cells
    with pytest.raises(ClassifierError, match=re.escape(f"'{doubtful}'")):
        levels(cells * 2)
    if 99 not in plain:
        assert levels([*plain, "NA"] * 2)[-1] == -1


@pytest.mark.parametrize(
    "cells",
    [
        ["no", "chalices", "vesicles"],
        ["AA", "Aa", "aa"],
        ["AaBb", "AABB", "aabb"],
        ["A", "a"],
        ["+/+", "+/-", "-/-"],
        ["WT", "+/-"],
        ["low", "med", "high", "vhigh"],
        ["negative", "weak positive", "positive"],
        ["-", "intermediate", "+"],
        ["none", "Chemo"],
        ["wt", "mut", "KO"],
        ["no", "normal", "deformed"],
        ["passed", "failed"],
        ["normal", "tumour"],
        ["A", "AB"],
        [0, 2, 4, 5, 6, 8],
        [0, 100],
        [0, 24, 48],
        list(range(1, 10)),
    ],
)
def test_real_categories_go_in_as_they_are(cells):
    assert len(set(levels(cells * 4, Y=(["yes", "no"] * 2) * len(cells))) - {-1}) == len(cells)


def test_a_common_word_beside_a_scale_is_a_category():
    assert len(set(levels(["up", "down", "biphasic"] * 10))) == 3
    with pytest.raises(ClassifierError, match="'failed'"):
        levels(["up", "down", "failed"] * 10)


def test_other_markers_show_that_nine_is_a_level():
    assert levels([1, 2, 9], Y=[1, 6, 10]) == [1, 2, 9]


@pytest.mark.parametrize(
    ("cells", "others"),
    [
        (["x", None], {"Y": [0, 1]}),
        (["x", "X", None], {"Y": [0, 1, None]}),
        (["+", ""], {"Y": ["", "+"]}),
        (["+", "++", ""], {"Y": [1, 0, 1]}),
        (["missense", "nonsense", None, None], {}),
        ([1, None], {"Y": [0, 1]}),
        (pd.arrays.SparseArray([1, 2, float("nan")]), {}),
    ],
)
def test_empty_cells_that_may_mean_absent(cells, others):
    with pytest.raises(ClassifierError, match="empty cells but no negative value in X"):
        levels(cells, **others)
    filled = {
        n: [c or "NA" for c in column] if "" in column else column for n, column in others.items()
    }
    assert levels([c if c and c == c else "NA" for c in cells], **filled)[-1] == -1


def test_a_table_that_writes_both_zeros_and_gaps_has_no_ticks():
    assert levels([1, None], Y=[None, 0]) == [1, -1]
    assert levels(["pos", None, "pos"], Y=[None, "neg", "pos"]) == [1, -1, 1]
    frame = pd.DataFrame({"X": [1, None], "Y": [None, 0], "fate": "a"})
    assert read_table(frame, "fate", only="X").levels.tolist() == [[1], [-1]]
