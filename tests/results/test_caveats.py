"""An answer says what it rests on."""

import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder
from tests import hard


@pytest.mark.parametrize(
    ("phenotypes", "where", "fact"),
    [
        ("CASP3 & NFkB", None, "CASP3 & NFkB never holds"),
        ("CASP3", "CASP3", "CASP3 always holds"),
        (["CASP3"], "NFkB", r"all have the phenotype \[CASP3=0\]"),
    ],
)
def test_a_check_warns_of_a_constant_phenotype(cell_fate, phenotypes, where, fact):
    with pytest.warns(cc.ClassifierWarning, match=fact) as caught:
        verdict = cc.check(cell_fate, phenotypes, ["TNF"], where=where)
    assert verdict
    assert str(caught[0].message) in repr(verdict)


def test_a_winner_without_a_price_is_named(survival):
    costs = {"ATP": 100, "RIP1": 250, "NFkB": 80}
    with pytest.warns(cc.ClassifierWarning, match="no cost was given for BCL2, so 1 was assumed"):
        assert survival.cheapest(costs)[0].cost == 1
    assert survival.cheapest(costs, default=1)[0].components == ("BCL2",)
    assert survival.cheapest({"NFkB": 0.5})[0].components == ("NFkB",)


def test_a_partial_result_draws_no_conclusion_in_silence():
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL"):
        found = cc.classify(hard.hard_to_dualize(), "out", timeout=2)
    inputs = [f"in{k}" for k in range(60)]
    for ask in (
        lambda: found.in_no_set,
        lambda: found.in_every_set,
        found.frequency,
        lambda: inputs in found,
    ):
        with pytest.warns(cc.ClassifierWarning, match="PARTIAL"):
            ask()
    assert ["copy"] in found
    assert ["left"] not in found


def test_checks_and_errors_speak_in_labels():
    builder = NetworkBuilder()
    for name, label in [("S_1", "TNF"), ("S_2", "FAS"), ("S_3", "death"), ("S_4", "idle")]:
        builder.declare(name, label=label)
    builder.set_rule("S_3", [builder.parse("S_1 & S_2")])
    model = cc.Model(builder.build())
    failed = cc.check(model, "death", ["TNF"], exclude="death")
    assert failed.additions == (("S_2",),)
    assert "Add {FAS}" in repr(failed)
    assert "S_" not in repr(failed)
    assert "time: idle." in repr(cc.check(model, "death", ["death", "idle"]))
    with pytest.raises(cc.ClassifierError, match="in a state with TNF=1, FAS=1;"):
        cc.classify(model, {"a": "S_1", "b": "S_2"})
