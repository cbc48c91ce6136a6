from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from colomoto_classifier.oracles.budget import partition
from colomoto_classifier.oracles.budget.cover import settle, wrong_rows
from colomoto_classifier.oracles.budget.errors import Errors
from tests.noisy_tables import NoisyTable


def arrays(table):
    levels = [[-1 if cell is None else cell for cell in row] for row in table.rows]
    return np.array(levels, dtype=np.int8), np.unique(table.labels, return_inverse=True)[1]


def test_the_wrong_rows_are_a_smallest_cover():
    for table in map(NoisyTable, range(60)):
        levels, ranks = arrays(table)
        for panel in table.subsets():
            wrong = wrong_rows(levels[:, [table.names.index(name) for name in panel]], ranks)
            assert wrong.sum() == table.errors(panel)
            assert all(wrong[i] or wrong[j] for i, j in table.confused_rows(panel))


@pytest.mark.parametrize("seed", range(10))
def test_two_phenotypes_against_a_matching(seed):
    rng = np.random.default_rng(seed)
    levels = rng.choice([-1, 0, 1], (150, 3 + seed), p=[0.2, 0.4, 0.4]).astype(np.int8)
    ranks = rng.integers(0, 2, 150)
    fits = ((levels[:, None] == levels) | (levels[:, None] < 0) | (levels < 0)).all(axis=2)
    confused = fits & (ranks[:, None] != ranks)
    matching = nx.bipartite.maximum_matching(nx.Graph(confused), np.flatnonzero(ranks).tolist())
    wrong = wrong_rows(levels, ranks)
    assert wrong.sum() == len(matching) // 2
    assert not confused[~wrong][:, ~wrong].any()


def test_counting_in_batches(monkeypatch):
    monkeypatch.setattr(partition, "_NUMBERS_AT_ONCE", 1000)
    rng = np.random.default_rng(0)
    levels, ranks = rng.choice([0, 1, 7], (300, 7)).astype(np.int8), rng.integers(0, 3, 300)

    def by_hand(markers):
        majorities = {}
        for (pattern, _), rows in Counter(
            zip(map(bytes, levels[:, markers]), ranks, strict=True)
        ).items():
            majorities[pattern] = max(rows, majorities.get(pattern, 0))
        return 300 - sum(majorities.values())

    errors = Errors(levels, ranks)
    for start in [(), *combinations(range(7), 1), *combinations(range(7), 4)]:
        expected = [by_hand([*start, other]) for other in range(7)]
        assert errors.with_each(start, range(7), 0) == expected


@pytest.mark.parametrize("phenotypes", [2, 6])
@pytest.mark.parametrize("level_count", [2, 3])
def test_triples_by_matrices_are_those_counted_one_by_one(monkeypatch, phenotypes, level_count):
    monkeypatch.setattr(Errors, "_is_matrix_quicker", lambda *_: True)
    rng = np.random.default_rng(phenotypes)
    levels = rng.integers(0, level_count, (60, 9), dtype=np.int8)
    levels[0, 4] = -1
    ranks = (levels[:, :3] @ [1, 2, 4] + (rng.random(60) < 0.2)) % phenotypes
    errors = Errors(levels, ranks, rng.integers(1, 4, 60))
    counts = {triple: errors.of(triple) for triple in combinations(range(9), 3)}
    for budget in sorted(counts.values())[::20]:
        for a, b in combinations(range(8), 2):
            expected = sum(1 << c for c in range(b + 1, 9) if counts[a, b, c] <= budget)
            assert errors.within_with_each([a, b], 512 - (2 << b), budget) == expected


def test_many_columns_do_not_overflow():
    levels = np.zeros((3, 200), dtype=np.int8)
    levels[0, 0] = 1
    assert wrong_rows(levels, np.array([0, 1, 0])).tolist() == [False, True, False]


@pytest.mark.parametrize("levels", [2, 20])
def test_unrelated_sets_whether_or_not_a_row_fits_in_a_word(levels):
    rng = np.random.default_rng(0)
    table = rng.integers(0, levels, (100, 14), dtype=np.int8)
    errors = Errors(table, rng.integers(0, 3, 100))
    sets = [0, *np.bitwise_and.reduce(rng.integers(0, 1 << 14, (2, 200))).tolist()]
    expected = [errors.of(k for k in range(14) if number >> k & 1) <= 40 for number in sets]
    assert errors.within_among(sets, 40) == expected
    assert set(expected) == {True, False}


@pytest.mark.parametrize("phenotypes", [2, 3, 12])
def test_bounds_never_contradict_the_exact_cover(phenotypes):
    rng, outcomes = np.random.default_rng(phenotypes), Counter()
    for _ in range(30):
        rows, columns = rng.integers(2, 50), rng.integers(2, 6)
        levels = rng.choice([-1, 0, 1, 3], (rows, columns), p=[0.2, 0.35, 0.35, 0.1])
        levels[:, 0] = rng.integers(0, 9, rows)
        levels = levels.astype(np.int8)
        ranks = np.unique(rng.integers(0, phenotypes, rows), return_inverse=True)[1]
        exact, errors = wrong_rows(levels, ranks).sum(), Errors(levels, ranks)
        for budget in range(max(0, exact - 2), exact + 2):
            verdict = settle(levels, ranks, budget)
            assert verdict in (None, exact <= budget)
            assert errors.are_within(range(columns), budget) == (exact <= budget)
            assert errors.within_with_each(range(1, columns), 1, budget) == (exact <= budget)
            outcomes[verdict] += 1
    assert min(outcomes[True], outcomes[False]) > outcomes[None]
