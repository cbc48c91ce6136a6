import cmaboss
import maboss
import pytest

import colomoto_classifier as cc
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import folder_of
from tests.readers.semantics import assert_rules, saved_states

BND = """Node A { logic = A; }
Node B { logic = !A; rate_up = @logic ? $up : 0; rate_down = @logic ? 0 : 1; }
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "m.cfg").write_text("$up = 2;\nA.istate = 1;\n")
    (tmp_path / "m.bnd").write_text(BND)
    return str(tmp_path / "m.bnd")


@pytest.fixture
def simulation(path):
    # pyMaBoSS has the MaBoSS program check each model, and pip does not install that program.
    return maboss.load(path, command="true")


def test_simulation_and_its_parameters(simulation):
    assert_rules(read_network(simulation), A=lambda s: s.A, B=lambda s: not s.A)
    simulation.param["$up"] = 0
    assert_rules(read_network(simulation), B=lambda s: s.B and not s.A)


@pytest.mark.parametrize(
    ("mutation", "expected"), [("ON", lambda s: 1), ("OFF", lambda s: 0), ("WT", lambda s: not s.A)]
)
def test_mutations(simulation, mutation, expected):
    simulation.mutate("B", mutation)
    assert_rules(read_network(simulation), B=expected)


def test_network_without_its_simulation(simulation):
    with pytest.warns(ClassifierWarning, match="rates were not seen.*give pyMaBoSS's simulation"):
        assert_rules(read_network(simulation.network), B=lambda s: not s.A)


def test_compiled_simulations(path):
    wrapped = maboss.load(path, cmaboss=True)
    for source in (wrapped, cmaboss.MaBoSSSim(network_str=BND, config_str="$up = 1e-9;")):
        assert_rules(read_network(source), A=lambda s: s.A, B=lambda s: not s.A)
    wrapped.mutate("B", "ON")
    assert_rules(read_network(wrapped), B=lambda s: 1)


def test_network_of_a_compiled_simulation():
    bnd = "node A { logic = A; } node B { logic = !A; }"
    network = cmaboss.MaBoSSSim(network_str=bnd, config_str="max_time = 1;").network
    assert_rules(read_network(network), A=lambda s: s.A, B=lambda s: not s.A)


def test_initial_state_and_rates_equal_those_of_the_file(path, simulation):
    saved = read_network(path)
    assert saved_states(saved) == {"initial": [{"A": [1]}]}
    for source in (simulation, maboss.load(path, cmaboss=True)):
        network = read_network(source)
        assert network.saved_states == saved.saved_states
        assert [rate for _, rate in network.kinetics.rates[1].up] == [2]
    simulation.network.set_istate(["A", "B"], {(0, 1): 0.25, (1, 1): 0.75})
    with pytest.warns(ClassifierWarning, match="rates were not seen"):
        network = read_network(simulation.network)
    assert network.kinetics.initial == (((0, 1), (((0, 1), 0.25), ((1, 1), 0.75))),)


def test_knock_out_by_a_rate_of_0(simulation):
    simulation.param["$up"] = 0
    simulation.network.set_istate("B", [1, 0])
    with pytest.warns(ClassifierWarning, match=r"B \(0\)"):
        assert_rules(read_network(simulation), B=lambda s: 0)


def test_numbers_that_cmaboss_prints_rounded():
    bnd = "node A {} node B {} node C {} node X { logic = $w * A + $w * B + $w * C >= 1; }"
    source = cmaboss.MaBoSSSim(network_str=bnd, config_str="$w = 1 / 3; $unused = 1 / 0;")
    assert_rules(read_network(source), X=lambda s: s.A and s.B and s.C)
    source = cmaboss.MaBoSSSim(network_str=bnd.replace("$w", "0.33333334"), config_str="$w = 1;")
    with pytest.raises(ClassifierError, match=r"0\.333333 may be rounded"):
        read_network(source)


@pytest.mark.parametrize("compiled", [False, True])
def test_a_mutant_starts_inside_its_mutation(tmp_path, compiled):
    bnd = "Node K { logic = K; } Node M { logic = M | K; }"
    folder_of(tmp_path, {"m.bnd": bnd, "m.cfg": "K.istate = 1; M.istate = 0;"})
    simulation = maboss.load(str(tmp_path / "m.bnd"), command="true", cmaboss=compiled)
    simulation.mutate("K", "OFF")
    model = cc.load(simulation)

    for on in ("attractors", "asynchronous", "synchronous"):
        assert model.attractors(on=on, start="initial").values.tolist() == [[0, 0]]
    with pytest.warns(ClassifierWarning, match="nothing to foretell"):
        assert not cc.forecast(model, "M", times=0, cells=100).cells(0).K.any()


def test_an_ensemble_with_its_mutations_and_initial_states(tmp_path):
    rules = "targets, factors\nA, A\nB, B\nOut, A {} B\n"
    folder_of(tmp_path, {"and.bnet": rules.format("&"), "or.bnet": rules.format("|")})
    ensemble = maboss.Ensemble(str(tmp_path))
    ensemble.mutate("A", "ON")
    ensemble.set_istate("B", [1, 0])

    def ends(models):
        return {n: models[n].steady_states(start="initial").values.tolist() for n in models.names}

    assert ends(cc.load(ensemble)) == {"and": [[1, 0, 0]], "or": [[1, 0, 1]]}
    own = {"and.bnet": {"A": 1, "B": 1}, "or.bnet": {"A": 0, "B": 0}}
    ensemble = maboss.Ensemble(str(tmp_path), individual_istates=own)
    assert ends(cc.load(ensemble)) == {"and": [[1, 1, 1]], "or": [[0, 0, 0]]}
