"""States, fates and accuracies against the exact chain."""

from itertools import combinations, product

import numpy as np
import pytest

import colomoto_classifier as cc
from colomoto_classifier.asking import request_of
from colomoto_classifier.forecasts import cycles
from colomoto_classifier.forecasts.experiment import ForecastRequest
from colomoto_classifier.forecasts.simulation import simulate
from tests.brute_force import RandomNetwork
from tests.forecasts import markov

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")


@pytest.mark.parametrize("seed", range(24))
def test_random_networks(seed):
    network = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.15)
    first, second, *_, last = names = network.names
    mutation = {second: 1} if seed % 3 == 0 else {}
    fits = [(s[0] > 0 or s[-1] == 0) and (not mutation or s[1] == 1) for s in network.states]
    if seed % 4 < 2:
        phenotypes, phenotype = [first, last], lambda s: f"{first}={s[0]}, {last}={s[-1]}"
    else:
        phenotypes, phenotype = f"{first} == 1 | !{last}", lambda s: s[0] == 1 or not s[-1]

    outlook = cc.forecast(
        network.model(),
        phenotypes,
        start=f"{first} | !{last}",
        times=[0, 0.7, 2],
        max_size=2,
        cells=10_000,
        mutations=mutation,
        exclude=last,
    )

    chain = markov.chain_of(network, mutation)
    known = markov.known_fates(network, mutation, phenotype)
    for time, rows in outlook.as_dataframe().groupby("time"):
        joint = chain.joint(np.array(fits) / sum(fits), time, known)
        markov.assert_drawn_from(outlook.cells(time), joint)
        for row in rows.itertuples():
            panels = combinations(range(len(names) - 1), row.size)
            best = max(markov.accuracy(joint, panel) for panel in panels)
            assert last not in row.components
            assert row.accuracy == pytest.approx(best, abs=0.025)
        expected = [markov.accuracy(joint, panel) for panel in [(), (0, -1)]]
        assert outlook.baselines().loc[time].tolist() == pytest.approx(expected, abs=0.025)


def test_rates_that_depend_on_the_state_and_a_weighted_start(tmp_path):
    (tmp_path / "race.bnd").write_text("""
        node S { rate_up = 0.3; rate_down = A ? 2 : 0; }
        node A { rate_up = B ? 0 : (S ? $fast : 0.5); rate_down = 0; }
        node B { logic = B | !A; }
    """)
    (tmp_path / "race.cfg").write_text("""
        $fast = 4;
        [S, B].istate = 1 [0, 0], 2 [1, 0], 1 [1, 1];
        A.istate = 0;
    """)

    def moves(state):
        s, a, b = state
        yield (1 - s, a, b), (2 * a if s else 0.3)
        yield (s, 1, b), (0 if a or b else 4 if s else 0.5)
        yield (s, a, 1), int(not a and not b)

    chain = markov.ExactChain(list(product((0, 1), repeat=3)), moves)
    known = {state: bool(state[1]) for state in chain.states if state[1] or state[2]}
    weights = {(0, 0, 0): 0.25, (1, 0, 0): 0.5, (1, 0, 1): 0.25}
    start = np.array([weights.get(state, 0) for state in chain.states])

    outlook = cc.forecast(tmp_path / "race.bnd", "A", times=[0, 0.3, 3])

    for time in outlook.times:
        markov.assert_drawn_from(outlook.cells(time), chain.joint(start, time, known))


def test_cells_in_an_attractor_outside_all_minimal_trap_spaces_are_mixed():
    # From 00, either A or B rises and falls again, so the steady state 11 is never reached.
    avoidant = {"A": "!A & !B | A & B", "B": "!A & !B | A & B"}

    outlook = cc.forecast(avoidant, "A", times=1, cells=1000)

    assert outlook.fates.to_dict() == pytest.approx({True: 0.25, "mixed": 0.75}, abs=0.04)


RING = {"S": "S", "A": "S & !C", "B": "S & !A", "C": "S & !B"}


def test_a_cycle_that_never_shows_the_readout_is_not_mixed():
    outlook = cc.forecast(RING, "A & B & C | !S", times=0, cells=500)

    assert outlook.cells(0).eval("fate == (S == 0)").all()


def test_a_cycle_that_hardly_ever_shows_the_readout_is_mixed():
    clocks = {f"x{k}": f"S & !x{k}" for k in range(20)}

    outlook = cc.forecast(clocks, " & ".join(clocks), times=0, cells=200, max_size=1)

    assert outlook.cells(0).eval("(fate == 'mixed') == (S == 1)").all()


def test_where_the_paths_are_too_many_only_a_cell_that_changes_is_mixed(monkeypatch):
    monkeypatch.setattr(cycles, "MOST_NODES_OF_PATHS", 0)

    def fates(readout):
        request = request_of({"model": RING, "phenotypes": readout})
        experiment = ForecastRequest(request, {"": request}, (0,), 100, 0, (), 1, None, False)
        return set(simulate(experiment).names)

    assert fates("A & B & C | !S") == {True, "unsettled"}
    assert fates("A") == {False, "mixed"}


@pytest.mark.parametrize("mutation", [0, (1, 2)])
def test_without_a_start_the_cells_begin_inside_the_mutation(tmp_path, mutation):
    (tmp_path / "m.mnet").write_text("K:1 <- K\nK:2 <- K:2\nK:3 <- K:3\nM <- M | K:3")

    outlook = cc.forecast(tmp_path / "m.mnet", "M", times=0, mutations={"K": mutation}, cells=4000)

    levels = outlook.cells(0).K.value_counts(normalize=True).to_dict()
    assert levels == pytest.approx({1: 0.5, 2: 0.5} if mutation else {0: 1}, abs=0.03)
    assert outlook.fates[True] == pytest.approx(0.5, abs=0.03)


def test_oscillations_are_mixed_for_every_setting_of_many_inputs():
    inputs = {f"x{k}": f"x{k}" for k in range(20)}
    clock = inputs | {"A": "x0 & !A", "B": "x0 & x1 & x2 & !B"}

    outlook = cc.forecast(clock, ["A", "B"], times=0, cells=3000, max_size=1)

    assert outlook.cells(0).eval("(fate == 'mixed') == (x0 == 1)").all()


def test_over_255_transitions_are_chosen_evenly():
    rising = {f"x{k}": "1" for k in range(300)}

    cells = cc.forecast(rising, "x0", start={"*": 0}, times=0.1, cells=2000, max_size=1).cells(0.1)

    assert cells.drop(columns="fate").mean().tolist() == pytest.approx([0.095] * 300, abs=0.033)


def test_the_interval_holds_the_true_accuracy_in_95_of_100_runs():
    race, true = {"A": "A | !B", "B": "B | !A"}, 1 - np.exp(-1) / 2
    runs = (
        cc.forecast(race, "A", start={"*": 0}, times=0.5, panels="A", cells=300, seed=seed)
        for seed in range(150)
    )
    rows = [run.as_dataframe().iloc[0] for run in runs]

    assert 0.9 <= np.mean([row.low <= true <= row.high for row in rows]) < 0.995
