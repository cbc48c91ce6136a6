"""Each way to the synchronous attractors, beside the explicit state graph."""

import pickle
from collections import Counter

import pytest

import colomoto_classifier as cc
from colomoto_classifier.attractors.finder import Finder
from colomoto_classifier.attractors.synchronous import listed, periods
from colomoto_classifier.attractors.synchronous.kind import KIND
from colomoto_classifier.logic import bdd
from colomoto_classifier.questions.observing import read_request
from tests.attractors.explicit import (
    Loopy,
    assert_classifiers,
    assert_exact,
    attractors_of,
    random_start,
    request_for,
)
from tests.brute_force import RandomNetwork

ON = "synchronous"


def as_list(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listed, "_GATES_OF_A_LONG_PATH", 0)
        patch.setattr(listed, "CONFLICTS_OF_A_HARD_PROOF", 0)
        return KIND.attractors(request)


WAYS = {
    "unrolled": KIND.attractors,
    "listed": as_list,
    "images": lambda request: KIND.enumerated(request, ""),
}


def random_questions(seeds):
    """Yield networks, half of them multi-valued, with mutants and a start."""
    for seed in seeds:
        network = Loopy(seed, size=6) if seed % 2 else RandomNetwork(seed, seed % 4 == 0)
        rng, names = network.random, network.names
        mutations = rng.choice([[{}], [{}], [{names[2]: 1}], [{}, {names[3]: 0}, {names[1]: 1}]])
        yield network, mutations, rng.choice([[{}], random_start(network)])


@pytest.mark.parametrize("way", WAYS)
def test_random_networks(way):
    lengths = Counter()
    for network, mutations, start in random_questions(range(56)):
        where = network.random.choice([None, None, 0, 3])
        assert_exact(network, mutations, where, on=ON, start=start, build=WAYS[way])
        lengths.update(map(len, attractors_of(network, ON, mutations[0], start)))
    assert len(lengths) >= 6


def test_the_solver_finds_the_cycles_that_simulation_misses(monkeypatch):
    monkeypatch.setattr(periods, "_PATHS", 1)
    monkeypatch.setattr(periods, "_ALL", 1)
    for network, mutations, start in random_questions(range(100, 140)):
        assert_exact(network, mutations, on=ON, start=start)


def test_counts_and_identities():
    for network, mutations, start in random_questions(range(200, 232)):
        expected = [attractors_of(network, ON, mutation, start) for mutation in mutations]
        request = request_for(network, ON, mutations, start=start)
        identities = []
        for build in WAYS.values():
            cycles = build(request)
            finder = Finder(request.network, cycles, [])
            literals = finder.encoding.literals([x for some in cycles.identity() for x in some])
            identities.append(sorted(tuple(x in true for x in literals) for true in finder.each()))
        assert identities[0] == identities[1] == identities[2]
        assert (
            len(identities[0]) == cycles.count(cycles.can(request.where)) == sum(map(len, expected))
        )
        # A cycle that two mutants share has the same moves in both.
        distinct = {
            frozenset((s, frozenset(network.successors(s, mutation))) for s in cycle)
            for mutation, some in zip(mutations, expected, strict=True)
            for cycle in some
        }
        if max(network.tops) == 1:
            assert len(set(identities[0])) == len(distinct)


@pytest.mark.parametrize("method", ["sat", "groebner"])
@pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")
@pytest.mark.parametrize("readings", ["snapshot", "range"])
def test_classifiers(readings, method):
    for network, mutations, start in random_questions(range(300, 312)):
        assert_classifiers(network, ON, mutations, start, readings, method=method)


TOGGLE = {"a": "!b", "b": "!a", "both": "a & b"}


def test_each_cycle_is_a_phenotype_with_a_name():
    found = pickle.loads(pickle.dumps(cc.classify(TOGGLE, on=ON)))
    assert [one.components for one in found] == [("a", "b")]
    names = {(a, b): found[0].predict({"a": a, "b": b}) for a in (0, 1) for b in (0, 1)}
    assert names[0, 0] == names[1, 1]
    assert found.attractor(names[0, 0]) == {"a": "*", "b": "*", "both": "*"}
    assert names[0, 1] == cc.classify(TOGGLE)[0].predict({"a": 0, "b": 1})


def test_checks_plans_screens_and_listings():
    assert cc.check(TOGGLE, "both", ["a", "b"], on=ON)
    assert not cc.check(TOGGLE, "both", ["a"], on=ON)
    assert cc.plan(TOGGLE, "both", exclude="both", on=ON).cost == 2
    # Only the cycle has `both` on, and only while nothing is fixed in the toggle.
    rows = cc.screen(TOGGLE | {"z": "z"}, "both", exclude="both", on=ON).set_index("mutant")
    assert (rows.best["z=0"], rows.best["a=0"]) == (("a", "b"), ())
    assert len(cc.load(TOGGLE).attractors(on=ON)) == 3
    assert len(cc.load(TOGGLE).attractors(on=ON, start={"a": 1})) == 2


def counter(size, enabled):
    """Return a binary counter that runs while a condition holds."""
    carries = [" & ".join([f"({enabled})", *(f"c{j}" for j in range(k))]) for k in range(size)]
    return {f"c{k}": f"c{k} & !({on}) | !c{k} & {on}" for k, on in enumerate(carries)}


@pytest.mark.parametrize("size", [5, 10])
def test_a_long_cycle_under_one_setting_of_many_inputs(size):
    inputs = {f"i{k}": f"i{k}" for k in range(40)}
    rules = (
        inputs | counter(size, " & ".join(inputs)) | {"moved": "c0 & !was | !c0 & was", "was": "c0"}
    )
    found = cc.classify(rules, f"c{size - 1}", on=ON, max_size=1)
    assert found.mixed_attractors == 1
    assert not cc.check(rules, "moved", ["i0"], on=ON)


def test_a_long_transient():
    full = " & ".join(f"c{k}" for k in range(10))
    rules = counter(10, f"go & !({full})") | {"go": "go"}
    found = cc.load(rules).attractors(on=ON, start={"*": 0, "go": "*"})
    assert sorted(found.sum(axis=1)) == [0, 11]


def test_a_long_cycle_that_cannot_be_followed_is_refused(monkeypatch):
    monkeypatch.setattr(bdd, "MOST_BDD_NODES", 10)
    request = read_request(cc.load(counter(10, "1"))._network, "c9", ON)
    with pytest.raises(cc.ClassifierError, match="hundreds of steps long"):
        KIND.attractors(request)


def test_many_inputs_are_counted_without_listing():
    inputs = {f"i{k}": f"i{k}" for k in range(72)}
    rules = inputs | {"x": "!x & (" + " | ".join(inputs) + ")"}
    assert cc.classify(rules, "x", on=ON, start={"x": 1}, max_size=1).mixed_attractors == 2**72 - 1
    for where, number in (("1", 2**72), (" & ".join(list(inputs)[3:]), 8)):
        request = read_request(cc.load(rules)._network, "x", ON, where)
        assert list(KIND.listed().number(request)) == [number]
