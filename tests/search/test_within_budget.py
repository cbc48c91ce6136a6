"""Any algorithm may win its turn, so each must be right alone."""

import pytest

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.oracles.table import TableOracle
from colomoto_classifier.readers.tables.source import read_table
from colomoto_classifier.search import race
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.lattice import lattice
from colomoto_classifier.search.levelwise import levelwise
from tests.noisy_tables import NoisyTable

ALGORITHMS = {
    "levelwise": lambda pairs, members: levelwise(pairs, members, None),
    "lattice": lambda pairs, members: lattice(pairs, members, None),
    "deepening": lambda pairs, members: deepening(pairs, members, 0, None),
    "in turns": lambda pairs, members: race.without_differences(pairs, members, 0, None),
}


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_milestone_is_exact(monkeypatch, name):
    monkeypatch.setattr(race, "TURN_SECONDS", 0)
    for seed in range(24):
        table = NoisyTable(seed, "ABCDEF")
        budget = table.errors(tuple(table.names)) + 1 + seed % 2
        samples = Samples(read_table(table.frame, "type"), "type", budget)
        steps = ALGORITHMS[name](TableOracle(samples).pairs(range(6)), [(k,) for k in range(6)])
        milestones = list(filter(None, steps))
        assert milestones[-1].up_to is None
        for family, size in milestones:
            sets = [tuple(table.names[k] for k in found) for found in ranked(family)]
            assert sets == table.minimal_sets(budget, max_size=size), seed
