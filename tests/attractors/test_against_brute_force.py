"""Trap spaces, ranges, labels and unnamed attractors, beside the explicit state graph."""

import pickle
from collections import Counter
from itertools import product

import pandas as pd
import pytest

import colomoto_classifier as cc
from tests import brute_force, spelt_out
from tests.brute_force import RandomNetwork, as_a_whole, range_of
from tests.random_questions import random_phenotypes, whole_attractors

pytestmark = pytest.mark.filterwarnings(
    "ignore:(.*is constant|only one|.* has no observed|states that others)"
)

EXTRAS = [{}, {}, {"tolerate": 1}, {"one_to_one": True}, {"max_size": 1}]


def networks(count, **options):
    return (RandomNetwork(seed, multi_valued=seed % 2, **options) for seed in range(count))


def sets_of(found):
    return [classifier.components for classifier in found]


def assert_reads(classifier, network, labelled):
    """Its table and predictions show the observations, and nothing else."""
    columns = [network.names.index(name) for name in classifier.components]
    shown = {tuple(seen[p] for p in columns): phenotype for seen, phenotype in labelled}
    rows = list(classifier.table().itertuples(index=False, name=None))
    assert {row[:-1]: row[-1] for row in rows} == shown
    grid = list(product(*({seen[p] for seen, _ in labelled} for p in columns)))
    states = [dict(zip(classifier.components, row, strict=True)) for row in grid]
    assert list(classifier.predict(states)) == [
        shown.get(row, cc.NoPrediction.UNOBSERVED) for row in grid
    ]


def range_phenotype(network, phenotypes, phenotype_of, states):
    if isinstance(phenotypes, list):
        readings = network.as_dict(range_of(network, states))
        return ", ".join(f"{name}={readings[name]}" for name in phenotypes)
    first, *others = set(map(phenotype_of, states))
    return "mixed" if others else first


def test_no_state_of_a_larger_trap_space_shows():
    """Only networks in which the clauses alone would let such a state in are asked."""
    asked = Counter()
    for network in networks(400, input_share=0.1):
        minimal = set().union(*network.attractors("attractors"))
        if set().union(*network.percolated_trap_spaces()) == minimal:
            continue
        model, names = network.model(), network.names
        phenotypes, phenotype_of = random_phenotypes(network)
        labelled = [(state, phenotype_of(state)) for state in minimal]
        found = pickle.loads(pickle.dumps(spelt_out.classify(model, phenotypes, on="attractors")))
        assert sets_of(found) == brute_force.minimal_sets(names, labelled)
        for state, phenotype in labelled:
            levels = network.as_dict(state)
            assert brute_force.rule_value(found[-1].rules[phenotype], levels)
            assert brute_force.polynomial_value(found[-1].polynomials[phenotype], levels)
        whole = spelt_out.check(model, phenotypes, names, on="attractors").classifier
        assert_reads(whole, network, labelled)
        assert set(whole.rules) <= {True, False, *(phenotype for _, phenotype in labelled)}
        verdict = spelt_out.check(model, phenotypes, names[:1], on="attractors")
        assert {tuple(state.values()) for state in verdict.witness or ()} <= minimal
        by_ideal = spelt_out.classify(model, phenotypes, on="attractors", method="groebner")
        assert sets_of(by_ideal) == sets_of(found)
        asked[bool(verdict)] += 1
        if asked.total() == 60:
            break
    assert min(asked[True], asked[False]) >= 10


@pytest.mark.parametrize("on", ["attractors", "asynchronous", "given"])
def test_ranges(on):
    outcomes = Counter()
    for network in networks(70):
        model, (phenotypes, phenotype_of) = network.model(), random_phenotypes(network)
        options, attractors = whole_attractors(network, on)
        options["readings"] = "range"
        if not attractors:
            with pytest.raises(cc.ClassifierError, match="there are no"):
                spelt_out.classify(model, phenotypes, **options)
            continue
        labelled = [
            (range_of(network, states), range_phenotype(network, phenotypes, phenotype_of, states))
            for states in attractors
        ]
        extra, exclude = network.random.choice(EXTRAS), network.random.sample(network.names, 1)

        found = spelt_out.classify(model, phenotypes, exclude=exclude, **options, **extra)

        assert sets_of(found) == brute_force.minimal_sets(network.names, labelled, exclude, **extra)
        assert found.mixed_attractors == sum(phenotype == "mixed" for _, phenotype in labelled)
        if found.witness:
            assert {tuple(seen.values()) for seen in found.witness} <= dict(labelled).keys()
        if not extra and sum(network.tops) < 7:
            by_ideal = spelt_out.classify(
                model, phenotypes, exclude=exclude, method="groebner", **options
            )
            assert sets_of(by_ideal) == sets_of(found)
        for classifier in found[-1:]:
            assert_reads(classifier, network, labelled)
            for phenotype, rule in classifier.rules.items():
                again = spelt_out.check(model, rule, classifier.components, **options).classifier
                assert_reads(again, network, [(seen, p == phenotype) for seen, p in labelled])
        outcomes[bool(found), any(len(states) > 1 for states in attractors)] += 1
    assert min(outcomes[True, True], outcomes[False, True]) >= 3


