"""What is computed on the diagram, against the same on plain lists."""

import math
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

import colomoto_classifier as cc
from tests import spelt_out
from tests.brute_force import RandomNetwork, minimal_sets

pytestmark = pytest.mark.filterwarnings("ignore:the phenotype is constant")


@cache
def questions():
    """Return (network, states, found, expected). So few states make for interchangeable names."""
    answered = []
    for seed in range(40):
        network = RandomNetwork(seed)
        states, (readout, *_) = network.random.sample(network.states, 4), network.names
        found = spelt_out.classify(network.model(), readout, on=states, tolerate=int(seed % 5 == 0))
        labelled = [(state, state[0]) for state in states]
        expected = minimal_sets(network.names, labelled, tolerate=int(seed % 5 == 0))
        answered.append((network, states, found, expected))
    return answered


@pytest.fixture(scope="module")
def huge():
    """One of ten copies of each of fifteen inputs: 10^15 sets."""
    copies = {f"g{k}_{copy}": f"g{k}_0" for k in range(15) for copy in range(10)}
    return cc.classify(copies, " & ".join(f"g{k}_0" for k in range(15)))


def test_cheapest():
    for network, _, found, expected in questions():
        prices = {n: network.random.choice(["0", "0.1", "0.2", "0.3", "7"]) for n in network.names}
        totals = {names: sum(Fraction(prices[name]) for name in names) for names in expected}
        best = found.cheapest({name: float(price) for name, price in prices.items()}, n=5)
        assert [c.components for c in best] == sorted(expected, key=totals.get)[:5]
        assert [c.cost for c in best] == [float(totals[c.components]) for c in best]


def test_frequency():
    for network, _, found, expected in questions():
        uses = {name: sum(name in names for names in expected) for name in network.names}
        assert found.frequency().to_dict() == {n: k / (len(expected) or 1) for n, k in uses.items()}
        assert found.in_no_set == tuple(name for name in uses if not uses[name])
        assert found.in_every_set == tuple(n for n in uses if 0 < uses[n] == len(expected))


def test_narrowing():
    for network, _, found, expected in questions():
        a, b, c = network.random.sample(network.names, 3)
        narrowed = [found.containing(a).avoiding(b), found.containing(a, b), found.avoiding([b, c])]
        assert [[one.components for one in some] for some in narrowed] == [
            [names for names in expected if a in names and b not in names],
            [names for names in expected if a in names and b in names],
            [names for names in expected if b not in names and c not in names],
        ]


def test_groups():
    for network, states, found, _ in questions():
        by_split = {}
        for name, column in zip(network.names, zip(*states, strict=True), strict=True):
            if len(set(column)) > 1:
                by_split.setdefault(tuple(v ^ column[0] for v in column), {})[name] = column[0]
        groups = [(group, next(iter(group.values()))) for group in by_split.values()]
        assert found.groups == [
            {name: 1 if value == first else -1 for name, value in group.items()}
            for group, first in groups
            if len(group) > 1
        ]


def test_factored_lines_hold_each_set_once(survival):
    for found in [survival, *(found for _, _, found, _ in questions())]:
        sets = [sorted(names) for line in found.factored().lines for names in product(*line)]
        assert sorted(sets) == sorted(sorted(c.components) for c in found)
    assert len(survival.factored().lines) <= 8
    assert str(survival.factored(limit=1)).splitlines() == [
        "one of (BCL2, IKK, NFkB, RIP1ub, XIAP, cFLIP)",
        "... and 78 more sets",
    ]


def test_indexing(survival):
    listed = list(survival)
    assert [survival[7], survival[-1]] == [listed[7], listed[-1]]
    assert [survival[3:20:4], survival[5::-2]] == [listed[3:20:4], listed[5::-2]]


def test_a_huge_family_is_never_listed(huge):
    assert huge.count_by_size() == {15: 10**15}
    assert "999,999,999,999,990 more" in repr(huge)
    assert "1,000,000,000,000,000 minimal" in huge._repr_html_()
    assert huge[1].components[-2:] == ("g13_0", "g14_1")
    assert huge.containing("g3_4").avoiding("g5_0").count() == 9 * 10**13
    assert set(huge.frequency()) == {0.1}
    assert "g7_9" in huge.cheapest({"g7_9": 0.5}, default=1)[0].components
    assert huge[5] in huge
    assert huge[5].components[1:] not in huge
    assert huge.factored().remaining == 0


def test_a_frame_is_never_cut_silently(huge, survival):
    with pytest.raises(cc.ClassifierError, match=r"pass limit.*max_size"):
        huge.as_dataframe()
    assert survival.as_dataframe().attrs == {"complete": True}
    assert survival.as_dataframe(limit=5).attrs == {"complete": False}


@pytest.mark.parametrize("cost", [-1, math.nan, math.inf, "2", None])
def test_bad_costs(survival, cost):
    with pytest.raises(cc.ClassifierError, match="the cost of ATP"):
        survival.cheapest({"ATP": cost})
