import pickle
import random

import pandas as pd
import pytest

import colomoto_classifier as cc
from tests import spelt_out
from tests.conftest import READOUTS

UNOBSERVED, UNDECIDED = cc.NoPrediction.UNOBSERVED, cc.NoPrediction.UNDECIDED
SWITCH = {"out": "S & A | !S & B"}


def parity(count):
    """Only the inputs can be measured, and every path must read them all."""
    rules = {"p0": "in0"}
    rules |= {f"p{k}": f"p{k - 1} & !in{k} | !p{k - 1} & in{k}" for k in range(1, count)}
    return cc.plan(rules, f"p{count - 1}", exclude=list(rules))


@pytest.fixture(scope="module")
def fates(cell_fate):
    return cc.plan(cell_fate, READOUTS, exclude=READOUTS)


def test_cell_fate_takes_two_for_a_panel_of_three(cell_fate, fates):
    assert (fates.cost, fates.optimal, fates.lower_bound) == (2, True, 2)
    assert len(cc.classify(cell_fate, READOUTS, exclude=READOUTS)[0]) == 3
    states = cell_fate.steady_states()
    names = [", ".join(f"{r}={state[r]}" for r in READOUTS) for _, state in states.iterrows()]
    assert list(fates.predict(states)) == names


def test_it_is_the_same_on_every_run_and_after_pickling(cell_fate, fates):
    assert str(cc.plan(cell_fate, READOUTS, exclude=READOUTS)) == str(fates)
    copy = pickle.loads(pickle.dumps(fates))
    assert (str(copy), copy.next({}), copy.predict({})) == (str(fates), fates.next(), UNDECIDED)


def test_text():
    assert str(cc.plan(SWITCH, "out", exclude="out")).splitlines() == [
        "An optimal plan for out on the steady states: at most 2 measurements",
        "measure S",
        "  if S is 0: measure B",
        "    if B is 0: phenotype [False]",
        "    if B is 1: phenotype [True]",
        "  if S is 1: measure A",
        "    if A is 0: phenotype [False]",
        "    if A is 1: phenotype [True]",
    ]


def test_of_equal_trees_the_cheaper_reading_comes_first():
    for costs, first in [({"A": 1, "B": 2}, "A"), ({"A": 2, "B": 1}, "B"), (None, "A")]:
        assert cc.plan({"out": "A & B"}, "out", costs=costs, exclude="out").next({}) == first


def test_without_phenotypes_a_leaf_names_an_attractor():
    plan = cc.plan({"A": "cue & !A"}, on="attractors")
    assert plan.attractor(plan.predict({"cue": 1})) == {"A": "*", "cue": 1}


def test_it_says_what_was_not_observed():
    plan = spelt_out.plan({"out": "cue", "A": "other & !A"}, "out")
    assert "cyclic attractors" in str(plan)
    assert "cyclic attractors" in plan._repr_html_()


def test_readings_off_the_path_count():
    plan = cc.plan(SWITCH, "out", exclude="out", where="A | B")
    assert plan.components == ("S", "A", "B")
    assert plan.next({"A": 1}) == "S"
    assert plan.next({"S": None}) == "S"
    assert plan.next({"A": 1, "B": 1}) is None
    assert plan.next({"A": 0, "B": 0}) is UNOBSERVED
    assert plan.next(pd.Series({"S": 1, "A": 0, "B": 0})) is UNOBSERVED
    assert list(plan.predict([{"S": 1, "A": 1}, {"S": 1}, {"A": 0, "B": 0}])) == [
        True,
        UNDECIDED,
        UNOBSERVED,
    ]
    with pytest.raises(cc.ClassifierError, match="unknown component 's'"):
        plan.next({"s": 1})
    with pytest.raises(cc.ClassifierError, match="one sample"):
        plan.next([{"S": 1}])


def test_a_level_that_cannot_occur_is_reported(tmp_path):
    path = tmp_path / "cells.CSV"
    path.write_text("size,CD4,type\n0,0,a\n1,0,a\n2,0,b\n3,0,b\n0,1,c\n2,1,d\n3,1,d\n")
    with pytest.raises(cc.ClassifierError, match="the cost of size, which is missing"):
        cc.plan(path, "type", costs={"CD4": 0.5})
    plan = cc.plan(path, "type", costs={"CD4": 0.5}, default=1)
    assert (plan.cost, plan.next({})) == (1.5, "CD4")
    assert plan.next({"CD4": 1, "size": 1}) is UNOBSERVED
    assert plan.predict({"CD4": 1, "size": 1}) is UNOBSERVED
    assert "if size is 0 or 1: phenotype [a]" in str(plan)


