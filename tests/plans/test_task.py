"""Plans against exhaustive search, on seeded random networks and tables."""

import pickle
import random
from collections import Counter
from itertools import combinations, product

import pandas as pd
import pytest

import colomoto_classifier as cc
from tests.brute_force import RandomNetwork
from tests.plans.exhaustive import best_tree, followed
from tests.random_questions import random_phenotypes, random_question

pytestmark = pytest.mark.filterwarnings(
    "ignore:(.*is constant|only one|.* has no observed|states that others)"
)


def random_costs(rng, names):
    choices = rng.choice([[1], [1, 2, 3, 7], [0, 1, 2], [0.25, 0.5, 1.5, 1000]])
    return {name: rng.choice(choices) for name in names}


def assert_is_best(source, phenotypes, options, names, labelled, costs):
    """Compare one plan with exhaustive search, and return its number of nodes."""
    options = {"include": names} | options
    prices = {p: costs[n] for p, n in enumerate(names) if n not in options.get("exclude", ())}
    if (expected := best_tree(labelled, prices)) is None:
        with pytest.raises(cc.ClassifierError, match="no plan tells the phenotypes apart"):
            cc.plan(source, phenotypes, costs=costs, **options)
        return 0
    plan = cc.plan(source, phenotypes, costs=costs, **options)
    assert followed(plan, names, labelled, prices) == expected
    assert (plan.optimal, plan.cost, plan.lower_bound) == (True, expected[0], expected[0])
    if phenotypes is not None:
        states = [dict(zip(names, state, strict=True)) for state, _ in labelled]
        assert list(plan.predict(states)) == [phenotype for _, phenotype in labelled]
    return expected[1]


@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous"])
def test_models(on):
    sizes = Counter()
    for seed in range(60):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        phenotypes, phenotype_of = random_phenotypes(network)
        options, attractors = random_question(network, on)
        if labelled := [(s, phenotype_of(s)) for states in attractors for s in states]:
            costs = random_costs(network.random, network.names)
            size = assert_is_best(
                network.model(), phenotypes, options, network.names, labelled, costs
            )
            sizes[min(size, 4)] += 1
    assert min(sizes[0], sizes[1], sizes[3], sizes[4]) >= 2


@pytest.mark.parametrize("unknown", [0, 0.1])
def test_tables(unknown):
    large = 0
    for seed in range(40):
        rng = random.Random(seed)
        tops = [rng.choice([1, 1, 1, 2]) for _ in range(rng.randint(5, 7))]
        names = [f"g{k}" for k in range(len(tops))]
        rows = rng.sample(list(product(*(range(top + 1) for top in tops))), 12 if unknown else 22)
        rows = [[None if rng.random() < unknown else level for level in row] for row in rows]
        rows += [[0] * len(tops), tops, [1] * len(tops)]
        labels = rng.choices("abc"[: rng.randint(2, 3)], k=len(rows) - 3) + ["a"] * 3
        labelled = [
            (state, label)
            for row, label in zip(rows, labels, strict=True)
            for state in product(
                *(range(t + 1) if k is None else [k] for k, t in zip(row, tops, strict=True))
            )
        ]
        table = pd.DataFrame(rows, columns=names).assign(fate=labels)
        large += assert_is_best(table, "fate", {}, names, labelled, random_costs(rng, names)) > 10
    assert large >= 8


def test_a_long_path_needs_no_deep_recursion_of_the_user():
    inputs = [f"g{k}" for k in range(120)]
    plan = cc.plan({"out": " & ".join(inputs)}, "out", exclude="out", timeout=120)
    plan = pickle.loads(pickle.dumps(plan))
    assert (plan.cost, plan.optimal) == (120, True)
    assert plan.next(dict.fromkeys(inputs[:-1], 1)) == inputs[-1]


def ranges_of(states, tops):
    """Return what each component reads over a whole attractor."""
    words = {(0,): "off", (1,): "on", (0, 1): "oscillating"}
    levels = [tuple(sorted(set(column))) for column in zip(*states, strict=True)]
    return tuple(
        words[k] if top == 1 else k[0] if len(k) == 1 else "|".join(map(str, k))
        for k, top in zip(levels, tops, strict=True)
    )


@pytest.mark.parametrize("readings", ["snapshot", "range"])
@pytest.mark.parametrize("on", ["attractors", "asynchronous"])
def test_each_attractor(on, readings):
    sizes = Counter()
    for seed in range(30):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        attractors = network.attractors(on)
        if readings == "range":
            attractors = [{ranges_of(states, network.tops)} for states in attractors]
        labelled = [(state, n) for n, states in enumerate(attractors) for state in states]
        options = {"on": on, "readings": readings}
        costs = random_costs(network.random, network.names)
        sizes[assert_is_best(network.model(), None, options, network.names, labelled, costs)] += 1
    assert sum(count for size, count in sizes.items() if size > 4) >= 5


def test_ranges_with_mixed_and_ignored_attractors():
    seen = Counter()
    for seed in range(60):
        network = RandomNetwork(seed)
        names, (a, b) = network.names, network.names[:2]
        options = {"on": "attractors", "readings": "range", "exclude": [a]}
        labelled = []
        for states in network.attractors("attractors"):
            kinds = {"both" if s[0] and s[1] else "other" if s[0] else "none" for s in states}
            kind = "mixed" if len(kinds) > 1 else kinds.pop()
            labelled.append((ranges_of(states, network.tops), kind))
        kept = [one for one in labelled if one[1] in ("both", "none")]
        if seed % 2 and kept and all(kind != "mixed" for _, kind in labelled):
            labelled, options["others"] = kept, "ignore"
        phenotypes, costs = {"both": f"{a} & {b}", "none": f"!{a}"}, dict.fromkeys(names, 1)
        assert_is_best(network.model(), phenotypes, options, names, labelled, costs)
        seen.update(kind for _, kind in labelled)
    assert min(seen["mixed"], seen["both"], seen["other"]) >= 3


def test_of_equal_plans_that_with_fewer_components_wins():
    chosen_among_several = 0
    for seed in range(25):
        rng, names = random.Random(seed), list("ABCDEFG")
        rows = [(0,) * 7, (1,) * 7, *rng.sample(list(product((0, 1), repeat=7))[1:-1], 7)]
        labelled = [(row, rng.choice("wxyz")) for row in rows]
        table = pd.DataFrame(rows, columns=names).assign(fate=[fate for _, fate in labelled])
        plan, best = cc.plan(table, "fate"), best_tree(labelled, dict.fromkeys(range(7), 1))
        sets = (some for size in range(8) for some in combinations(range(7), size))
        fewest = next(s for s in sets if best_tree(labelled, dict.fromkeys(s, 1)) == best)
        assert len(plan.components) == len(fewest), seed
        chosen_among_several += len(fewest) < best[1] // 2
    assert chosen_among_several >= 5


def test_many_phenotypes_are_listed_and_each_gets_its_leaf():
    rules = {f"g{k}": f"g{k}" for k in range(9)} | {"out": "g0 & g1"}
    plan = cc.plan(rules)
    assert (plan.cost, plan.optimal, len(plan.components)) == (9, True, 9)
    assert str(plan).count("phenotype [") == 512
