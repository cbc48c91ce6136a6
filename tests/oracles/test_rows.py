"""A long list of given states gets the answers that the SAT oracle gives for a short one."""

import random
import warnings
from itertools import product

import pandas as pd
import pytest
from colomoto.minibn import MultiValuedNetwork

import colomoto_classifier as cc
from colomoto_classifier.attractors import given
from colomoto_classifier.oracles import rows as row_oracle
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.rows import RowOracle
from colomoto_classifier.results import collect

NAMES = list("ABCDEF")


def answers(model, phenotypes, options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        found = cc.classify(model, phenotypes, **options)
    oracle = oracle_for(found._answer.observed)
    confused = oracle.confused([-1, -2, -4], options.get("tolerate", 0))
    readings = [{-2: first, -3: second} for first, second in product([1, 2, 3], repeat=2)]
    showing = [oracle.phenotypes_showing(one) for one in readings]
    return type(oracle), {
        "sets": [one.components for one in found],
        "groups": found.groups,
        "witness": bool(found.witness),
        "confused": sorted(sorted(one.code for one in pair) for pair in confused),
        "patterns": [oracle.patterns(one._positions, 100) for one in found[:3]],
        "showing": [codes if len(codes) < 2 else "several" for codes in showing],
    }


@pytest.mark.parametrize("seed", range(40))
def test_rows_and_solver_agree(monkeypatch, seed):
    monkeypatch.setattr(collect, "run", lambda _, task, *arguments: task(*arguments))
    rng = random.Random(seed)
    padding = [f"pad{k}" for k in range(rng.choice([0, 70]))]
    rules = [*(f"{name} <- {name}" for name in [*padding, *NAMES]), "M:1 <- A & !B", "M:2 <- B"]
    model = cc.load(MultiValuedNetwork("\n".join(rules)))
    states = pd.DataFrame(
        [
            dict.fromkeys(padding, row % 2)
            | {name: rng.choices([0, 1, "*"], [20, 20, seed % 2])[0] for name in NAMES}
            | {"M": rng.randint(0, 2)}
            for row in range(rng.randint(6, 14))
        ]
    )
    phenotypes = rng.choice([None, "A & !B", ["M", "C"], "fate"])
    if phenotypes == "fate":
        states["fate"] = [rng.choice("xyz") for _ in states.index]
    options = rng.choice([{}, {"tolerate": 1}, {"one_to_one": True}, {"where": "D | E | M"}])
    options |= {"on": states, "exclude": padding[2:] + rng.sample(NAMES, 1)}

    _, expected = answers(model, phenotypes, options)
    monkeypatch.setattr(given, "FEWEST_STATES_AS_ROWS", 1)
    monkeypatch.setattr(row_oracle, "MOST_BLOCKS_TO_SPLIT", seed % 3 * 10)
    assert answers(model, phenotypes, options) == (RowOracle, expected)


def test_differences_are_those_of_all_pairs():
    rng, names = random.Random(0), [f"g{k}" for k in range(70)]
    rows = [[int(rng.random() < 0.03) for _ in names] for _ in range(300)]
    states = [dict(zip(names, row, strict=True)) for row in rows]
    found = cc.classify({name: name for name in names}, "g69 | g0", on=states, max_size=2)
    assert ("g0", "g69") in [one.components for one in found]

    on, off = ([row for row in rows if (row[0] | row[69]) == value] for value in (1, 0))
    every = {frozenset(k for k in range(70) if a[k] != b[k]) for a, b in product(on, off)}
    oracle = oracle_for(found._answer.observed)
    listed_ones = set(map(frozenset, oracle.pairs(range(70)).differences()))
    assert isinstance(oracle, RowOracle)
    assert listed_ones <= every
    assert all(any(one <= difference for one in listed_ones) for difference in every)


def test_a_long_list_can_be_planned_and_checked_like_a_short_one():
    names = [f"g{k}" for k in range(9)]
    rules = {name: name for name in names}
    states = [dict(zip(names, row, strict=True)) for row in product([0, 1], repeat=9)]
    question = rules, "g0 & g1 | !g0 & g2"
    plan = cc.plan(*question, on=states)
    assert (plan.cost, plan.optimal) == (2, True)
    assert cc.check(*question, ["g0"], on=states).additions == (("g1", "g2"),)
    screened = cc.screen(*question, on=states, conditions=[{"g8": 0}])
    assert screened["size"].tolist() == [3]
