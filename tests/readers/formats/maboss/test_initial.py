import math
from itertools import product

import cmaboss
import pytest

from colomoto_classifier.errors import ClassifierWarning
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.maboss.bnd import read_bnd
from tests.readers.semantics import assert_rules, saved_states

FREE = "node A {} node B {} node C {} node D {}"
SWITCH = """node S { logic = S; rate_up = 0; rate_down = 0; }
node X { logic = S; rate_up = @logic ? $u : 0; rate_down = @logic ? 0 : $d; }"""


def read(bnd, cfg, constants=None):
    return read_bnd(bnd, lambda: cfg, "the.cfg", constants=constants)


@pytest.mark.parametrize(
    ("cfg", "expected"),
    [
        ("max_time = 5;", [{}]),
        ("A.istate = TRUE; B.ISTATE = 0; C.istate = -1; // D.istate = 1;", [{"A": [1], "B": [0]}]),
        ("A.istate = 0; $on = 1; [A].istate = (1 - $on) [0], $on [1];", [{"A": [1]}]),
        ("[B, A].istate = 1 [0, 1], 2 [1, 1], 0 [0, 0];", [{"A": [1]}]),
        (
            "[A,B].istate=.5[0,1],.5[1,0]; C.istate = 1;",
            [{"A": [0], "B": [1], "C": [1]}, {"A": [1], "B": [0], "C": [1]}],
        ),
    ],
)
def test_the_possible_initial_states_are_saved(cfg, expected):
    assert saved_states(read(FREE, cfg)) == {"initial": expected}


def test_weights_agree_with_the_cells_that_maboss_draws():
    cfg = "$w = 3; [C, A].istate = $w [0, 1], 1 [1, 0], 2 [0, 1]; [B].istate = 0.2 [1], 0.8 [0];"
    run = cmaboss.MaBoSSSim(network_str=FREE, config_str=cfg + "sample_count = 20000;").run()
    drawn = {frozenset(on.split(" -- ")) - {"<nil>"}: p for p, on in run.get_fp_table().values()}
    groups = read(FREE, cfg).kinetics.initial
    for levels in product((0, 1), repeat=4):
        shares = [dict(g.states).get(tuple(levels[p] for p in g.positions), 0) for g in groups]
        on = frozenset(name for name, level in zip("ABCD", levels, strict=True) if level)
        assert math.prod(shares) / 2 == pytest.approx(drawn.get(on, 0), abs=0.015)


@pytest.mark.parametrize(
    ("cfg", "cause"),
    [
        ("Z.istate = 1;", "Z has an istate, but is no node"),
        ("A.istate = 1; [A, B].istate = 1 [0, 0];", "A is in several"),
        ("\n[A, B].istate = 1 [0];", "line 2: expected 2 level"),
        ("[A].istate = 1;", "expected a line such as"),
        ("A.istate = 1\nB.istate = 0;", "expected an operator"),
        ("A.istate = $on;", r"\$on has no value"),
        ("[A].istate = (-1) [0], 2 [1];", "0 or more, not -1"),
        ("[A].istate = 0 [0], 0 [1];", "add up to 0"),
        ("$unused = ;", "expected a name"),
    ],
)
def test_a_faulty_initial_state_leaves_the_rules_readable(cfg, cause):
    with pytest.warns(ClassifierWarning, match=f"not the initial state: .*{cause}"):
        network = read(FREE, cfg)
    assert (network.saved_states, network.kinetics.initial) == ({}, ())
    assert network.kinetics.unknown_initial


def test_groups_are_not_multiplied_out_without_bound():
    bnd = "".join(f"node A{k} {{}} node B{k} {{}}" for k in range(40))
    cfg = "".join(f"[A{k}, B{k}].istate = 1 [0, 1], 1 [1, 0];" for k in range(40))
    with pytest.warns(ClassifierWarning, match="'initial' is left out"):
        assert len(read(bnd, cfg).kinetics.initial) == 40


def test_the_cfg_of_a_model_in_an_archive():
    bnd, beside = SWITCH.encode(), {"z/a/m.cfg": b"$u = 1; $d = 1; S.istate = 1;"}
    network = read_content(bnd, "z/a/m.bnd", beside=beside)
    assert saved_states(network) == {"initial": [{"S": [1]}]}
    with pytest.warns(ClassifierWarning, match=r"taken from z/a/m\.cfg"):
        assert read_content(bnd, "z/a/n.bnd", beside=beside).saved_states == network.saved_states
    with pytest.warns(ClassifierWarning, match="rates were not seen"):
        assert read_content(bnd, "z/b/m.bnd", beside=beside).saved_states == {}


@pytest.mark.parametrize(
    ("cfg", "level", "free_rule"),
    [
        ("$u = 0; $d = 1; X.istate = 0;", 0, lambda s: s.X and s.S),
        ("$u = 1; $d = 0; [X].istate = 0 [0], 1 [1];", 1, lambda s: s.X or s.S),
        ("$u = 0; $d = 0; [S, X].istate = 1 [0, 1], 1 [1, 1];", 1, lambda s: s.X),
    ],
)
def test_a_node_that_a_rate_of_0_holds(cfg, level, free_rule):
    with pytest.warns(ClassifierWarning, match=rf"over-expression: X \({level}\)\..*constants="):
        assert_rules(read(SWITCH, cfg), X=free_rule)
    assert_rules(read(SWITCH, cfg, "free"), X=free_rule)
    assert_rules(read(SWITCH, cfg, "fixed"), S=lambda s: s.S, X=lambda s: level)


@pytest.mark.parametrize("istate", ["", "X.istate = 1;", "X.istate = 0; X.schedule = 5: 1;"])
def test_inputs_and_nodes_that_can_leave_their_start_are_not_held(istate):
    for constants in (None, "fixed"):
        network = read(SWITCH, "$u = 0; $d = 1; S.istate = 0;" + istate, constants)
        assert_rules(network, S=lambda s: s.S, X=lambda s: s.X and s.S)
