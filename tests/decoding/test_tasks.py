import random

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.decoding.sharing import Decodings
from colomoto_classifier.states.observing.observe import observe
from colomoto_classifier.states.options.request import read_request
from tests.brute_force import RandomNetwork, rule_value


def output_of(rule, inputs):
    (classifier,) = cc.classify({"out": rule} | {n: n for n in inputs}, "out", exclude="out")
    return classifier


def test_states_that_never_occur_shorten_the_rule():
    states = [{"A": 0, "B": 0, "C": 0}, {"A": 1, "B": 0, "C": 0}, {"A": 0, "B": 1, "C": 0}]
    model = {"A": "A", "B": "B", "C": "C"}
    (classifier,) = cc.classify(model, "A & !B & !C | !A & B & !C", on=states)
    assert (classifier.rule, str(classifier.polynomial)) == ("A | B", "A + B")


def test_a_product_of_sums_is_not_multiplied_out():
    rule = "(A | B) & (C | D) & (E | !F)"
    assert output_of(rule, "ABCDEF").rule == rule


def test_a_set_with_too_many_patterns_to_list_still_has_a_rule_and_predicts():
    names = [f"g{number}" for number in range(24)]
    rule = " & ".join(f"({a} | !{b})" for a, b in zip(names[::2], names[1::2], strict=True))
    classifier, rng = output_of(rule, names), random.Random(3)
    states = [{name: int(rng.random() < 0.9) for name in names} for _ in range(50)]

    assert classifier.rule == rule
    assert classifier.predict(states).tolist() == [rule_value(rule, state) for state in states]
    with pytest.raises(cc.ClassifierError, match="polynomial is too long"):
        _ = classifier.polynomial


def test_a_wide_set_has_its_polynomial_without_a_list_of_patterns():
    names = [f"g{number}" for number in range(40)]
    assert str(output_of(" & ".join(names), names).polynomial) == "*".join(names)


def test_sets_that_differ_by_twins_are_projected_once_and_keep_their_own_order():
    # The twins come in the opposite order, and every second one is negated.
    rules = {name: name for name in "ABC"} | {"c": "!C", "b": "B", "a": "!A", "out": "A"}
    states = [
        {"A": a, "B": b, "C": c, "c": 1 - c, "b": b, "a": 1 - a, "out": int(a + b + c > 1)}
        for a, b, c in [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (0, 1, 1), (1, 0, 1)]
    ]
    model = cc.load(rules)
    decodings = Decodings(observe(read_request(model._network, "out", states, None, None)))
    found = cc.classify(model, "out", on=states, exclude="out")
    assert found.count() == 8
    for classifier in found:
        alone = [{name: state[name] for name in classifier.components} for state in states]
        table = pd.DataFrame(alone).assign(out=[bool(state["out"]) for state in states])
        (expected,) = cc.classify_table(table, "out")
        assert str(classifier.polynomial) == str(expected.polynomial)
        decodings.of(classifier._positions, True, True)
    assert decodings._shared_points.cache_info().misses == 1


@pytest.mark.parametrize("multi_valued", [False, True])
def test_listed_and_unlisted_patterns_give_the_same_decoding(multi_valued):
    for seed in range(40):
        network = RandomNetwork(seed, multi_valued)
        states, positions = network.random.sample(network.states, 9), range(len(network.names))
        request = read_request(network.model()._network, network.names[:2], states, None, None)
        listed, unlisted = Decodings(observe(request)), Decodings(observe(request))
        unlisted._is_large = lambda _: True

        rules, polynomials = unlisted.of(positions, True, True)

        assert not unlisted._patterns.cache_info().misses
        assert polynomials == listed.of(positions, False, True).polynomials
        for levels, code in listed.oracle.patterns(positions, 9):
            holding = [
                phenotype
                for phenotype, (cover, negated) in rules.items()
                if negated
                != any(all((levels[m] >= k) == above for m, k, above in term) for term in cover)
            ]
            assert holding == [code]
