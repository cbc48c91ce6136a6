"""Forcing against mpbn and brute force, on seeded random networks."""

from collections import Counter
from itertools import product

import mpbn
import pytest

import colomoto_classifier as cc
from tests import spelt_out
from tests.brute_force import RandomNetwork, in_trap_space
from tests.plans.test_task import ranges_of
from tests.random_questions import random_phenotypes

pytestmark = pytest.mark.filterwarnings(
    "ignore:(the phenotype is constant|.* has no observed|.* cannot be clamped|the clamp holds)"
)


def states_of(attractor, network):
    def levels(value, top):
        return range(top + 1) if value == "*" else value if isinstance(value, tuple) else [value]

    return set(product(*map(levels, map(attractor.get, network.names), network.tops)))


def by_mpbn(network, mutation):
    clamped = mpbn.MPBooleanNetwork(network.model().to_minibn())
    for name, level in mutation.items():
        clamped[name] = level
    return [states_of(attractor, network) for attractor in clamped.attractors()]


def by_brute_force(network, mutation):
    return network.attractors("attractors", mutation)


def plain(states):
    return set(map(tuple, states))


@pytest.mark.parametrize("attractors_of", [by_mpbn, by_brute_force])
def test_snapshots(attractors_of):
    verdicts = Counter()
    for seed in range(40):
        network = RandomNetwork(seed, multi_valued=attractors_of is by_brute_force)
        rng, names = network.random, network.names
        phenotypes, phenotype_of = random_phenotypes(network)
        mutants = rng.choice([[{}], [{names[0]: 1}], [{}, {names[1]: 0}]])
        on = rng.choice(["attractors", "asynchronous"])
        found = spelt_out.classify(network.model(), phenotypes, on=on, mutations=mutants)
        for classifier in found[-2:]:
            table = classifier.forcing()
            assert table.iloc[:, : len(classifier) + 1].equals(classifier.table())
            for row in table.to_dict("records"):
                clamp = {name: row[name] for name in classifier.components}
                attractors = [a for one in mutants for a in attractors_of(network, one | clamp)]
                # Only a question that has met a mixed trap space names them as a whole.
                seen = in_trap_space if found.mixed_attractors and on == "attractors" else plain
                shown = {
                    phenotype_of(state) for states in attractors for state in seen(plain(states))
                }
                assert row["forces"] == (shown == {row["phenotype"]}), seed
                verdicts[row["forces"]] += 1
                if row["forces"]:
                    assert (row["escape"], row["escapes_to"]) == (None, None)
                    continue
                assert (escape := states_of(row["escape"], network)) in attractors
                assert row["escapes_to"] in set(map(phenotype_of, seen(escape))) - {
                    row["phenotype"]
                }
    assert min(verdicts[True], verdicts[False]) >= 8


@pytest.mark.parametrize("by_readout", [False, True])
def test_ranges(by_readout):
    verdicts = Counter()
    for seed in range(30):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        readout, words = network.names[0], {"off": 0, "on": 1}

        def phenotype_of(states, network=network, readout=readout):
            if by_readout:
                return f"{readout}={ranges_of(states, network.tops)[0]}"
            holds = {state[0] > 0 for state in states}
            return "mixed" if len(holds) > 1 else holds.pop()

        phenotypes = [readout] if by_readout else readout
        found = cc.classify(network.model(), phenotypes, on="attractors", readings="range")
        for classifier in found[-2:]:
            for row in classifier.forcing().to_dict("records"):
                clamp = {name: words.get(row[name], row[name]) for name in classifier.components}
                if any(isinstance(level, str) for level in clamp.values()):
                    assert (row["forces"], row["escape"]) == (False, None)
                    verdicts["none"] += 1
                    continue
                shown = set(map(phenotype_of, network.attractors("attractors", clamp)))
                assert row["forces"] == (shown == {row["phenotype"]}), seed
                assert row["forces"] or row["escapes_to"] in shown - {row["phenotype"]}
                verdicts[row["forces"]] += 1
    assert min(verdicts[True], verdicts[False], verdicts["none"]) >= 3
