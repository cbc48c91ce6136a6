"""The asynchronous attractors that a start reaches, beside the explicit state graph."""

import pytest

import colomoto_classifier as cc
from colomoto_classifier.attractors.asynchronous import reach, steering
from colomoto_classifier.attractors.asynchronous.bundles import Bundles
from tests.attractors.explicit import (
    Loopy,
    Sluggish,
    assert_classifiers,
    assert_exact,
    attractors_of,
    boolean,
    random_start,
)
from tests.brute_force import RandomNetwork

ON = "asynchronous"
WAYS = {
    "small diagrams": {},
    "walks": {"_NODES_OF_A_SMALL_BDD": 0},
    "too many for walks": {"_NODES_OF_A_SMALL_BDD": 0, "MOST_CONFIRMED_BY_WALKS": 0},
}


@pytest.fixture(params=WAYS)
def way(request, monkeypatch):
    monkeypatch.setattr(steering, "_WALKERS", 16)
    for name, value in WAYS[request.param].items():
        monkeypatch.setattr(reach, name, value)


def random_questions(seeds):
    for seed in seeds:
        kinds = [Loopy(seed, size=6), RandomNetwork(seed, True, 0.15), Sluggish(seed)]
        network = kinds[seed // 3 % 3]
        rng, names = network.random, network.names
        mutations = rng.choice([[{}], [{}], [{names[2]: 1}], [{}, {names[3]: 0}]])
        yield network, mutations, random_start(network)


@pytest.mark.usefixtures("way")
def test_random_networks():
    narrowed = 0
    for network, mutations, start in random_questions(range(54)):
        assert_exact(network, mutations, network.random.choice([None, 0]), start=start)
        some, every = (attractors_of(network, ON, mutations[0], s) for s in (start, [{}]))
        narrowed += len(some) < len(every)
    assert narrowed >= 15


def test_random_networks_by_aeon():
    for network, mutations, start in random_questions(range(100, 127)):
        assert_exact(network, mutations, start=start, build=Bundles)


@pytest.mark.usefixtures("way")
def test_what_only_the_most_permissive_paths_reach_is_left_out():
    # With `i` on, the latch needs `b` to rise before `a`, which `b` follows.
    network = boolean(
        i=lambda i: i,
        a=lambda i: True,
        b=lambda a: a,
        latch=lambda latch, a, b, i: latch or (b and not a if i else a and not b),
    )
    start = [{1: 0, 2: 0, 3: 0}]
    assert len(attractors_of(network, ON, {}, start)) == 3
    assert len(network.model().attractors(start={"*": 0, "i": "*"})) == 4
    assert_exact(network, start=start)


@pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")
@pytest.mark.parametrize("readings", ["snapshot", "range"])
def test_classifiers(readings):
    for network, mutations, start in random_questions(range(200, 212)):
        assert_classifiers(network, ON, mutations, start, readings)


def test_many_free_inputs():
    rules = {f"i{k}": f"i{k}" for k in range(72)} | {f"m{k}": f"m{k} | i{k}" for k in range(72)}
    start = {f"m{k}": 0 for k in range(72)}
    found = cc.classify(rules, "m0", exclude="m0", on=ON, start=start)
    assert [one.components for one in found] == [("i0",)]
