"""On small networks the race always has one winner, so each runner is also run alone."""

from operator import ne

import pandas as pd
import pytest

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import Family
from colomoto_classifier.questions.observing import read_request
from colomoto_classifier.questions.question import read_question
from colomoto_classifier.readers.tables.source import read_table
from colomoto_classifier.search import race
from colomoto_classifier.search.deepening import deepening
from colomoto_classifier.search.exhaustive import exhaustive
from colomoto_classifier.search.find import Obstacle, find
from colomoto_classifier.search.setting import markers_of, prepare
from colomoto_classifier.search.steps import Inseparable, Milestone
from tests.brute_force import RandomNetwork, minimal_sets


@pytest.mark.parametrize("tolerate", [0, 1, 2])
@pytest.mark.parametrize("algorithm", ["deepening", "exhaustive"])
def test_every_milestone_is_exact(algorithm, tolerate):
    nontrivial = 0
    for seed in range(80):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        names, states = network.names, network.random.sample(network.states, 8 - 2 * tolerate)
        request = read_request(network.model()._network, names[:1], states, None, None)
        question = read_question(request, names, (), None, False, tolerate, "sat")
        setting, oracle = prepare(question)
        members = markers_of(question, setting.groups, oracle)
        pairs = oracle.pairs([positions[0] for positions in members])
        expected = minimal_sets(names, [(state, state[0]) for state in states], tolerate=tolerate)
        if algorithm == "deepening":
            steps = deepening(pairs, members, tolerate, None)
        else:
            steps = exhaustive(pairs.differences(), members, tolerate, None)

        if not expected:
            with pytest.raises(Inseparable):
                list(steps)
            continue
        milestones = list(filter(None, steps))
        for family, up_to in milestones:
            sets = [tuple(names[p] for p in positions) for positions in ranked(family)]
            assert sets == [s for s in expected if up_to is None or len(s) <= up_to], seed
        assert milestones[-1].up_to is None
        nontrivial += len(expected) > 1
    assert nontrivial >= 3


@pytest.mark.parametrize("kind", ["states", "table"])
@pytest.mark.parametrize("tolerate", [1, 2, 10**9])
def test_a_pair_too_close_to_tolerate_is_found_before_the_race(kind, tolerate, monkeypatch):
    for runner in ("deepening", "exhaustive"):
        monkeypatch.setattr(race, runner, lambda *_: iter([Milestone(Family(), None)]))
    explained = 0
    for seed in range(60):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        names, states = network.names, network.random.sample(network.states, 4)
        observed = read_request(network.model()._network, names[:1], states, None, None)
        if kind == "table":
            frame = pd.DataFrame(states, columns=names).assign(label=[s[0] for s in states])
            observed = Samples(read_table(frame, "label", only=names), "label")

        *_, last = find(read_question(observed, names, (), None, False, tolerate, "sat"))

        expected = minimal_sets(
            names, [(state, state[0]) for state in states], tolerate=min(tolerate, 20)
        )
        assert isinstance(last, Obstacle) == (not expected), seed
        if not expected:
            first, second = last.pair
            assert first.code != second.code
            assert sum(map(ne, first.levels, second.levels)) <= tolerate
            explained += 1
    assert explained >= 5
