import random
from itertools import product

import numpy as np
import pandas as pd
import pytest

import colomoto_classifier as cc
from tests.brute_force import minimal_sets, polynomial_value, rule_value


@pytest.mark.filterwarnings("ignore:the phenotype is constant")
@pytest.mark.parametrize("options", [{}, {"tolerate": 1}, {"one_to_one": True}, {"max_size": 2}])
def test_tables_with_unknown_values(options):
    names, solved = list("ABCDEF"), 0
    for seed in range(50):
        rng = random.Random(seed)
        rows = [
            [None if rng.random() < 0.08 else rng.randint(0, 1 + (name in "AB")) for name in names]
            for _ in range(rng.randint(4, 7))
        ]
        labels = [rng.choice(["sick", "well", "gone"][: 2 + seed % 2]) for _ in rows]
        tops = [max(1, *(value or 0 for value in column)) for column in zip(*rows, strict=True)]
        labelled = [
            (state, label)
            for row, label in zip(rows, labels, strict=True)
            for state in product(
                *(range(top + 1) if v is None else [v] for v, top in zip(row, tops, strict=True))
            )
        ]
        frame = pd.DataFrame(rows, columns=names).assign(fate=labels)

        found = cc.classify_table(frame, "fate", include=names, **options)

        assert [c.components for c in found] == minimal_sets(names, labelled, **options), seed
        solved += bool(found)
        for classifier, (state, label) in product(found[:2], labelled):
            levels = dict(zip(names, state, strict=True))
            assert [n for n, r in classifier.rules.items() if rule_value(r, levels)] == [label]
            assert polynomial_value(classifier.polynomials[label], levels) == 1
        for classifier in found[:1]:
            assert classifier.predict(frame).tolist() == labels
    assert solved >= 3


def test_a_long_table_gives_the_planted_set():
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (3000, 60))).add_prefix("g")
    frame["fate"] = frame.g3 ^ (frame.g20 & frame.g41)
    (classifier,) = cc.classify_table(frame, "fate", max_size=3)
    assert str(classifier.polynomial) == "g3 + g20*g41"


def test_samples_that_cannot_be_told_apart_are_named_by_row(tmp_path):
    path = tmp_path / "samples.csv"
    path.write_text("sample,A,B,fate\np1,0,1,sick\np2,1,1,well\np3,1,,sick\n")
    found = cc.classify_table(path, "fate")
    assert found.count() == 0
    assert "row 3 (p2) and row 4 (p3)" in repr(found)
    assert found.witness == ({"A": 1, "B": 1}, {"A": 1, "B": None})


def test_named_levels_appear_in_rules_and_are_read_back():
    frame = pd.DataFrame({"size": ["low", "high", "low", "high"], "fate": [0, 1, 0, 1]})
    (classifier,) = cc.classify_table(frame, "fate")
    assert classifier.rule == "size == high"
    assert classifier.predict({"size": "low"}) == 0
    assert classifier.table()["size"].tolist() == ["low", "high"]


def test_levels_that_differ_only_in_case_are_told_apart():
    frame = pd.DataFrame({"gene": ["AA", "Aa", "AA", "Aa"], "fate": [0, 1, 0, 1]})
    (classifier,) = cc.classify_table(frame, "fate")
    assert classifier.predict(frame).tolist() == [0, 1, 0, 1]
    with pytest.raises(cc.ClassifierError, match="'aa' is no level of gene"):
        classifier.predict({"gene": "aa"})
