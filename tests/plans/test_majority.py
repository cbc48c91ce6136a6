"""Plans within a budget against exhaustive search, on seeded random tables."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from functools import cache

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.oracles.table import TableOracle
from colomoto_classifier.plans.majority.planner import MajorityPlanner
from colomoto_classifier.plans.planner import Draft, PricedMarker
from colomoto_classifier.readers.tables.source import read_table
from tests.noisy_tables import WEIGHTINGS, NoisyTable
from tests.plans.test_task import random_costs

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")


def best_plan(table, weights, costs, budget, names):
    """Return the least cost within the budget, then the fewest errors, then the fewest nodes."""

    @cache
    def best(rows, left):
        sums = Counter()
        for row in rows:
            sums[table.labels[row]] += weights[row]
        options = [(sums.total() - max(sums.values()), 1)]
        for name in names:
            parts = {}
            for row in rows:
                parts.setdefault(table.rows[row][table.names.index(name)], []).append(row)
            lost = sum(weights[row] for row in parts.pop(None, []))
            if len(parts) > 1 and costs[name] <= left:
                below = [best(tuple(part), left - costs[name]) for part in parts.values()]
                options.append((lost + sum(e for e, _ in below), 1 + sum(n for _, n in below)))
        return min(options)

    for cost in sorted({sum(costs[name] for name in some) for some in table.subsets(names)}):
        errors, nodes = best(tuple(range(len(table.rows))), cost)
        if errors <= budget:
            return cost, errors, nodes
    return None


def followed(plan, table, weights, costs):
    """Return the cost, errors and nodes that following the plan on every row shows."""
    nodes, dearest, errors = {()}, 0, 0
    for row, label, weight in zip(table.rows, table.labels, weights, strict=True):
        seen = {}
        while (name := plan.next(seen)) and (level := row[table.names.index(name)]) is not None:
            seen[name] = level
            nodes.add(tuple(seen.items()))
        dearest = max(dearest, sum(costs[name] for name in seen))
        errors += weight * (plan.predict(seen) != label)
    return dearest, errors, len(nodes)


@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_against_exhaustive_search(weighting):
    outcomes = Counter()
    for seed in range(14):
        table = NoisyTable(seed, "ABCDEF" if seed % 3 else "BCDEFG", rows=(16, 32), unknown=0.03)
        option, weights = table.weights(weighting)
        costs = random_costs(table.random, table.names)
        share = table.random.choice([0.1, 0.15, 0.2, 0.25, 0.3])
        budget = Fraction(str(share)) * sum(weights)
        options = {"costs": costs, "max_errors": share, "weights": option}
        if (expected := best_plan(table, weights, costs, budget, table.names)) is None:
            with pytest.raises(cc.ClassifierError, match="no plan is within the budget"):
                cc.plan(table.frame, "type", **options)
            outcomes["none"] += 1
            continue
        plan = cc.plan(table.frame, "type", **options)
        assert followed(plan, table, weights, costs) == expected, seed
        assert (plan.optimal, plan.cost, plan.errors) == (True, expected[0], float(expected[1]))
        fewer = (s for s in table.subsets() if len(s) == len(plan.components) - 1)
        assert all(best_plan(table, weights, costs, budget, s) != expected for s in fewer), seed
        outcomes["large" if expected[2] > 12 else "small"] += 1
    assert min(outcomes["large"], outcomes["small"]) >= 1


def test_every_draft_is_valid_and_no_bound_is_too_high():
    unproved = 0
    for seed in range(0, 20, 2):
        table = NoisyTable(seed, "ABCDEFG", rows=(50, 60))
        samples = Samples(read_table(table.frame, "type"), "type", 13)
        costs = dict.fromkeys(table.names, 1)
        least, _, _ = best_plan(table, [1] * len(table.rows), costs, 13, table.names)
        markers = [PricedMarker(1, position, 3) for position in range(7)]
        for message in MajorityPlanner(markers, TableOracle(samples)).improvements():
            if isinstance(message, Draft):
                assert message.cost >= least
                assert message.errors <= 13
                unproved += not message.has_fewest_errors
            else:
                assert message.cost <= least
    assert unproved


def test_a_stopped_search_is_not_called_optimal():
    rng = random.Random(0)
    frame = pd.DataFrame([[rng.randint(0, 1) for _ in range(61)] for _ in range(600)])
    frame = frame.add_prefix("g")
    cc.plan(frame.iloc[:9], "g0", max_errors=1)  # the search process imports NumPy
    plan = cc.plan(frame, "g0", max_errors=60, timeout=2)
    assert not plan.optimal
    assert "NOT PROVED OPTIMAL" in str(plan)
    assert plan.errors == (plan.predict(frame) != frame.g0).sum() <= 60


def test_a_table_with_contradictions_is_told_its_least_budget():
    frame = pd.DataFrame({"A": [0, 0, 0, 0, 0, 1], "type": list("xxxyyy")})
    for budget in (0, 1):
        with pytest.raises(cc.ClassifierError, match=r"2 of 6 rows wrong, so .* at least 2"):
            cc.plan(frame, "type", max_errors=budget)


def test_predictions_follow_the_path_alone():
    rows = [("hi", 0, "T")] * 4 + [("hi", 1, "NK")] * 3 + [("lo", 0, "B")] * 4 + [("lo", 0, "Mo")]
    frame = pd.DataFrame(rows, columns=["CD3", "CD56", "type"])
    with pytest.warns(cc.ClassifierWarning, match=r"never predicted: \[Mo\]"):
        plan = pickle.loads(pickle.dumps(cc.plan(frame, "type", max_errors=1)))
    assert (plan.cost, plan.errors) == (2, 1)
    assert "It gets 1 of 12 rows wrong" in str(plan)
    assert "of the given rows" in str(plan)
    assert plan.predict({"CD3": "lo", "CD56": 1}) in ("B", "NK")
    assert plan.predict({}) is cc.NoPrediction.UNDECIDED
    assert plan.score(frame) == 11 / 12
    assert plan.score(frame.assign(CD3=None, CD56=None)) == 0
