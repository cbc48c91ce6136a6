"""An answer says what it rests on."""

import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder
from tests import hard, spelt_out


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
    with pytest.raises(cc.ClassifierError, match="the cost of BCL2, which is missing"):
        survival.cheapest(costs)
    assert survival.cheapest(costs, default=1)[0].components == ("BCL2",)
    # However low the known prices are, the missing ones may be lower.
    with pytest.raises(cc.ClassifierError, match="missing"):
        survival.cheapest({"NFkB": 0.5})
    all_but_one = dict.fromkeys(set(survival.frequency().index) - {"FADD"}, 2) | {"NFkB": 0.5}
    assert survival.cheapest(all_but_one)[0].components == ("NFkB",)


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


def test_a_question_is_repeated_in_labels():
    builder = NetworkBuilder()
    for name, label in [("S_1", "TNF"), ("S_11", "IL 2"), ("S_3", "death")]:
        builder.declare(name, label=label)
    builder.set_rule("S_3", [builder.parse("S_1 & S_11")])
    model = cc.Model(builder.build())
    with pytest.warns(cc.ClassifierWarning, match="TNF=0 has no observed state"):
        found = cc.classify(model, "S_3&S_11 == 1", where={"S_1": 1}, mutations=[{}, {"S_1": 0}])
    assert 'death&"IL 2" == 1 on the steady states of [wild type] or [TNF=0] where TNF=1' in repr(
        found
    )
    assert "for dead: death on" in repr(cc.plan(model, {"dead": "S_3"}))


def test_a_single_attractor_is_no_constant_phenotype():
    model = {"A": "1", "B": "A"}
    for ask in (cc.classify, cc.plan, lambda model: cc.check(model, None, ["A"])):
        with pytest.warns(cc.ClassifierWarning, match="one attractor"):
            assert "phenotype is" not in (text := repr(ask(model)))
        assert "Only one" in text


def test_a_plan_that_oscillation_rules_out_suggests_ranges():
    clock = {"signal": "signal", "A": "signal & !A"}
    with pytest.raises(cc.ClassifierError, match="try readings='range'"):
        spelt_out.plan(clock, "A", on="asynchronous", exclude="A")
    with pytest.raises(
        cc.ClassifierError, match=r"left out: signal \(\d vs \d\)\. Confused[^.]*\. Try[^']*$"
    ):
        spelt_out.plan({"signal": "signal", "A": "1"}, "signal", on="attractors", exclude="signal")


def test_remarks_on_mixing_say_what_is_mixed():
    clock = {"signal": "signal", "A": "signal & !A"}
    named = {"mixed": "!signal", "high": "signal & A"}
    with pytest.warns(cc.ClassifierWarning, match="'high' has no observed attractor"):
        found = spelt_out.classify(clock, named, on="attractors", readings="range")
    assert list(found[0].table()["phenotype"]) == ["mixed", "mixed_"]
    assert "have the phenotype 'mixed_'" in repr(found)
    given = spelt_out.classify(clock, "A", on=[{"signal": 1, "A": None}])
    assert "In 1 of 1 given states the phenotype depends on a free component" in repr(given)
    cut = spelt_out.classify(clock, "A", on="attractors", where="A | !signal")
    assert set(cut[0].rules) == {"mixed", False}
