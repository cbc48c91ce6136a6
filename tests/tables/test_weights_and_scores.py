"""Weighted rows against plain enumeration, and answers tested on new rows."""

import json
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import accuracy_score, balanced_accuracy_score, confusion_matrix

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests.noisy_tables import WEIGHTINGS, NoisyTable

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")


@pytest.mark.parametrize("weighting", WEIGHTINGS[1:])
def test_weighted_sets_and_checks(weighting):
    sizes = set()
    for seed in range(16):
        table = NoisyTable(seed)
        option, weights = table.weights(weighting)
        table.row_weights = weights
        share = table.random.choice([0.125, 0.2, 0.25, 0.4])
        options = {"max_errors": share, "weights": option}
        budget = Fraction(str(share)) * sum(weights)
        found = cc.classify_table(table.frame, "type", max_size=[None, 3][seed % 4 > 1], **options)
        expected = table.minimal_sets(budget, max_size=[None, 3][seed % 4 > 1])
        assert [one.components for one in found] == expected, seed
        assert [one.errors for one in found] == [float(table.errors(s)) for s in expected]
        verdict = cc.check_table(table.frame, "type", ["A"], **options)
        assert verdict.errors == float(table.errors(("A",)))
        assert bool(verdict) == (table.errors(("A",)) <= budget)
        sizes.update(map(len, expected))
    assert sizes >= {1, 2, 3}


def test_weights_too_fine_for_floats_are_compared_exactly():
    frame = pd.DataFrame({"A": [0, 0, 1, 1], "B": [0, 1, 1, 0], "type": list("xyyx")})
    frame = pd.concat([frame, frame.assign(type=list("yxxy"))], ignore_index=True)
    for last, expected in [(1e-30, []), (0, [("B",)])]:
        options = {"weights": [9, 9, 9, 9, 1, 1, 1, last], "max_errors": 3, "include": "B"}
        assert [c.components for c in cc.classify_table(frame, "type", **options)] == expected


def cells(seed, count=400, columns=40):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.integers(0, 2, (count, columns))).add_prefix("g")
    kinds = np.where(frame.g1 & frame.g2 & frame.g3, "rare", np.where(frame.g1, "T", "B"))
    return frame.assign(type=np.where(rng.random(count) < 0.1, "B", kinds))


def test_a_wide_table_is_searched_by_matrices_with_the_same_answer():
    frame = cells(0)
    found = cc.classify_table(frame, "type", max_errors=0.2, weights="balanced", max_size=3)
    narrow = cc.classify_table(
        frame, "type", max_errors=0.2, weights="balanced", include=["g0", "g1", "g2", "g3"]
    )
    assert list(found) == list(narrow) != []
    share = found[0].errors / len(frame)
    assert f"gets {100 * share:.3g}% of the weight wrong" in repr(found)
    assert 1 - share == pytest.approx(
        balanced_accuracy_score(frame.type, list(found[0].predict(frame)))
    )


def test_scores_and_confusion_agree_with_scikit_learn():
    old, new = cells(0), cells(1)
    found = cc.classify_table(old, "type", max_errors=0.1, max_size=3)
    assert "those of the given rows" in repr(found)
    predicted = list(found[0].predict(new))
    assert found[0].score(new) == accuracy_score(new.type, predicted) < 1
    assert found[0].score(new.drop(columns="type"), label=new.type) == found[0].score(new)
    assert (found[0].confusion(new).to_numpy() == confusion_matrix(new.type, predicted)).all()
    assert found[0].confusion(old).equals(found[0].confusion())


