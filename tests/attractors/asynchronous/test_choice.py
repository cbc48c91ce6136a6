"""Each way to the asynchronous attractors, beside the explicit state graph."""

from collections import Counter
from itertools import combinations, pairwise, product

import pytest

import colomoto_classifier as cc
from colomoto_classifier.attractors.asynchronous import bundles
from colomoto_classifier.attractors.asynchronous.avoidance import none_avoids
from colomoto_classifier.attractors.asynchronous.factors import factors_of
from colomoto_classifier.attractors.feedback import Feedback
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE
from tests import spelt_out
from tests.attractors.explicit import Loopy, Sluggish, Switched, assert_exact, boolean


def test_random_networks():
    kinds = Counter()
    for network in map(Loopy, range(90)):
        mutations = network.random.choice([[{}], [{}], [{}, {"D": 0}, {"E": 1}]])
        kind = assert_exact(network, mutations, network.random.choice([None, None, 0, 4]))
        sizes = [
            (len(states), len(list(product(*map(set, zip(*states, strict=True))))))
            for states in network.attractors("asynchronous")
        ]
        kinds[kind, any(size < box for size, box in sizes)] += 1
    assert min(kinds["SteadyStates", False], kinds["ProductAttractors", False]) >= 10
    assert kinds["ProductAttractors", True] >= 5


def test_random_networks_with_odd_attractors():
    kinds = Counter(assert_exact(Sluggish(seed), where=seed % 4) for seed in range(80))
    assert min(kinds["SteadyStates"], kinds["ProductAttractors"], kinds["Bundles"]) >= 3


def test_loops_that_an_input_joins():
    assert Counter(assert_exact(Switched(seed)) for seed in range(60))["ProductAttractors"] >= 30


RING = {"a": lambda c: not c, "b": lambda a: a, "c": lambda b: b}
"""Its attractor lacks 010 and 101."""