def test_on_steady_states_both_readings_agree():
    for network in filter(lambda n: n.attractors("steady_states"), networks(20)):
        phenotypes, _ = random_phenotypes(network)
        snapshots, ranges = (
            spelt_out.classify(network.model(), phenotypes, readings=r)
            for r in ("snapshot", "range")
        )
        assert ranges.to_csv() == snapshots.to_csv()


@pytest.mark.parametrize("readings", ["snapshot", "range"])
@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous", "given"])
def test_each_attractor(on, readings):
    answered = 0
    for network in networks(80 if on == "given" else 40):
        options, attractors = whole_attractors(network, on, where=False)
        if not attractors:
            continue
        attractors = set(map(frozenset, attractors))
        as_ranges = readings == "range" and on != "steady_states"
        labelled = [
            (seen, states)
            for states in attractors
            for seen in ([range_of(network, states)] if as_ranges else states)
        ]
        extra = network.random.choice(
            [*EXTRAS, {"method": "groebner"}] if readings == "snapshot" else EXTRAS
        )

        found = cc.classify(network.model(), readings=readings, **options, **extra)

        extra = {option: value for option, value in extra.items() if option != "method"}
        assert sets_of(found) == brute_force.minimal_sets(network.names, labelled, **extra)
        for classifier in found[:1]:
            names = {s: classifier.predict(network.as_dict(seen)) for seen, s in labelled}
            assert len(set(names.values())) == len(attractors)
            for states, name in names.items():
                assert found.attractor(name) == network.as_hypercube(states)
            answered += len(attractors) > 1
    assert answered >= 5


@pytest.mark.parametrize("readings", ["snapshot", "range"])
def test_labelled_hypercubes(readings):
    answered = 0
    for network in networks(50):
        options, cubes = whole_attractors(network, "given", where=False)
        labels = [network.random.choice(["Th1", "Th2", 7]) for _ in cubes]
        labelled = [
            (seen, label)
            for states, label in zip(cubes, labels, strict=True)
            for seen in ([range_of(network, states)] if readings == "range" else states)
        ]
        frame = pd.DataFrame(options["on"]).assign(fate=labels)

        found = cc.classify(network.model(), "fate", on=frame, readings=readings)

        assert sets_of(found) == brute_force.minimal_sets(network.names, labelled)
        for classifier in found[:1]:
            assert_reads(classifier, network, labelled)
            answered += 1
    assert answered >= 20


@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous"])
def test_ignoring_the_others(on):
    overlapping = 0
    for network in networks(60):
        model, (a, b, *_) = network.model(), network.names
        states = set().union(*network.attractors(on))
        matches, name_of = (
            as_a_whole(lambda s: bool(s[0]) + bool(s[1])),
            as_a_whole(lambda s: "a" if s[0] else "b"),
        )
        labelled = [(s, name_of(s)) for s in states if matches(s) == 1]
        if any(matches(s) == 2 for s in states):
            overlapping += 1
            with pytest.raises(cc.ClassifierError, match=r"overlap.*others='ignore'"):
                spelt_out.classify(model, {"a": a, "b": b}, on=on)
        if labelled:
            found = spelt_out.classify(model, {"a": a, "b": b}, on=on, others="ignore")
            assert sets_of(found) == brute_force.minimal_sets(network.names, labelled)
            assert_reads(found[-1], network, labelled)
    assert overlapping >= 10


def test_the_summary_tells_of_cyclic_attractors():
    said = Counter()
    for network in filter(lambda n: n.attractors("steady_states"), networks(80)):
        cyclic = any(len(states) > 1 for states in network.attractors("attractors"))
        model, name = network.model(), network.names[0]
        for result in (spelt_out.classify(model, name), spelt_out.check(model, name, [name])):
            assert ("also has cyclic attractors" in repr(result)) == cyclic
        said[cyclic] += 1
    assert min(said[True], said[False]) >= 5