def test_a_new_row_without_a_prediction_is_wrong():
    old = pd.DataFrame({"A": [0, 1, 1], "B": [0, 0, 1], "type": list("xyz")})
    new = pd.DataFrame({"A": [0, 0, None, 1], "B": [0, 1, 0, 1], "type": list("xxyw")})
    (panel,) = cc.classify_table(old, "type")
    assert panel.score(new) == 0.25
    counts = panel.confusion(new)
    assert counts.loc["x", cc.NoPrediction.UNOBSERVED] == counts.loc["w", "z"] == 1
    assert counts.loc["y", cc.NoPrediction.UNDECIDED] == 1
    assert panel.score(old.assign(B=None)) == 1 / 3
    with pytest.raises(cc.ClassifierError, match="rows of a table"):
        cc.classify({"A": "A"}, "A")[0].score(new)


def test_a_panel_that_is_not_enough_has_a_confusion_and_a_score():
    frame = cells(0)
    verdict = pickle.loads(pickle.dumps(cc.check_table(frame, "type", ["g1"])))
    counts = verdict.confusion()
    assert not verdict
    assert len(frame) - np.trace(counts) == verdict.errors
    assert counts["rare"].sum() == 0
    assert verdict.score(frame) == np.trace(counts) / len(frame)


def test_the_least_budget_under_weights_is_a_share_that_works():
    frame, options = cells(0), {"weights": "balanced", "max_size": 1}
    least = cc.classify_table(frame, "type", max_errors=0.01, **options).least_errors
    assert cc.classify_table(frame, "type", max_errors=least, **options)
    assert not cc.classify_table(frame, "type", max_errors=least - 0.001, **options)


def test_labels_beside_the_table_and_as_row_names():
    frame = cells(0, 60, 5)
    markers, options = frame.drop(columns="type"), {"max_errors": 0.2}
    expected = cc.classify_table(frame, "type", **options), cc.plan(frame, "type", **options).errors
    for table, label in [(markers, frame.type.to_numpy()), (frame.set_index("type"), None)]:
        assert list(cc.classify_table(table, label, **options)) == list(expected[0])
        assert cc.plan(table, label, **options).errors == expected[1]
        assert cc.check_table(table, label, expected[0][0].components, **options)


def test_the_command_line(tmp_path, capsys):
    old, new = cells(0, 200, 5), cells(1, 200, 5)
    old.to_csv(tmp_path / "old.csv.gz", index=False)
    new.to_csv(tmp_path / "new.csv", index=False)
    options = {"max_errors": 0.2, "weights": "balanced"}
    flags = [
        "--label",
        "type",
        "--max-errors",
        "0.2",
        "--weights",
        "balanced",
        "--format",
        "json",
        "--score",
    ]

    def run(command, *more):
        main([command, str(tmp_path / "old.csv.gz"), *flags, str(tmp_path / "new.csv"), *more])
        return json.loads(capsys.readouterr().out)

    first, plan = cc.classify_table(old, "type", **options)[0], cc.plan(old, "type", **options)
    assert run("table")[0]["score"] == first.score(new)
    assert run("plan").items() >= {"errors": plan.errors, "score": plan.score(new)}.items()
    verdict = run("check-table", "--components", "g1,g2", "--confusion", "--additions")
    assert sum(verdict["confusion"]["rare"].values()) == (new.type == "rare").sum()
    assert verdict["enough"] or ["g3"] in verdict["additions"]


def test_a_plan_has_a_confusion_and_guessing_beside_it():
    cells = pd.DataFrame({"A": [0, 0, 0, 0, 1, 1, 1], "type": list("xxxyyyy")})
    steps = cc.plan(cells, "type", max_errors=1)
    assert steps.confusion(cells).to_numpy().tolist() == [[3, 0], [1, 3]]
    assert "Guessing the commonest phenotype gets 3 wrong" in repr(steps)


def test_a_check_says_when_guessing_is_within_the_budget():
    cells = pd.DataFrame({"A": [0, 0, 0, 1, 1], "type": list("xxxyy")})
    with pytest.warns(cc.ClassifierWarning, match="commonest phenotype is within the budget"):
        assert cc.check_table(cells, "type", "A", max_errors=2)
