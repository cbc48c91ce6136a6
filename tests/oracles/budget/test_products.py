from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from colomoto_classifier.oracles.budget import products
from colomoto_classifier.oracles.budget.products import Products, best_sets


def by_hand(levels, ranks, weights, columns):
    sums, majorities = Counter(), Counter()
    for row, rank, weight in zip(levels[:, columns], ranks, weights.tolist(), strict=True):
        sums[bytes(row), rank] += weight
    for (pattern, _), weight in sums.items():
        majorities[pattern] = max(majorities[pattern], weight)
    return sums.total() - majorities.total()


@pytest.mark.parametrize("heaviest", [1, 5000, 10**13])
@pytest.mark.parametrize("level_count", [2, 3])
def test_every_set_of_up_to_four(monkeypatch, heaviest, level_count):
    monkeypatch.setattr(products, "_LINES_IN_A_BAND", 3)
    rng = np.random.default_rng(heaviest)
    levels = rng.integers(0, level_count, (60, 7), dtype=np.int8)
    ranks, weights = rng.integers(0, 3, 60), rng.integers(1, heaviest + 1, 60)
    sets = [s for size in range(5) for s in combinations(range(7), size)]
    errors = {s: by_hand(levels, ranks, weights, s) for s in sets}
    matrix = Products(levels, ranks, weights).errors_with_pairs([0], 1)
    assert matrix.tolist() == [
        [errors[tuple(sorted({0, a, b}))] for b in range(1, 7)] for a in range(1, 7)
    ]
    best = [min((s for s in sets if len(s) <= size), key=errors.get) for size in range(5)]
    assert list(best_sets(levels, ranks, 4, weights)) == [(errors[s], s) for s in best]
