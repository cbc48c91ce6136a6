import math
from itertools import product

import cmaboss
import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from tests.readers.documents import read_with_cfg as read
from tests.readers.semantics import assert_rules, saved_states

FREE = "node A {} node B {} node C {} node D {}"
SWITCH = """node S { logic = S; rate_up = 0; rate_down = 0; }
node X { logic = S; rate_up = @logic ? $u : 0; rate_down = @logic ? 0 : $d; }"""


@pytest.mark.parametrize(
    ("cfg", "expected"),
    [
        ("max_time = 5;", [{}]),
        ("A.istate = TRUE; B.ISTATE = 0; C.istate = -1; // D.istate = 1;", [{"A": [1], "B": [0]}]),
        ("[A].istate = 0 [1]; [B].istate = 0x0p+0 [1], 0x1p-2 [0];", [{"A": [1], "B": [0]}]),
        ("$on = 1; [A].istate = (1 - $on) [0], $on [1];", [{"A": [1]}]),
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
        ("Z.istate = 1;", "sets Z, which the model does not have"),
        ("A.istate = 1; [A, B].istate = 1 [0, 0];", "A has an istate already"),
        ("A.istate = 1; A.istate = 1;", "A has an istate already"),
        ("A.istat = 1;", "no setting '.istat'; did you mean '.istate'"),
        ("max_time = 5\nA.istate = 1;", "line 1: expected an operator"),
        ("A.schedule = 1;", "expected a line such as 'A.schedule"),
        ("discrete_time = 1; time_tick = 0;", "time_tick must be above 0"),
        ("\n[A, B].istate = 1 [0];", "line 2: expected 2 level"),
        ("[A].istate = 1;", "expected a line such as"),
        ("A.istate = 1\nB.istate = 0;", "expected an operator"),
        ("A.istate = $on;", r"\$on has no value"),
        ("[A].istate = (-1) [0], 2 [1];", "0 or more, not -1"),
        ("[A].istate = 0 [0], 0 [1];", "add up to 0"),
        ("$unused = ;", "expected a name"),
    ],
)
def test_a_faulty_cfg_is_refused(cfg, cause):
    with pytest.raises(ClassifierError, match=f"the.cfg.*{cause}"):
        read(FREE, cfg)


def test_groups_are_not_multiplied_out_without_bound():
    bnd = "".join(f"node A{k} {{}} node B{k} {{}}" for k in range(40))
    cfg = "".join(f"[A{k}, B{k}].istate = 1 [0, 1], 1 [1, 0];" for k in range(40))
    with pytest.warns(ClassifierWarning, match="'initial' is left out"):
        assert len(read(bnd, cfg).kinetics.initial) == 40


@pytest.mark.parametrize(
    ("cfg", "level", "free_rule"),
    [
        ("$u = 0; $d = 1; X.istate = 0;", 0, lambda s: s.X and s.S),
        ("$u = 1; $d = 0; [X].istate = 0 [0], 1 [1];", 1, lambda s: s.X or s.S),
        ("$u = 0; $d = 0; [S, X].istate = 1 [0, 1], 1 [1, 1];", 1, lambda s: s.X),
    ],
)
def test_a_node_that_a_rate_of_0_holds(cfg, level, free_rule):
    with pytest.warns(ClassifierWarning, match=rf"knock-outs.*: X \({level}\)\..*constants="):
        assert_rules(read(SWITCH, cfg), X=lambda s: level)
    assert_rules(read(SWITCH, cfg, "free"), X=free_rule)
    assert_rules(read(SWITCH, cfg, "fixed"), S=lambda s: s.S, X=lambda s: level)


@pytest.mark.parametrize("istate", ["", "X.istate = 1;", "X.istate = 0; X.schedule = 5: 1;"])
def test_inputs_and_nodes_that_can_leave_their_start_are_not_held(istate):
    for constants in (None, "fixed"):
        network = read(SWITCH, "$u = 0; $d = 1; S.istate = 0;" + istate, constants)
        assert_rules(network, S=lambda s: s.S, X=lambda s: s.X and s.S)
