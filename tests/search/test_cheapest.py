"""`cheapest` on a partial result gives what it would give on the complete one."""

import pickle
import random
import warnings
from dataclasses import replace
from itertools import islice

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.results import collect
from colomoto_classifier.results import costs as costs_module
from colomoto_classifier.search import cheapest, lightest
from colomoto_classifier.worker.limits import LimitReached
from tests import hard
from tests.brute_force import minimal_sets

pytestmark = pytest.mark.filterwarnings("error::colomoto_classifier.ClassifierWarning")


def stopping_after(messages):
    """Return a `run` that stays in this process, and reaches a limit after so many messages."""

    def run(limits, task, *arguments):
        stream = task(*arguments)
        yield from islice(stream, messages)
        if next(stream, None) is not None:
            raise LimitReached("the time limit of 1 s was reached")

    return run


def partial(monkeypatch, messages, function, *arguments, **options):
    with monkeypatch.context() as patch, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        patch.setattr(collect, "run", stopping_after(messages))
        return function(*arguments, **options)


def random_rules(rng):
    """Return rules on four inputs, with interchangeable components, and all steady states."""
    inputs = list("abcd")
    rules = {name: name for name in inputs}
    states = [{name: k >> i & 1 for i, name in enumerate(inputs)} for k in range(16)]
    for name in [*"efghij", "out"]:
        x, y, z = rng.sample(list(rules), 3)
        rules[name], function = rng.choice(
            [
                (f"!{x}", lambda x, y, z: 1 - x),
                (f"{x} & {y} | {z}", lambda x, y, z: x & y | z),
                (f"{x} & !{y} | !{x} & {y}", lambda x, y, z: x ^ y),
                (f"{x} & !{y}", lambda x, y, z: x & 1 - y),
            ]
        )
        for state in states:
            state[name] = function(state[x], state[y], state[z])
    return rules, states


def by_price(sets, prices, names):
    return sorted(
        sets, key=lambda one: (sum(map(prices.get, one)), len(one), list(map(names.index, one)))
    )


@pytest.mark.parametrize("seed", range(80))
def test_the_search_agrees_with_brute_force(monkeypatch, seed):
    rng = random.Random(seed)
    rules, states = random_rules(rng)
    names = list(rules)
    options = rng.choice([{}, {}, {"tolerate": 1}, {"tolerate": 2}, {"one_to_one": True}])
    options |= {"exclude": ["out"], "max_size": rng.choice([None, None, 3])}
    labelled = [(tuple(state.values()), state["out"]) for state in states]
    sets = [tuple(one) for one in minimal_sets(names, labelled, **options)]
    prices = {name: rng.choice([0, 0, 1, 1, 2, 7]) for name in names}

    found = partial(monkeypatch, seed % 2, cc.classify, rules, "out", **options)
    assert not found.complete
    monkeypatch.setattr(costs_module, "run", stopping_after(None))
    monkeypatch.setattr(lightest, "_DIFFERENCES_PER_REDUNDANT_SET", rng.choice([1, 100]))
    monkeypatch.setattr(cheapest, "_STEPS_BEFORE_GREEDY", rng.choice([0, 5]))
    for contain, avoid in [("", ""), (rng.sample(names, 1), ""), (rng.sample(names, 2), "e")]:
        narrowed = found.containing(*contain).avoiding(*avoid)
        kept = [one for one in sets if set(contain) <= set(one) and set(avoid).isdisjoint(one)]
        n = rng.choice([1, 3, 1000])
        best = narrowed.cheapest(prices, n)
        assert [one.components for one in best] == by_price(kept, prices, names)[:n]
        assert [one.cost for one in best] == [sum(map(prices.get, one.components)) for one in best]


