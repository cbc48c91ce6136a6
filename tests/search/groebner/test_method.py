"""`method="groebner"` through the public API, against brute force and the default method."""

import random
from collections import Counter
from itertools import combinations, product

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.algebra.bases import normal_forms_by_buchberger, renamed
from tests import brute_force, spelt_out
from tests.brute_force import RandomNetwork
from tests.conftest import READOUTS
from tests.random_questions import random_phenotypes, random_question

pytestmark = pytest.mark.filterwarnings("ignore:(the phenotype is constant|.* has no observed)")


def sets_of(found):
    return [classifier.components for classifier in found]


def agreed(classify, *arguments, **options):
    """Return the Gröbner method's result, once it is seen to be the default method's."""
    found = classify(*arguments, method="groebner", **options)
    default = classify(*arguments, **options)
    assert found.complete
    assert sets_of(found) == sets_of(default)
    assert (found.witness is None) == (default.witness is None)
    return found


def assert_is_normal_form(classifier, model, phenotype):
    """Reduce by a real basis, for the lex order with the set last and in the model's order."""
    ideal, names = model.ideal(), list(model.components)
    ring = ideal.ring()
    order = sorted(range(len(names)), key=lambda p: names[p] in classifier.components)
    forms = normal_forms_by_buchberger(ring, ideal.gens(), [phenotype], order)
    assert forms == renamed(ring, [classifier.polynomial.to_brial()], order)


@pytest.mark.parametrize(
    ("phenotype", "polynomial", "count"),
    [("CASP3", "CASP3", 17), ("!ATP", "ATP + 1", 9), ("NFkB", "NFkB", 84)],
)
def test_cell_fate_gives_the_published_sets_and_normal_forms(
    cell_fate, phenotype, polynomial, count
):
    found = agreed(spelt_out.classify, cell_fate, phenotype, exclude=READOUTS)
    assert found.count() == count
    for classifier in found:
        assert_is_normal_form(classifier, cell_fate, cell_fate.ideal().ring()(polynomial))


def test_interpolation_gives_the_normal_form_on_random_networks():
    checked = 0
    for network in map(RandomNetwork, range(25)):
        if network.attractors("steady_states"):
            model, (a, b, c, *_) = network.model(), network.names
            x, y, z, *_ = model.ideal().ring().gens()
            for classifier in spelt_out.classify(
                model, f"{a} & {b} | !{a} & {c}", method="groebner"
            ):
                assert_is_normal_form(classifier, model, x * y + (x + 1) * z)
                checked += 1
    assert checked > 25


def test_cell_fate_with_four_phenotypes_on_listed_states(cell_fate):
    states = cell_fate.steady_states()
    assert (
        agreed(spelt_out.classify, cell_fate, READOUTS, exclude=READOUTS, on=states).count() == 324
    )


def test_include_and_max_size(cell_fate):
    include = ["ATP", "BAX", "DISC_FAS", "TNF", "RIP1", "IKK"]
    found = agreed(spelt_out.classify, cell_fate, "NFkB", include=include, max_size=2)
    assert sets_of(found) == [("IKK",), ("ATP", "RIP1")]


def test_a_size_bound_that_nothing_meets_has_no_witness(cell_fate):
    found = agreed(spelt_out.classify, cell_fate, READOUTS, exclude=READOUTS, max_size=2)
    assert (found.count(), found.witness) == (0, None)


def test_two_states_explain_why_nothing_classifies(cell_fate):
    first, second = agreed(spelt_out.classify, cell_fate, "NFkB", include="TNF").witness
    assert (first["TNF"], first["NFkB"]) == (second["TNF"], 1 - second["NFkB"])


def test_more_states_than_could_be_listed():
    rules = {f"in{k}": f"in{k}" for k in range(70)} | {"both": "in0 & in1", "out": "both | in2"}
    found = agreed(spelt_out.classify, rules, "out")
    assert sets_of(found) == [("out",), ("in2", "both"), ("in0", "in1", "in2")]


@pytest.mark.parametrize("multi_valued", [False, True])
@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous"])
def test_random_networks(on, multi_valued):
    outcomes = Counter()
    for seed in range(40):
        network = RandomNetwork(seed, multi_valued)
        phenotypes, phenotype_of = random_phenotypes(network)
        options, attractors = random_question(network, on)
        if not attractors:
            continue
        max_size = network.random.choice([None, None, None, 1, 2])
        found = agreed(
            spelt_out.classify, network.model(), phenotypes, max_size=max_size, **options
        )
        labelled = [(state, phenotype_of(state)) for states in attractors for state in states]
        expected = brute_force.minimal_sets(network.names, labelled, options["exclude"], max_size)
        assert sets_of(found) == expected
        outcomes[min(len(expected), 2)] += 1
    assert outcomes.keys() == {0, 1, 2}


@pytest.mark.parametrize("multi_valued", [False, True])
def test_random_hypercubes(multi_valued):
    for seed in range(15):
        network = RandomNetwork(seed, multi_valued)
        rng, names = network.random, network.names
        cubes = [[rng.choice([k, k, k, "*"]) for k in s] for s in rng.sample(network.states, 5)]
        inside = [
            state
            for state, cube in product(network.states, cubes)
            if all(level in (k, "*") for k, level in zip(state, cube, strict=True))
        ]
        on = list(map(network.as_dict, cubes))
        found = agreed(spelt_out.classify, network.model(), names[:1], on=on)
        assert sets_of(found) == brute_force.minimal_sets(names, [(s, s[0]) for s in inside])


def test_random_tables_with_unknown_cells_and_three_labels():
    names, sizes = list("ABCDEF"), set()
    for seed in range(25):
        rng = random.Random(seed)
        rows = [[rng.choice([0, 1, 2] * 3 + [None]) for _ in names] for _ in range(4)]
        rows += [[level] * len(names) for level in range(3)]
        labels = [rng.choice("xyz") for _ in range(4)] + list("xyz")
        differences = [
            {n for n, a, b in zip(names, s, t, strict=True) if a != b and None not in (a, b)}
            for (s, first), (t, second) in combinations(zip(rows, labels, strict=True), 2)
            if first != second
        ]
        expected = []
        for chosen in (c for size in range(7) for c in combinations(names, size)):
            is_new = not any(set(smaller) <= set(chosen) for smaller in expected)
            if is_new and all(difference.intersection(chosen) for difference in differences):
                expected.append(chosen)
        table = pd.DataFrame(rows, columns=names, dtype="Int64").assign(kind=labels)
        assert sets_of(agreed(cc.classify_table, table, "kind")) == expected
        sizes |= set(map(len, expected))
    assert sizes >= {2, 3, 4}


def test_a_timeout_returns_all_sets_up_to_the_finished_size():
    rng = random.Random(0)
    columns = {f"g{k}": [rng.randint(0, 1) for _ in range(16)] for k in range(60)}
    table = pd.DataFrame(columns).assign(copy=[0, 1] * 8, kind=[0, 1] * 8)
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL RESULT"):
        found = cc.classify_table(table, "kind", method="groebner", timeout=2)
    assert not found.complete
    assert found[0].components == ("copy",)
    exact = cc.classify_table(table, "kind", max_size=found.complete_up_to)
    assert sets_of(found) == sets_of(exact)
