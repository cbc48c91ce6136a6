from itertools import product

import pandas as pd
import pytest

import colomoto_classifier as cc
from tests.noisy_tables import NoisyTable


def with_one_wrong(frame, members):
    return [frame.assign(**{name: 1 - frame[name]}) for name in members]


def test_a_panel_that_tolerates_two_corrects_one_on_a_model(cell_fate):
    states = cell_fate.steady_states()
    found = cc.classify(cell_fate, ["CASP3", "NFkB"], tolerate=2, max_size=6)
    expected = [f"CASP3={a}, NFkB={b}" for a, b in zip(states.CASP3, states.NFkB, strict=True)]
    assert found
    for classifier in found[:3]:
        for spoilt in with_one_wrong(states, classifier.components):
            assert classifier.predict(spoilt, max_wrong=1).tolist() == expected
            assert set(classifier.predict(spoilt)) == {cc.NoPrediction.UNOBSERVED}


def test_a_panel_that_tolerates_two_corrects_one_on_a_table():
    frame = pd.DataFrame([map(int, word) for word in ["000000", "111000", "001111", "110110"]])
    frame = frame.add_prefix("g").assign(type=list("abcd"))
    (classifier, *_) = cc.classify_table(frame, "type", tolerate=2)
    for spoilt in with_one_wrong(frame, classifier.components):
        assert classifier.predict(spoilt, max_wrong=1).tolist() == list("abcd")


@pytest.mark.filterwarnings("ignore:A phenotype is lost")
@pytest.mark.filterwarnings("ignore:a tie")
@pytest.mark.filterwarnings("ignore:Always answering")
def test_the_nearest_rows_against_brute_force():
    seen = set()
    for table in map(NoisyTable, range(8)):
        panel = cc.check_table(table.frame, "type", table.names, max_errors=12).classifier
        kept = [row for row in range(len(table.rows)) if row not in panel.wrong_rows().index]
        readings = list(product([0, 1], [0, 1, None], *[[0, 1]] * 3))
        for max_wrong in 0, 1, 2:
            answers = panel.predict(
                pd.DataFrame(readings, columns=table.names), max_wrong=max_wrong
            )
            for reading, answer in zip(readings, answers, strict=True):
                distances = {k: table.distance(reading, table.rows[k], table.names) for k in kept}
                least = min(max_wrong, *distances.values())
                names = {table.labels[k] for k in kept if distances[k] == least}
                unsettled = cc.NoPrediction.UNDECIDED if names else cc.NoPrediction.UNOBSERVED
                assert answer == (names.pop() if len(names) == 1 else unsettled)
                seen.add(answer)
    assert seen > {*cc.NoPrediction}


def test_a_wrong_number_of_wrong_readings(survival):
    with pytest.raises(cc.ClassifierError, match="max_wrong must be a whole number"):
        survival[0].predict({}, max_wrong=-1)


def test_rows_with_gaps_get_the_same_answers_together_and_one_by_one(cell_fate):
    """Many rows are answered from a list of the patterns, and a single one by the solver."""
    panel, states = ["ATP", "BAX", "cIAP", "ROS", "TNF"], cell_fate.steady_states()
    classifier = cc.check(cell_fate, "CASP3", panel).classifier
    rows = [dict(zip(panel, row, strict=True)) for row in product([0, 1, None], repeat=5)]
    expected = []
    for row in rows:
        seen = {name: level for name, level in row.items() if level is not None}
        fates = set(states.CASP3[(states[list(seen)] == list(seen.values())).all(axis=1)] == 1)
        unsettled = cc.NoPrediction.UNDECIDED if fates else cc.NoPrediction.UNOBSERVED
        expected.append(fates.pop() if len(fates) == 1 else unsettled)
    assert len(set(expected)) == 4
    assert classifier.predict(pd.DataFrame(rows)).tolist() == expected
    assert list(map(classifier.predict, rows[::5])) == expected[::5]
