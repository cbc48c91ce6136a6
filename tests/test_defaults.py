"""The call without any option, beside the explicit state graph."""

from collections import Counter

import pytest

import colomoto_classifier as cc
from tests.brute_force import RandomNetwork, minimal_sets
from tests.random_questions import random_phenotypes

pytestmark = pytest.mark.filterwarnings("ignore:(.*is constant|.* has no observed)")

CLOCK = {"S": "S", "A": "S & !B", "B": "A", "divides": "B"}


def test_against_brute_force():
    met = Counter()
    for seed in range(120):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        model, (phenotypes, phenotype_of) = network.model(), random_phenotypes(network)
        spaces = network.attractors("attractors")
        labelled = [(state, phenotype_of(state)) for space in spaces for state in space]
        unmeasured = [name for name in model.outputs if name in str(phenotypes)]

        found = cc.classify(model, phenotypes)

        assert [one.components for one in found] == minimal_sets(
            network.names, labelled, unmeasured
        )
        for classifier in found[:1]:
            states = [network.as_dict(state) for state, _ in labelled]
            assert list(classifier.predict(states)) == [phenotype for _, phenotype in labelled]
        if rests := all(len(space) == 1 for space in spaces):
            assert repr(found) == repr(cc.classify(model, phenotypes, on="steady_states"))
        met[rests, bool(found.mixed_attractors), bool(unmeasured)] += 1
    assert len(met) == 6


def test_an_oscillating_phenotype_is_one_as_a_whole():
    by_readout, by_expression = (cc.classify(CLOCK, asked)[0] for asked in (["divides"], "divides"))
    assert by_readout.rules == {"divides=oscillating": "S", "divides=0": "!S"}
    assert by_expression.predict({"S": 1}) == "mixed"
    assert cc.classify(CLOCK, "divides", on="asynchronous").count() == 0


def test_an_output_is_measured_only_if_it_is_named():
    gate = {"out": "A & B"}
    assert [one.components for one in cc.classify(gate, "out")] == [("A", "B")]
    assert cc.classify(gate, "out", include=["out", "A"])[0].components == ("out",)
    assert cc.check(gate, "out", ["out"])
    assert cc.check(gate, "out", ["A"]).additions == (("B",),)
    assert cc.plan(gate, "out").components == ("A", "B")
    assert list(cc.screen(gate, "out", mutants=[{}])["best"]) == [("A", "B")]


def test_whoever_chooses_steady_states_is_told_of_the_cycles():
    assert "cyclic" in repr(cc.classify(CLOCK, "divides", on="steady_states"))