EXAMPLES = {
    "an attractor that does not fill its trap space": (
        "ProductAttractors",
        RING | {"d": lambda a, b: a and b},
    ),
    "a bit that would need a missing state": (
        "Bundles",
        RING | {"d": lambda a, b, c: a and c and not b},
    ),
    "a bit that would need it under another input": (
        "ProductAttractors",
        {"i": lambda i: i, "a": lambda c, i: i and not c, "b": RING["b"], "c": RING["c"]}
        | {"d": lambda a, b, c, i: a and c and not b and not i},
    ),
    "an attractor outside the minimal trap spaces": (
        "Bundles",
        {"x": lambda x, y: x == y, "y": lambda x, y: x == y, "z": lambda x: x},
    ),
    "two attractors in one trap space": (
        "Bundles",
        {
            "x": lambda x, y, z: x ^ (y != z),
            "y": lambda x, y, z: y ^ (x == z),
            "z": lambda x, y, z: z ^ (x != z and y == z),
        },
    ),
    "a ring that an input makes part of a larger loop": (
        "ProductAttractors",
        {"i": lambda i: i, "a": lambda c, d: not c and d, "b": RING["b"], "c": RING["c"]}
        | {"d": lambda d, e: not e, "e": lambda d, b, i: d and (b or not i)},
    ),
    "a ring whose factor overlaps that of a larger loop": (
        "ProductAttractors",
        {"i": lambda i: i, "a": lambda c, d: not c and d, "b": RING["b"], "c": RING["c"]}
        | {
            "d": lambda d, a, b, c, i: (
                not d if i else not (a and b and c) and (d or not (a or b or c))
            )
        },
    ),
    "a loop that an oscillator cuts": (
        "ProductAttractors",
        RING | {"a": lambda c, d, t: not c and d != t, "d": lambda c: c, "t": lambda t: not t},
    ),
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_examples(example):
    kind, rules = EXAMPLES[example]
    assert assert_exact(boolean(**rules), every_state=True) == kind


@pytest.mark.parametrize("where", [0, 1, 2])
def test_a_condition_on_an_oscillating_bit_hides_no_attractor(where):
    _, rules = EXAMPLES["an attractor outside the minimal trap spaces"]
    assert assert_exact(boolean(**rules), where=where) == "Bundles"


def test_no_attractor_has_two_factors_that_share_a_bit():
    overlaps = 0
    for network in map(Switched, range(60)):
        model = network.model()._network
        circuit = model.circuit
        if factors := factors_of(model, Feedback(circuit, model.boolean_rules()), []):
            (switch,) = model.bits[-1]
            # All else is free in the trap spaces in which these networks have such factors.
            having = factors.conditions(circuit, lambda v, i=switch: v if abs(v) == i else TRUE)
            for one, other in combinations(having, 2):
                if one.bits & other.bits:
                    overlaps += 1
                    both = circuit.all_of([having[one], having[other]])
                    assert not any(circuit.evaluate([both], {switch: on})[0] for on in (0, 1))
    assert overlaps >= 3


def test_the_proof_fails_just_where_an_attractor_avoids_the_minimal_trap_spaces():
    verdicts = Counter()
    for network in [*map(Sluggish, range(120)), *(Loopy(seed, size=5) for seed in range(80))]:
        inside = set().union(*network.attractors("attractors"))
        truth = all(states <= inside for states in network.attractors("asynchronous"))
        model = network.model()._network
        rules = model.boolean_rules()
        assert none_avoids(model.circuit, rules, Feedback(model.circuit, rules), []) == truth
        verdicts[truth] += 1
    assert verdicts[False] >= 3


def test_mutants_with_different_attractors_in_one_trap_space_are_told_apart():
    ring = {"a": "!c", "b": "a", "c": "b"}
    found = cc.classify(ring, on="asynchronous", mutations=[{}, {"c": "!c"}])
    assert found.witness
    assert not found


def test_a_mutant_may_have_a_state_that_the_wild_type_lacks():
    ring, mutations = {"a": "!c", "b": "a", "c": "b"}, [{}, {"c": "!c"}]
    found = cc.classify(ring, "a & !b & c", on="asynchronous", mutations=mutations)
    assert ([one.components for one in found], found.mixed_attractors) == ([("a", "b", "c")], 1)
    assert "In some attractors the phenotype oscillates" in repr(found)


@pytest.mark.parametrize("first", ["x0", "!x0"])
def test_a_long_chain(first):
    rules = {"x0": first, "out": "in", "in": "in"} | {f"x{k}": f"x{k - 1}" for k in range(1, 1000)}
    found = cc.classify(rules, "x999", on="asynchronous", exclude="x999")
    assert (found.count(), found.mixed_attractors) == ((999, 0) if first == "x0" else (0, 2))


def test_rules_too_long_for_aeon_give_the_same_attractors(monkeypatch):
    monkeypatch.setattr(bundles, "MOST_NAMES_IN_AEON_RULES", 0)
    for network in [*map(Switched, range(12)), *(Loopy(seed, size=6) for seed in range(12))]:
        assert_exact(network, [{}, {"D": 0}], build=bundles.Bundles)


def test_a_majority_of_24_inputs_beside_a_motif_avoidant_attractor():
    builder = NetworkBuilder()
    inputs = [f"i{k}" for k in range(24)]
    rules = dict(zip(inputs, inputs, strict=True)) | dict.fromkeys("xy", "x & y | !x & !y")
    for name in [*rules, "vote"]:
        builder.declare(name, 1)
    for name, rule in rules.items():
        builder.set_rule(name, [builder.parse(rule)])
    at_least = [TRUE] + [FALSE] * 13
    for bit in map(builder.parse, inputs):
        at_least[1:] = [builder.circuit.if_else(bit, *pair) for pair in pairwise(at_least)]
    builder.set_rule("vote", [at_least[13]])
    found = spelt_out.classify(cc.Model(builder.build()), "vote", on="asynchronous", max_size=1)
    assert [one.components for one in found] == [("vote",)]
    assert found.mixed_attractors == 0
