import cmaboss
import maboss
import pytest

from colomoto_classifier.errors import ClassifierWarning
from colomoto_classifier.readers.source import read_network
from tests.readers.semantics import assert_rules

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
    with pytest.warns(ClassifierWarning, match="rates were not seen .*give its simulation"):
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
