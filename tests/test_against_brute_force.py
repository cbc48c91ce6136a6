"""Every kind of observed states and every option, on seeded random networks."""

from collections import Counter

import pytest

import colomoto_classifier as cc
from tests import brute_force, spelt_out
from tests.brute_force import RandomNetwork
from tests.random_questions import random_phenotypes, random_question

pytestmark = pytest.mark.filterwarnings("ignore:(the phenotype is constant|.* has no observed)")


def assert_decodes(classifier, network, labelled):
    columns = [network.names.index(name) for name in classifier.components]
    patterns = {(*(state[p] for p in columns), phenotype) for state, phenotype in labelled}
    assert set(classifier.table().itertuples(index=False, name=None)) == patterns
    for *levels, phenotype in patterns:
        readings = dict(zip(classifier.components, levels, strict=True))
        rules, polynomials = classifier.rules.items(), classifier.polynomials.items()
        assert [n for n, rule in rules if brute_force.rule_value(rule, readings)] == [phenotype]
        assert [n for n, p in polynomials if brute_force.polynomial_value(p, readings)] == [
            phenotype
        ]


@pytest.mark.parametrize("multi_valued", [False, True])
@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous"])
def test_classify(on, multi_valued):
    outcomes = Counter()
    for seed in range(80):
        network = RandomNetwork(seed, multi_valued)
        phenotypes, phenotype_of = random_phenotypes(network)
        options, attractors = random_question(network, on)
        extra = network.random.choice(
            [{}, {}, {}, {"tolerate": 1}, {"one_to_one": True}, {"max_size": 1}]
        )
        if not attractors:
            with pytest.raises(cc.ClassifierError, match="there are no"):
                spelt_out.classify(network.model(), phenotypes, **options)
            continue
        labelled = [(state, phenotype_of(state)) for states in attractors for state in states]
        expected = brute_force.minimal_sets(network.names, labelled, options["exclude"], **extra)

        found = spelt_out.classify(network.model(), phenotypes, **options, **extra)

        assert [c.components for c in found] == expected, seed
        assert found.count_by_size() == Counter(map(len, expected))
        if on != "steady_states":
            wholes = (getattr(min(states), "trap_space", states) for states in attractors)
            mixed = sum(len(set(map(phenotype_of, states))) > 1 for states in wholes)
            assert found.mixed_attractors == mixed, seed
        if not expected and "max_size" not in extra:
            first, second = (tuple(state.values()) for state in found.witness)
            assert {first, second} <= {state for state, _ in labelled}
            assert len({name for state, name in labelled if state in (first, second)}) > 1
        for classifier in found:
            assert_decodes(classifier, network, labelled)
        outcomes[min(len(expected), 2)] += 1
    assert min(outcomes[0], outcomes[1], outcomes[2]) >= 3


@pytest.mark.parametrize("multi_valued", [False, True])
def test_listed_states(multi_valued):
    for seed in range(25):
        network = RandomNetwork(seed, multi_valued)
        model, mutation = network.model(), {network.names[0]: 1} if seed % 3 == 0 else {}
        steady = sorted(s for (s,) in network.attractors("steady_states", mutation))
        listed = model.steady_states(mutations=mutation)
        assert list(listed.itertuples(index=False, name=None)) == steady
        assert model.count_steady_states(mutations=mutation) == len(steady)

        boxes = {
            tuple(network.as_hypercube(box).values())
            for box in network.attractors("attractors", mutation)
        }
        assert set(model.attractors(mutations=mutation).itertuples(index=False, name=None)) == boxes


@pytest.mark.parametrize("multi_valued", [False, True])
def test_given_hypercubes(multi_valued):
    for seed in range(60):
        network = RandomNetwork(seed, multi_valued)
        rng, (phenotypes, phenotype_of) = network.random, random_phenotypes(network)
        cubes = [
            {name: "*" if rng.random() < 0.15 else level for name, level in state.items()}
            for state in map(network.as_dict, rng.sample(network.states, 7))
        ]
        labelled = [
            (state, phenotype_of(state))
            for state in network.states
            if any(all(c[n] in ("*", k) for n, k in network.as_dict(state).items()) for c in cubes)
        ]
        tolerate = seed % 3

        found = spelt_out.classify(network.model(), phenotypes, on=cubes, tolerate=tolerate)

        expected = brute_force.minimal_sets(network.names, labelled, tolerate=tolerate)
        assert [c.components for c in found] == expected, seed
        for classifier in found:
            assert_decodes(classifier, network, labelled)


@pytest.mark.parametrize("tolerate", [0, 1])
def test_check(tolerate):
    verdicts = Counter()
    for seed in range(80):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        rng, names, (phenotypes, phenotype_of) = (
            network.random,
            network.names,
            random_phenotypes(network),
        )
        states = rng.sample(network.states, 4)
        labelled = [(state, phenotype_of(state)) for state in states]
        panel = sorted(rng.sample(range(len(names)), rng.randint(0, 4)))

        verdict = spelt_out.check(
            network.model(), phenotypes, [names[p] for p in panel], on=states, tolerate=tolerate
        )

        def is_enough(positions, labelled=labelled):
            return brute_force.classifies(labelled, sorted(positions), tolerate)

        assert bool(verdict) == is_enough(panel), seed
        verdicts[bool(verdict), bool(verdict.additions)] += 1
        if verdict:
            assert verdict.spare == tuple(names[p] for p in panel if is_enough(set(panel) - {p}))
            assert_decodes(verdict.classifier, network, labelled)
            continue
        first, second = (tuple(state.values()) for state in verdict.witness)
        assert {first, second} <= set(states)
        assert phenotype_of(first) != phenotype_of(second)
        assert sum(first[p] != second[p] for p in panel) <= tolerate
        sets = brute_force.minimal_sets(names, labelled, tolerate=tolerate)
        missing = {tuple(n for n in one if names.index(n) not in panel) for one in sets}
        smallest = {added for added in missing if len(added) == min(map(len, missing))}
        assert sorted(verdict.additions) == sorted(smallest), seed
    assert min(verdicts[True, False], verdicts[False, True]) >= 5
