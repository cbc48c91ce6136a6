"""A check answers first, and looks for additions when they are wanted."""

import pickle

import numpy as np
import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.results import check as additions
from tests.noisy_tables import NoisyTable

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")


def hopeless(**options):
    """Only a dozen of these random columns tell the random labels apart."""
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (500, 200))).add_prefix("g")
    return cc.check_table(frame, "g0", ["g1"], **options)


def test_a_summary_looks_only_briefly(monkeypatch):
    verdict = hopeless()
    assert not verdict
    assert verdict.errors == verdict.confusion().to_numpy()[[0, 1], [1, 0]].sum()
    monkeypatch.setattr(additions, "SECONDS_FOR_ADDITIONS", 0.5)
    assert ".additions searches on" in repr(verdict)


def test_a_limit_stops_the_search_on_demand():
    hopeless()  # the search process imports NumPy
    verdict = hopeless(timeout=2)
    with pytest.warns(cc.ClassifierWarning, match="before the smallest additions were found"):
        assert (verdict.additions, verdict.addition_count) == ((), None)
    assert "stopped by a limit" in repr(verdict)


def test_a_pickle_finds_them_later():
    verdict = cc.check({"A": "A", "B": "B", "out": "A & B"}, "out", ["A"], exclude="out")
    assert pickle.loads(pickle.dumps(verdict)).additions == (("B",),)


@pytest.mark.parametrize("budget", [0, 1, 3])
def test_only_the_smallest_count_even_for_an_empty_panel(budget):
    sizes = set()
    for seed in range(0, 24, 2):
        table = NoisyTable(seed, "ABCDEFG", rows=(14, 18))
        minimal = table.minimal_sets(budget)
        smallest = tuple(s for s in minimal if len(s) == len(minimal[0]) > 0)
        verdict = cc.check_table(table.frame, "type", [], max_errors=budget)
        assert (verdict.additions, verdict.addition_count) == (smallest, len(smallest)), seed
        sizes.update(map(len, smallest))
    assert max(sizes) >= 3
