"""`classify_table` and `check_table` with a budget of errors."""

import json
import pickle
from collections import Counter
from itertools import product

import numpy as np
import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests.brute_force import polynomial_value, rule_value
from tests.noisy_tables import NoisyTable

CELLS = pd.DataFrame(
    {
        "CD19": [1, 1, 1, 0, 0, 0, 0, 1, 0],
        "CD3": [0, 0, 0, 1, 1, 1, 1, 0, 0],
        "type": [*"BBBTTTTT", "NK"],
    },
    index=list("abcdefghi"),
)
ignoring_losses = pytest.mark.filterwarnings(
    "ignore:A phenotype is lost", "ignore:Always answer", "ignore:a tie"
)


@ignoring_losses
@pytest.mark.parametrize(
    "options", [{}, {"max_size": 2}, {"tolerate": 1}, {"tolerate": 1, "max_size": 3}]
)
def test_sets_and_least_budget_against_brute_force(options):
    outcomes = Counter()
    tolerate, max_size = options.get("tolerate", 0), options.get("max_size", 5)
    for seed in range(36):
        table = NoisyTable(seed)
        least = min(table.worst(s, tolerate) for s in table.subsets() if len(s) <= max_size)
        budget = max(0, least + table.random.randint(-2, 2))
        found = cc.classify_table(table.frame, "type", max_errors=budget, **options)
        assert [c.components for c in found] == table.minimal_sets(budget, **options), seed
        assert found.least_errors == (None if found else least), seed
        assert found or f"max_errors={least}." in repr(found)
        rows = {row for pair in table.confused_rows(table.names) for row in pair}
        assert sorted(found.contradictions().index) == sorted(rows)
        outcomes[bool(found)] += 1
    assert min(outcomes[True], outcomes[False]) >= 4


@ignoring_losses
def test_all_that_a_classifier_says_agrees_with_its_errors():
    for seed in range(24):
        table = NoisyTable(seed)
        found = cc.classify_table(table.frame, "type", max_errors=table.errors(("A", "B", "C")) + 1)
        ranked = found.fewest_errors(100)
        assert ranked == sorted(found, key=lambda c: table.errors(c.components))
        for classifier in found[:3]:
            assert classifier.errors == table.errors(classifier.components)
            predicted = classifier.predict(table.frame)
            wrong = classifier.wrong_rows()
            assert wrong.predicted.to_dict() == predicted[predicted != table.frame.type].to_dict()
            assert len(wrong) == classifier.errors
            counts = classifier.confusion().stack()
            assert counts[counts > 0].to_dict() == Counter(
                zip(table.labels, predicted, strict=True)
            )
            assert set(classifier.rules) == set(table.labels)
            for *pattern, name in classifier.table().itertuples(index=False):
                levels = dict(zip(classifier.components, pattern, strict=True))
                assert classifier.predict(levels) == name
                assert [n for n, r in classifier.rules.items() if rule_value(r, levels)] == [name]
                assert polynomial_value(classifier.polynomials[name], levels) == 1


@ignoring_losses
@pytest.mark.parametrize("tolerate", [0, 1])
def test_check_table_against_brute_force(tolerate):
    outcomes = Counter()
    for seed in range(30):
        table = NoisyTable(seed)
        panel = tuple(sorted(table.random.sample(table.names, table.random.randint(1, 4))))
        budget = max(0, table.worst(panel, tolerate) + table.random.randint(-2, 1))

        def is_enough(names, table=table, budget=budget):
            return table.worst(tuple(sorted(names)), tolerate) <= budget

        verdict = cc.check_table(table.frame, "type", panel, max_errors=budget, tolerate=tolerate)

        assert (bool(verdict), verdict.errors) == (is_enough(panel), table.errors(panel))
        pairs = table.confused_rows(panel, tolerate)
        expected = {frozenset(table.labels[row] for row in pair) for pair in pairs}
        assert set(map(frozenset, verdict.confused)) == expected
        if verdict:
            assert verdict.spare == tuple(n for n in panel if is_enough(set(panel) - {n}))
        else:
            others = table.subsets([name for name in table.names if name not in panel])
            mending = [more for more in others if is_enough(panel + more)]
            assert list(verdict.additions) == [m for m in mending if len(m) == len(mending[0])]
        outcomes[bool(verdict), bool(verdict.additions)] += 1
    assert len(outcomes) == 3


def test_contradictions_are_listed_with_the_least_budget():
    found = cc.classify_table(CELLS, "type")
    assert "4 rows contradict each other" in repr(found)
    assert found.least_errors == 1
    assert found.contradictions().reset_index().values.tolist() == [
        *([name, "B", 1, 1, 0] for name in "abc"),
        ["h", "T", 1, 1, 0],
    ]
    assert repr(found.confused).splitlines()[:2] == [
        "1 pair cannot be told apart:",
        "  [T] and [B], as in row h and row a",
    ]


def test_a_budget_that_is_not_proved_least_says_so():
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (60, 300))).add_prefix("g")
    frame.loc[60] = [1 - frame.g0[0], *frame.iloc[0, 1:]]
    found = cc.classify_table(frame, "g0", max_size=3)
    assert found.least_errors is None
    assert "a lower budget may do too" in repr(found)


