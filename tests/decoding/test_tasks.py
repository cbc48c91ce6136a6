import random

import pytest

import colomoto_classifier as cc
from tests.brute_force import rule_value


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