@pytest.mark.parametrize("budget", [0, 2, 5])
def test_tables_and_budgets(monkeypatch, budget):
    rng, names = random.Random(budget), [f"g{k}" for k in range(9)]
    table = pd.DataFrame([{name: rng.randint(0, 1) for name in names} for _ in range(20)])
    table = table.drop_duplicates().assign(label=lambda rows: [rng.choice("xy") for _ in rows.g0])
    prices = {name: rng.randint(0, 9) for name in names}
    found = partial(monkeypatch, 1, cc.classify_table, table, "label", max_errors=budget)
    whole = cc.classify_table(table, "label", max_errors=budget)
    assert (found.complete, len(whole) > 2) == (False, True)
    assert found.cheapest(prices, 6) == whole.cheapest(prices, 6)
    assert found.containing("g1").cheapest(prices, 6) == whole.containing("g1").cheapest(prices, 6)


@pytest.mark.parametrize("options", [{"max_errors": 1}, {"start": {"*": 0, "TNF": "*", "FADD": 1}}])
def test_mutants_with_a_budget_or_a_start(monkeypatch, cell_fate, options):
    rng = random.Random(0)
    prices = {name: rng.randint(1, 9) for name in cell_fate.components}
    options = {"mutations": [{}, {"cIAP": 0}, {"CASP8": 0}], "exclude": "CASP3", **options}
    found = partial(monkeypatch, 0, cc.classify, cell_fate, "CASP3", **options)
    expected = cc.classify(cell_fate, "CASP3", **options).cheapest(prices, 4)
    assert len(expected) == 4
    assert pickle.loads(pickle.dumps(found)).cheapest(prices, 4) == expected


def test_a_stopped_search_says_how_many_sets_it_has_proved(monkeypatch, cell_fate):
    found = partial(monkeypatch, 1, cc.classify, cell_fate, "NFkB")
    expected = cc.classify(cell_fate, "NFkB").cheapest({"ATP": 0}, 5, default=2)
    monkeypatch.setattr(cheapest, "_STEPS_BEFORE_GREEDY", None)
    monkeypatch.setattr(costs_module, "run", stopping_after(3))
    with pytest.warns(cc.ClassifierWarning, match="only the first 2 .* time limit"):
        assert found.cheapest({"ATP": 0}, 5, default=2) == expected[:2]


@pytest.mark.parametrize("seed", range(20))
def test_an_unproved_set_is_a_minimal_classifier_too(monkeypatch, cell_fate, seed):
    rng = random.Random(seed)
    prices = {name: rng.randint(0, 9) for name in cell_fate.components}
    options = {"max_size": rng.choice([None, 2]), "exclude": ["NFkB", "Survival", "IKK"]}
    contain = rng.choice([[], ["ATP"]])
    whole = cc.classify(cell_fate, "NFkB", **options).containing(contain)
    found = partial(monkeypatch, 1, cc.classify, cell_fate, "NFkB", **options).containing(contain)
    monkeypatch.setattr(cheapest, "_STEPS_BEFORE_GREEDY", 0)
    monkeypatch.setattr(costs_module, "run", stopping_after(2))
    with pytest.warns(cc.ClassifierWarning, match="may be cheaper"):
        (best,) = found.cheapest(prices, 3)
    assert best in list(whole)


def test_a_real_partial_result_is_proved_after_pickling():
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL"):
        found = cc.classify(hard.hard_to_dualize(), "out", timeout=0.3)
    inputs = [f"in{k}" for k in range(60)]
    (best,) = pickle.loads(pickle.dumps(found)).cheapest(dict.fromkeys(inputs, 0.01), default=10)
    # The rule's first product of six holds `in0 & in1`, which makes its other four irrelevant.
    assert list(best.components) == sorted(inputs[:2] + inputs[6:], key=best.components.index)
    assert best.cost == 0.56

    older = cc.Classifiers(replace(found._answer, unfinished=None))
    with pytest.warns(cc.ClassifierWarning, match="A missing set may be cheaper"):
        older.cheapest(dict.fromkeys(inputs, 0.01), default=10)
