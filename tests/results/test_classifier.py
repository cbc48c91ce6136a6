from itertools import product

import pandas as pd
import pytest
from colomoto.minibn import BooleanNetwork

import colomoto_classifier as cc
from tests.brute_force import RandomNetwork
from tests.conftest import READOUTS


@pytest.mark.filterwarnings("ignore:the phenotype is constant")
def test_predict_on_every_reading_with_and_without_gaps():
    kinds = set()
    for seed in range(25):
        network = RandomNetwork(seed, multi_valued=True)
        states = [network.as_dict(state) for state in network.random.sample(network.states, 4)]
        readout = network.names[0]
        for classifier in cc.classify(network.model(), readout, on=states, tolerate=seed % 2)[-1:]:
            names = classifier.components
            choices = [[None, *range(network.tops[network.names.index(n)] + 1)] for n in names]
            readings = [dict(zip(names, row, strict=True)) for row in product(*choices)]
            for reading, answer in zip(readings, classifier.predict(readings), strict=True):
                fits = [s for s in states if all(reading[n] in (None, s[n]) for n in names)]
                possible = {state[readout] > 0 for state in fits} or {cc.NoPrediction.UNOBSERVED}
                assert answer is (
                    cc.NoPrediction.UNDECIDED if len(possible) > 1 else possible.pop()
                )
                kinds.add(answer)
    assert kinds == {True, False, *cc.NoPrediction}


def test_a_tolerant_set_decides_with_any_reading_missing(cell_fate):
    states = cell_fate.steady_states()
    classifier = cc.classify(cell_fate, "CASP3", exclude=READOUTS, tolerate=1)[-1]
    for missing in classifier.components:
        assert classifier.predict(states.drop(columns=missing)).tolist() == list(states.CASP3 == 1)


def test_predict_keeps_the_index_and_reports_slips(survival):
    frame = pd.DataFrame({"BCL2": [1, 0], "note": ["a", "b"]}, index=["p1", "p2"])
    assert survival[0].predict(frame).to_dict() == {"p1": True, "p2": False}
    assert survival[0].predict(frame.loc["p1"]) is True
    with pytest.raises(cc.ClassifierError, match="did you mean 'BCL2'"):
        survival[0].predict({"Bcl2": 1})


def test_rules_are_readable_by_minibn_and_by_classify(cell_fate, survival):
    rule = survival[-1].rule
    network = BooleanNetwork({"alive": rule})
    for state in cell_fate.steady_states().to_dict("records"):
        assert bool(network(state)["alive"]) == state["NFkB"]
    assert list(cc.classify(cell_fate, rule, exclude=READOUTS)) == list(survival)


def test_many_phenotypes_have_no_single_rule(cell_fate):
    with pytest.raises(cc.ClassifierError, match=r"4 phenotypes: use \.rules"):
        _ = cc.classify(cell_fate, READOUTS)[0].rule
