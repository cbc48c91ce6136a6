import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.given.states import read_readings
from colomoto_classifier.readers.given.tables import read_new_rows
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
        readings, labels = read_new_rows(table, source)
        assert (labels, [c.name for c in readings.columns], readings.size) == (read, ["A"], 2)


NEW = pd.DataFrame({"A": [0, 1, 0, 1], "B": [0, 0, 1, 1], "fate": ["rest", "T cell", "B", "dual"]})


@pytest.fixture(scope="module", params=["classifier", "plan"])
def answer(request):
    return cc.plan(NEW, "fate") if request.param == "plan" else cc.classify_table(NEW, "fate")[0]


def test_new_phenotypes(answer):
    with pytest.warns(ClassifierWarning, match="never predicted: 'x'"):
        assert answer.score(NEW.replace("dual", "x")) == 0.75
    with pytest.raises(ClassifierError, match=r"never predicted.*name them alike"):
        answer.score(NEW.assign(fate=range(4)))
    assert answer.score(NEW.replace("T cell", "t_cell")) == 1


@pytest.mark.parametrize(
    ("new", "cause"),
    [
        (NEW.drop(columns="B"), "no column for B"),
        (NEW.rename(columns={"B": "B_PE"}), "is it 'B_PE'"),
        (NEW.replace("T cell", "T cells"), "may or may not be the same"),
        (NEW.replace("dual", "Unknown"), "'Unknown' marks an unknown value"),
        (NEW.assign(A=[0, 1, 0, 99]), "'99' lies apart"),
        (NEW.assign(A=[None, 1, None, 1]), "empty cells"),
        (pd.concat([NEW, pd.DataFrame([[1, 1, "Max"]], [9], NEW.columns)]), "summary"),
        (pd.concat([NEW, pd.DataFrame({"fate": ["* by FACS"]}, [9])]), "note"),
    ],
)
def test_new_rows_are_judged_like_the_first(answer, tmp_path, new, cause):
    new.to_csv(path := tmp_path / "new.csv", index=False)
    for source in new, path:
        for use in answer.score, answer.confusion:
            with pytest.raises(ClassifierError, match=cause):
                use(source)


def test_an_empty_column_says_that_a_member_was_not_measured(answer):
    assert answer.score(NEW.assign(B=None)) == 0


def test_labels_are_where_they_were():
    frame = rows(["a", "b"], w=[1, 3]).set_index("fate").rename_axis(None)
    readings, labels = read_new_rows(read_table(frame, None, weights="w"), frame[::-1])
    assert (labels, [c.name for c in readings.columns]) == (["b", "a"], ["A"])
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


TRAINING = pd.DataFrame(
    {"colour": ["red", "red", "blue", "blue"], "legs": [2, 4, 2, 4], "type": list("abbb")}
)


def test_samples_kept_aside_may_show_new_values():
    (classifier,) = cc.classify_table(TRAINING, "type")
    aside = pd.DataFrame({"colour": ["red", "green", "blue"], "legs": [2, 4, 6]})
    with pytest.warns(cc.ClassifierWarning, match="colour = 'green', legs = 6"):
        assert classifier.predict(aside).tolist() == ["a", *[cc.NoPrediction.UNOBSERVED] * 2]
    with pytest.warns(cc.ClassifierWarning, match="never occur"):
        assert classifier.predict(aside, max_wrong=1).tolist() == ["a", "b", "b"]


@pytest.mark.parametrize("legs", [[2, 4, "many"], [2, 4, 2.5], [20, 40, 2]])
def test_other_kinds_of_value_are_refused(legs):
    (classifier,) = cc.classify_table(TRAINING, "type")
    with pytest.raises(cc.ClassifierError, match="no level of legs"):
        classifier.predict(pd.DataFrame({"colour": "red", "legs": legs}))


@pytest.mark.parametrize("cell", ["failed", "+/-", "red?"])
def test_a_new_word_with_two_meanings_is_refused(cell):
    (classifier,) = cc.classify_table(TRAINING, "type")
    with pytest.raises(cc.ClassifierError, match="empty the cell"):
        classifier.predict(pd.DataFrame({"colour": ["red", "blue", cell], "legs": 2}))


def test_a_new_genotype_is_not_taken_for_another():
    (classifier,) = cc.classify_table(pd.DataFrame({"g": ["AA", "AB"] * 2, "y": [0, 1] * 2}), "y")
    with pytest.warns(ClassifierWarning, match="g = 'Aa'"):
        assert classifier.predict(pd.DataFrame({"g": ["AA", "AB", "Aa"]})).tolist() == [
            0,
            1,
            cc.NoPrediction.UNOBSERVED,
        ]
