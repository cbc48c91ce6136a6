import pickle
from dataclasses import replace
from importlib.metadata import version

import pandas as pd
import pytest
from algorecell_types import FromAny, FromCondition, PermanentPerturbation, ReprogrammingStrategies

import colomoto_classifier as cc

# M marks `out` on the steady states. Without the signal, though, it makes `out` oscillate.
LEVER = {"M": "signal & cue", "out": "M & (signal | !out)"}


def marker(model=LEVER, phenotypes="out", **options):
    return cc.check(model, phenotypes, ["M"], **options).classifier


def test_a_clamp_under_which_the_phenotype_only_oscillates_does_not_force():
    table = marker().forcing()
    assert list(table["forces"]) == [True, False]
    assert table["forces"].dtype == bool
    escape = table["escape"][1]
    assert (escape["M"], escape["signal"], escape["out"]) == (1, 0, "*")
    assert table["escapes_to"][1] is False


@pytest.mark.parametrize(
    "options",
    [
        {"where": "signal"},
        {"mutations": {"signal": 1}},
        {"where": "signal == on", "on": "attractors", "readings": "range"},
    ],
)
def test_the_inputs_and_mutants_of_the_question_hold(options):
    assert marker(**options).forcing()["forces"].all()


def test_every_mutant_of_a_list_must_obey():
    table = marker(mutations=[{"signal": 1}, {"signal": 0}]).forcing()
    assert list(table["escape_mutant"]) == [None, "signal=0"]


def test_a_condition_on_other_components_hides_no_escape():
    with pytest.warns(cc.ClassifierWarning, match="asks of M, out rules out no escape"):
        table = marker(where="M & out | !M & !out").forcing()
    assert list(table["forces"]) == [True, False]


def test_phenotypes_may_overlap_under_a_clamp():
    model = {"M": "cue", "a": "M", "b": "!cue"}
    table = marker(model, {"A": "a", "B": "b"}).forcing()
    assert list(table["escapes_to"]) == ["other", "A and B"]


def test_any_number_of_inputs():
    inputs = " | ".join(f"in{k}" for k in range(80))
    table = marker({"M": inputs, "out": f"M & ({inputs})"}).forcing()
    assert list(table["forces"]) == [True, False]
    assert sum(table["escape"][1].values()) == 1


def test_a_member_may_be_named_like_a_column():
    table = cc.check({"out": "forces"}, "out", ["forces"]).classifier.forcing()
    assert (list(table["forces"]), list(table["forces_"])) == ([0, 1], [True, True])


def test_what_has_no_meaning_is_refused():
    with pytest.raises(cc.ClassifierError, match="needs a model's rules"):
        cc.classify_table(pd.DataFrame({"A": [0, 1], "fate": ["a", "b"]}), "fate")[0].forcing()
    with pytest.raises(cc.ClassifierError, match="give readouts or expressions"):
        cc.classify(LEVER)[0].forcing()
    classifier = marker({"M": "cue & !M", "out": "M"}, on="attractors", readings="range")
    with pytest.warns(cc.ClassifierWarning, match="1 of the 2 patterns cannot be clamped"):
        table = classifier.forcing()
    assert list(table[table["forces"]]["M"]) == ["off"]


def test_a_result_that_was_stored_without_its_request():
    def stored(classifier):
        decoder = classifier._decoder
        decoder.observed = replace(decoder.observed, request=None)
        return pickle.loads(pickle.dumps(classifier))

    assert list(stored(marker()).forcing()["forces"]) == [True, False]
    with pytest.raises(cc.ClassifierError, match="ask the question again"):
        stored(marker(where="signal")).forcing()


def test_strategies(cell_fate):
    classifier = cc.check(cell_fate, "CASP3", ["CASP3"]).classifier
    strategies = classifier.to_strategies()
    assert isinstance(strategies, ReprogrammingStrategies)
    assert strategies.perturbations() == {(PermanentPerturbation({"CASP3": 1}),)}
    assert [type(strategy) for strategy, _ in strategies] == [FromAny]
    # The table of algorecell_types 1.0 needs a method that pandas 3 has dropped.
    if version("algorecell_types") != "1.0" or version("pandas").startswith("2."):
        assert strategies.as_table().data.to_dict("records") == [{"CASP3": "1"}]
    assert not marker().to_strategies().perturbations()
    assert marker().to_strategies(False).perturbations() == {(PermanentPerturbation({"M": 0}),)}


def test_strategies_name_their_condition_and_target():
    classifier = marker(phenotypes=["out"], where="signal")
    ((strategy, facts),) = classifier.to_strategies("out=1")
    assert isinstance(strategy, FromCondition)
    assert "where signal" in strategy.key()
    assert facts == {"phenotype": "out=1"}
    with pytest.raises(cc.ClassifierError, match=r"name the phenotype.*'out=0'"):
        classifier.to_strategies()
    with pytest.raises(cc.ClassifierError, match="did you mean 'out=1'"):
        classifier.to_strategies("out = 1")
