import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Mutant
from tests import spelt_out

INPUTS = [f"in{number}" for number in range(40)]
MANY_INPUTS = {"out": "in0 & !in1", "any": " | ".join(INPUTS)}


def with_saved_mutants():
    builder = NetworkBuilder()
    for name, top in {"A": 1, "B": 1, "X": 2}.items():
        builder.declare(name, top)
    builder.set_rule("X", [builder.parse("A | B"), builder.parse("A & B")])
    deaf = Mutant(fixed_regulators={("X", "B"): 0})
    return cc.Model(builder.build({"weak X": Mutant({"X": (0, 1)}), "deaf to B": deaf}))


@pytest.mark.parametrize(
    ("mutations", "levels"),
    [
        (None, [0, 1, 1, 2]),
        ("weak X", [0, 1, 1, 1]),
        ("deaf to B", [0, 0, 1, 1]),
        ({"X": (1, 2)}, [1, 1, 1, 2]),
        ({"B": "!A"}, [1, 1]),
    ],
)
def test_mutants(mutations, levels):
    assert with_saved_mutants().steady_states(mutations=mutations)["X"].tolist() == levels


def test_a_saved_mutant_is_observed_with_the_wild_type():
    model = with_saved_mutants()
    assert cc.classify(model, "X", exclude="X", mutations="deaf to B")[0].components == ("A",)
    assert not cc.classify(model, "X", exclude="X", mutations=[{}, "deaf to B"])
    with pytest.raises(cc.ClassifierError, match="did you mean 'weak X'"):
        cc.classify(model, "X", mutations="weak x")


def test_a_mutant_without_observed_states_is_pointed_out():
    with pytest.warns(cc.ClassifierWarning, match="A=!A has no observed state"):
        spelt_out.classify({"A": "A"}, "A", mutations=[{}, {"A": "!A"}])


def test_trap_spaces_are_listed_only_for_the_groebner_method():
    rules = MANY_INPUTS | {"tick": "!tick"}
    found = cc.classify(rules, "out")
    assert [c.components for c in found] == [("in0", "in1")]
    assert found.mixed_attractors == 0
    assert "No attractor is mixed" in repr(found)
    with pytest.raises(cc.ClassifierError, match=r"more than 100,000 attractors.*default method"):
        cc.classify(rules, "out", method="groebner")


def test_past_the_count_the_summary_says_that_some_attractors_are_mixed():
    rules = MANY_INPUTS | {"tick": "in2 & !tick"}
    found = spelt_out.classify(rules, "tick", on="attractors", exclude="tick")
    assert (found[0].rules["mixed"], found.mixed_attractors) == ("in2", None)
    assert "In some attractors the phenotype oscillates" in repr(found)
    followed = spelt_out.classify(rules, "tick", on="attractors", exclude="tick", readings="range")
    assert followed[0].rules["mixed"] == "in2 == on"


@pytest.mark.parametrize("option", ["where", "mutations"])
def test_conditions_are_pushed_down_into_mpbn(option):
    fixed = {option: dict.fromkeys(INPUTS[3:], 1)}
    found = cc.classify(MANY_INPUTS, "out", on="attractors", exclude="out", **fixed)
    assert [c.components for c in found] == [("in0", "in1")]
    assert found.mixed_attractors == 0


def test_asynchronous_attractors_are_never_listed():
    found = spelt_out.classify(
        MANY_INPUTS | {"tick": "in2 & !tick"}, ["out", "tick"], on="asynchronous"
    )
    assert found.mixed_attractors == 2**39
    assert [c.components for c in found] == [("out", "tick"), ("tick", "in0", "in1")]


def test_a_named_phenotype_that_never_occurs_is_pointed_out():
    with pytest.warns(cc.ClassifierWarning, match="phenotype 'odd' has no observed state"):
        cc.classify({"A": "A", "B": "A"}, {"on": "A & B", "odd": "A & !B"})
