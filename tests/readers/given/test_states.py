import shutil

import mpbn
import pandas as pd
import pytest
from colomoto.minibn import MultiValuedNetwork
from colomoto.types import Hypercube, HypercubeCollection
from colomoto_jupyter import tabulate
from pyboolnet import file_exchange, trap_spaces

import colomoto_classifier as cc
from colomoto_classifier.readers.given.states import read_cubes
from tests import spelt_out

# Two attractors for each value of `z`; in one, x and y oscillate.
RULES = {"z": "z", "on": "on", "x": "on & !y", "y": "x", "out": "on & z"}
LEVELS = MultiValuedNetwork("B <- B\nX:1 <- B & !C\nX:2 <- B & C\nC <- C")


def sets_on(states, model=RULES, phenotypes="out"):
    return [c.components for c in spelt_out.classify(model, phenotypes, on=states)]


def test_the_shapes_that_the_stack_returns():
    attractors = list(mpbn.MPBooleanNetwork(RULES).attractors())
    primes = file_exchange.bnet2primes("\n".join(f"{n}, {rule}" for n, rule in RULES.items()))
    shapes = [
        mpbn.MPBooleanNetwork(RULES).attractors(),
        trap_spaces.compute_trap_spaces(primes, "min"),
        trap_spaces.compute_trap_spaces(primes, "min", representation="str"),
        HypercubeCollection(map(Hypercube, attractors)),
        [HypercubeCollection(map(Hypercube, attractors[:2])), *attractors[2:]],
        tabulate(attractors),
        tabulate([attractors[:2], attractors[2:]]),
        cc.load(RULES).attractors(),
        [bytes(255 if state[n] == "*" else state[n] for n in RULES) for state in attractors],
        "attractors",
    ]
    assert [sets_on(shape) for shape in shapes] == [[("out",), ("z", "on")]] * len(shapes)


@pytest.mark.parametrize("free", ["*", "-", 255, 254, -1, None, float("nan"), pd.NA, (0, 1, 2)])
def test_wildcards(free):
    components = cc.load(LEVELS)._network.components
    assert read_cubes(components, [{"B": 1.0, "X": free, "C": False}]) == [(0b10, 0b111, 0b01)]


def test_bit_names_are_cut_down_to_levels():
    components = cc.load(LEVELS)._network.components
    states = [{"X_b1": 254, "X_b2": 1}, {"X_b1": 0, "X_b2": 254}, {"X_b1": 1, "X_b2": 254}]
    with pytest.warns(cc.ClassifierWarning, match="no given state mentions B, C"):
        cubes = read_cubes(components, states)
    assert [cube[1] for cube in cubes] == [0b100, 0b001, 0b110]


@pytest.mark.parametrize(
    ("states", "cause"),
    [
        ([{"X": 1}, {"X": 3}], "given state 2: 3 is no level of X"),
        ([{"B": 0.5}], "0.5 is no level of B"),
        ([{"X_b1": 0, "X_b2": 1}], "fit no level"),
        ([{"x": 1}], "did you mean 'X'"),
        (["01"], "has 2 values"),
        ([], "no given states"),
        (7, "expected states"),
        ("attractor", "did you mean 'attractors'"),
    ],
)
def test_bad_states(states, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        sets_on(states, LEVELS, "X")


def test_a_missing_column_is_pointed_out():
    with pytest.warns(cc.ClassifierWarning, match="no column for C"):
        assert sets_on(pd.DataFrame({"B": [0, 1], "X": [0, 2]}), LEVELS, "X") == [("B",), ("X",)]


@pytest.mark.skipif(not shutil.which("GINsim"), reason="the GINsim program is not installed")
def test_states_from_biolqm_and_ginsim():
    import biolqm
    import ginsim

    live = MultiValuedNetwork(LEVELS.source() + "free <- free\n").to_biolqm()
    shapes = [
        biolqm.fixpoints(live),
        biolqm.fixpoints(live, "pattern"),
        biolqm.states_to_dataframe(biolqm.fixpoints(live, "pattern", autoconvert=False)),
        tabulate(biolqm.fixpoints(live, "pattern")),
        biolqm.trapspaces(live),
        ginsim.service("stable").getTask(live).call(),
    ]
    for shape in shapes:
        assert sorted(map(sorted, sets_on(shape, live, "X == 2"))) == [["B", "C"], ["X"]]


def test_the_fixed_points_of_maboss(tmp_path):
    cmaboss = pytest.importorskip("cmaboss")
    (model := tmp_path / "m.bnd").write_text("node B { logic = B; } node A { logic = !B; }")
    (settings := tmp_path / "m.cfg").write_text("max_time = 50; sample_count = 100;")
    cmaboss.MaBoSSSim(str(model), str(settings)).run().display_fp(str(path := tmp_path / "fp.csv"))
    for table in path, pd.read_csv(path, sep="\t", skiprows=[0]):
        assert sets_on(table, {"A": "!B", "B": "B"}, "A") == [("A",), ("B",)]


def test_ticks_are_refused():
    frame, rules = pd.DataFrame({"A": [1, None], "B": [None, 1]}), {"A": "A", "B": "B"}
    with pytest.raises(cc.ClassifierError, match="empty cells but no negative value in"):
        sets_on(frame, rules, "A")
    components = cc.load(rules)._network.components
    assert read_cubes(components, frame.fillna(0)) == [(0b10, 0b01), (0b01, 0b10)]
    assert read_cubes(components, frame.astype(object).fillna("*")) == [(0b10, 0b11), (0b11, 0b10)]