def test_a_rare_phenotype_that_is_lost_is_named():
    with pytest.warns(cc.ClassifierWarning, match=r"lost whole.*\[NK\] by 2 of the 2"):
        found = cc.classify_table(CELLS, "type", max_errors=2)
    assert "[NK]" in repr(found)
    assert found[0].confusion().values.tolist() == [[3, 0, 0], [0, 0, 1], [1, 0, 4]]
    with pytest.warns(cc.ClassifierWarning, match=r"lost whole.*\[NK\]"):
        assert cc.check_table(CELLS, "type", "CD19", max_errors=2)
    with pytest.warns(cc.ClassifierWarning, match="Always answering the commonest"):
        assert cc.classify_table(CELLS, "type", max_errors=4)[0].components == ()


@pytest.mark.filterwarnings("ignore:a tie")
def test_a_tie_goes_to_the_commoner_phenotype():
    for labels in "abbba", "baaab":
        frame = pd.DataFrame({"A": [0, 0, 1, 1, 2], "type": list(labels)})
        assert cc.classify_table(frame, "type", max_errors=1)[0].predict({"A": 0}) == labels[2]


@pytest.mark.parametrize(("share", "rows"), [(0.29, 29), (0.299, 29), (1.0, 1), (np.int64(3), 3)])
def test_a_share_of_the_rows(share, rows):
    frame = pd.DataFrame({"A": [0, 1] * 50, "type": ["a", "b"] * 50})
    assert f"at most {rows} of 100 wrong" in repr(
        cc.classify_table(frame, "type", max_errors=share)
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        *(({"max_errors": bad}, "whole number of rows") for bad in (-1, 1.5, True, "2", np.nan)),
        ({"max_errors": 1, "one_to_one": True}, "cannot be combined"),
        ({"max_errors": 1, "method": "groebner"}, "cannot honour max_errors"),
    ],
)
def test_wrong_options(options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.classify_table(CELLS, "type", **options)


def test_a_panel_is_read_even_if_it_may_not_be_added():
    for options in {"exclude": ["CD19", "CD3"]}, {"include": []}:
        verdict = cc.check_table(CELLS, "type", "CD19", max_errors=1, **options)
        assert (verdict.errors, verdict.additions) == (2, ())
    for panel, cause in ("type", "cannot be a member"), ("CD9", "did you mean 'CD19'"):
        with pytest.raises(cc.ClassifierError, match=cause):
            cc.check_table(CELLS, "type", panel)


def test_a_model_has_no_rows(survival):
    for ask in survival.contradictions, survival.fewest_errors, survival[0].wrong_rows:
        with pytest.raises(cc.ClassifierError, match="rows of a table"):
            ask()


def test_a_partial_result_is_exact_as_far_as_it_goes():
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (400, 300))).add_prefix("g")
    frame["type"] = frame.g7.where(frame.index >= 10, 1 - frame.g7)
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL"):
        found = cc.classify_table(frame, "type", max_errors=10, timeout=3)
    assert [c.components for c in found] == [("g7",)]


def test_results_are_pickled_whole():
    found = pickle.loads(pickle.dumps(cc.classify_table(CELLS, "type", max_errors=1)))
    assert found[0].wrong_rows().index.tolist() == ["h"]
    verdict = pickle.loads(pickle.dumps(cc.check_table(CELLS, "type", "CD19")))
    assert set(map(frozenset, verdict.confused)) == set(map(frozenset, product(["T"], ["B", "NK"])))


def test_the_command_line(tmp_path, capsys):
    CELLS.to_csv(tmp_path / "cells.csv")
    table = [str(tmp_path / "cells.csv"), "--label", "type"]
    assert main(["table", *table]) == 0
    assert "--max-errors 1" in capsys.readouterr().err
    assert main(["table", *table, "--contradictions", "--format", "json"]) == 0
    last = {"row": "row 9 (h)", "type": "T", "group": 1, "CD19": 1, "CD3": 0}
    assert json.loads(capsys.readouterr().out)[-1] == last
    assert main(["table", *table, "--max-errors", "0.2", "--format", "csv"]) == 0
    assert '"CD19, CD3"' in capsys.readouterr().out
    assert main(["check-table", *table, "--components", "CD19", "--max-errors", "1"]) == 1
    assert {"It gets 2 of 9 rows wrong; --max-errors allows 1.", "Add {CD3}."} < {
        *capsys.readouterr().out.splitlines()
    }


def test_a_verdict_says_which_errors_are_too_many():
    assert "Even all markers together get 1 wrong" in repr(cc.check_table(CELLS, "type", ["CD3"]))
    verdict = cc.check_table(CELLS, "type", ["CD19", "CD3"], max_errors=1, tolerate=1)
    assert "1 of 9 rows wrong, and up to 2 with 1 missing" in repr(verdict)


def test_a_member_of_the_panel_is_not_taken_for_ids():
    cells = pd.DataFrame({"allele": ["wt", "del", "dup"], "A": [0, 0, 1], "type": list("BTT")})
    assert cc.check_table(cells, "type", ["allele"])


def test_h5ad_file_is_named(tmp_path):
    (tmp_path / "cells.h5ad").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(100))
    with pytest.raises(cc.ClassifierError, match="cannot be read as an"):
        cc.classify_table(tmp_path / "cells.h5ad", "type")
