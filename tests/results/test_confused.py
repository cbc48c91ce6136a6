from itertools import combinations

import pytest

import colomoto_classifier as cc
from colomoto_classifier.results import confused
from tests import spelt_out
from tests.brute_force import RandomNetwork
from tests.random_questions import random_phenotypes


@pytest.mark.filterwarnings("ignore::colomoto_classifier.errors.ClassifierWarning")
@pytest.mark.parametrize("on", ["steady_states", "attractors"])
def test_against_brute_force(on):
    pairs_seen = 0
    for seed in range(30):
        network, tolerate = RandomNetwork(seed, multi_valued=seed % 2), int(seed % 3 == 0)
        states = sorted(state for states in network.attractors(on) for state in states)
        if not states:
            continue
        phenotypes, name_of = random_phenotypes(network)
        panel = network.random.sample(network.names, 2)
        positions = list(map(network.names.index, panel))

        def are_alike(one, other, positions=positions, tolerate=tolerate):
            return sum(one[p] != other[p] for p in positions) <= tolerate

        expected = {
            frozenset(map(name_of, pair))
            for pair in combinations(states, 2)
            if are_alike(*pair) and name_of(pair[0]) != name_of(pair[1])
        }
        options = {"on": on, "tolerate": tolerate}
        found = spelt_out.classify(network.model(), phenotypes, include=panel, **options)
        verdict = spelt_out.check(network.model(), phenotypes, panel, **options)
        for answer in found.confused, verdict.confused:
            assert set(map(frozenset, answer)) == expected
            assert len(answer) == len(expected)
            for names in [*answer, *(names[::-1] for names in answer)]:
                witness = [states[states.index(tuple(one.values()))] for one in answer[names]]
                assert are_alike(*witness)
                assert tuple(map(name_of, witness)) == names
        pairs_seen += len(expected)
    assert pairs_seen >= 10


def test_very_many_pairs_are_cut_short(monkeypatch):
    monkeypatch.setattr(confused, "MOST_CONFUSED_PAIRS", 50)
    verdict = cc.check({f"x{k}": f"x{k}" for k in range(40)}, None, ["x0"], include=[])
    with pytest.warns(cc.ClassifierWarning, match="only 50 of the confused pairs"):
        assert len(verdict.confused) == 50
    assert not verdict.confused.complete
    assert repr(verdict.confused).startswith("More than 50 pairs")
    assert "are told apart" not in repr(verdict.confused)
