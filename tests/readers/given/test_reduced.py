import shutil
from dataclasses import replace

import pytest
from colomoto.minibn import MultiValuedNetwork

import colomoto_classifier as cc
from colomoto_classifier.readers.given.observed import completed
from colomoto_classifier.readers.given.states import read_cubes

RULES = MultiValuedNetwork("A <- A\nB <- B\nout:1 <- A & !B\nout:2 <- A & B")


def read_completed(network, states):
    return completed(network, read_cubes(network.components, states, network.extra))


def reduced():
    network = cc.load(RULES)._network.copy()
    return replace(network, extra=(network.components.position("out"),))


@pytest.mark.parametrize(
    "states",
    [
        [{"A": 0, "B": 1}, {"A": 1, "B": 0}, {"A": 1, "B": 1}],
        ["01", "10", "11"],
        [bytes([0, 1]), bytes([1, 0]), bytes([1, 1])],
    ],
)
def test_extra_components_follow_their_rules(states):
    assert [cube[2] for cube in read_completed(reduced(), states)[0]] == [0b001, 0b010, 0b100]


def test_a_free_regulator_ties_the_extra_component():
    network = reduced()
    cubes, constraint = read_completed(network, [{"A": 1, "B": "*"}])
    assert cubes == [(0b10, 0b11, 0b110)]
    (a,), (b,), (one, two) = network.bits
    allowed = [
        network.circuit.evaluate([constraint], {a: True, b: on, one: True, two: high})[0]
        for on in (False, True)
        for high in (False, True)
    ]
    assert allowed == [True, False, False, True]


def test_a_given_level_beats_the_rule_and_other_gaps_warn():
    with pytest.warns(cc.ClassifierWarning, match="no given state mentions B: these"):
        assert read_completed(reduced(), [{"A": 0, "out": 2}])[0] == [(0b01, 0b11, 0b100)]


@pytest.mark.skipif(not shutil.which("GINsim"), reason="the GINsim program is not installed")
def test_a_model_that_biolqm_has_reduced(cell_fate):
    import biolqm

    whole = cell_fate.to_minibn().to_biolqm()
    small = biolqm.reduce(whole, "output")
    expected = {frozenset(c.components) for c in cc.classify(whole, "Apoptosis")}
    assert len(expected) == 22
    for states in biolqm.fixpoints(small), biolqm.fixpoints(small, "pattern"):
        found = cc.classify(small, "Apoptosis", on=states)
        assert {frozenset(c.components) for c in found} == expected