def test_costs_are_exact_and_may_name_what_is_left_out():
    table = pd.DataFrame({"A": [0, 0, 1], "B": [0, 1, 0], "C": [0, 1, 2], "fate": list("xyz")})
    costs = {"A": 0.1, "B": 0.2, "C": 0.3}
    assert cc.plan(table, "fate", costs=costs).components == ("C",)
    assert cc.plan(table, "fate", costs=costs, exclude="C").cost == 0.3
    assert cc.plan(table, "fate", costs=pd.Series(costs), include=["A", "B"]).cost == 0.3


def test_a_tree_too_large_to_build_can_still_be_followed():
    plan, seen = parity(24), {}
    assert (plan.cost, plan.optimal) == (24, True)
    assert "not written out" in str(plan)
    while name := plan.next(seen):
        seen[name] = int(len(seen) < 3)
    assert (len(seen), plan.predict(seen)) == (24, True)
    with pytest.raises(cc.ClassifierError, match="follow it with next"):
        plan.plot()


def test_a_long_plan_is_cut_only_at_a_glance():
    plan = parity(8)
    assert len(str(plan).splitlines()) == 1 + 511
    assert repr(plan).endswith("print() shows the whole plan")
    texts = [text.get_text() for text in plan.plot().axes[0].texts]
    assert sum(text.endswith("4 paths not drawn") for text in texts) == 64


def test_a_limit_leaves_a_valid_plan():
    rng = random.Random(0)
    table = pd.DataFrame([rng.choices([0, 1], k=60) for _ in range(400)]).add_prefix("g")
    table["fate"] = rng.choices("ab", k=len(table))
    with pytest.warns(cc.ClassifierWarning, match="NOT PROVED OPTIMAL: the time limit"):
        plan = cc.plan(table, "fate", timeout=1.5)
    assert not plan.optimal
    assert plan.lower_bound < plan.cost
    assert "NOT PROVED OPTIMAL" in plan._repr_html_()
    for row in table.head(20).to_dict("records"):
        seen = {}
        while name := plan.next(seen):
            seen[name] = row[name]
        assert len(seen) <= plan.cost
        assert plan.predict(seen) == row["fate"]


def test_names_stay_text():
    table = pd.DataFrame({"<b>$x_$": [0, 1], "fate": ["<i>", "$^$"]})
    plan = cc.plan(table, "fate")
    assert "<b>" not in plan._repr_html_()
    assert "<i>" not in plan._repr_html_()
    figure = plan.plot()
    assert figure._repr_png_()
    assert {t.get_text() for t in figure.axes[0].texts} == {"<b>$x_$?", "0", "1", "<i>", "$^$"}


def test_a_constant_phenotype_needs_no_measurement():
    with pytest.warns(cc.ClassifierWarning, match="constant"):
        plan = cc.plan(SWITCH, "out", where="out")
    assert (plan.cost, plan.next({}), plan.predict({})) == (0, None, True)
    assert plan.plot()._repr_png_()


def test_slips():
    table = pd.DataFrame({"A": [0, 0], "fate": ["a", "b"]})
    for reason, arguments, options in [
        ("row 0 and row 1", (table, "fate"), {}),
        ("where applies to a model", (table, "fate"), {"where": "A"}),
        ("no names to take as labels", (table,), {}),
        ("no plan tells", (SWITCH, "out"), {"include": ["A", "B"]}),
        ("use exclude", (SWITCH, "out"), {"costs": {"A": float("inf")}}),
        ("0 or more", (SWITCH, "out"), {"costs": {"A": -1}}),
        ("unknown component", (SWITCH, "out"), {"costs": {"a": 1}}),
        ("must be a dict", (SWITCH, "out"), {"costs": [1]}),
    ]:
        with pytest.raises(cc.ClassifierError, match=reason):
            cc.plan(*arguments, **options)
