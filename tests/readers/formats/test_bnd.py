import pickle
import random

import cmaboss
import pytest

from colomoto_classifier import Model
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import read_with_cfg
from tests.readers.semantics import assert_rules, inputs, states, targets

FREE = "node A {} node B {} node C {}\n"
SWITCHED = """# A header
Node A { logic = A; }
NODE X { /* the rates
  are in the .cfg */
  description = "on; if } A";
  rate_up = @logic ? $up : 0;  // logic comes later
  rate_down = @logic ? 0 : $down;
  logic = A;
}"""


def read(bnd, cfg=""):
    return read_with_cfg(bnd, cfg)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("", lambda s: s.X),
        ("logic = NOT A and B Or C;", lambda s: s.B > s.A or s.C),
        ("logic = A || B XOR C && TRUE;", lambda s: (s.A or s.B) != s.C),
        ("logic = A; rate_down = 0;", lambda s: s.A or s.X),
        ("logic = A; rate_up = @ logic ? 0x1.8p-1 : 0;", lambda s: s.A),
        ("rate_up = A;", lambda s: s.A or s.X),
        ("rate_up = 1e-3; rate_down = .5;", lambda s: not s.X),
        ("rate_up = A - B; rate_down = 1;", lambda s: not s.X and s.A > s.B),
        ("n = A + B + C; logic = @n >= 2;", lambda s: s.A + s.B + s.C >= 2),
        ("logic = A ? B : C ? 0 : 1;", lambda s: s.B if s.A else not s.C),
        ("logic = log(exp(A + B, 2), 2) > 1.5;", lambda s: s.A and s.B),
        ("rate_up = 1E308 / 0; rate_down = 0 / 0;", lambda s: 1),
    ],
)
def test_a_node_switches_where_its_rate_is_positive(body, expected):
    network = read(f"{FREE}node X {{ {body} }}")
    assert inputs(network)[:3] == ["A", "B", "C"]
    assert_rules(network, X=expected)


@pytest.mark.parametrize(
    ("cfg", "expected"),
    [
        ("$up = 1; $down = 2 * $up; X.istate = 1; [A].istate = $up [0], 1 [1];", lambda s: s.A),
        ("$up = 1; $down = 1;\n$down = $up - 1; // $down = 1;", lambda s: s.A or s.X),
        ("$up = FALSE; $down = (1 / 2); $other = $unknown;", lambda s: s.A and s.X),
    ],
)
def test_parameters_come_from_the_file_beside_it(tmp_path, cfg, expected):
    (tmp_path / "m.v2.bnd").write_text(SWITCHED)
    (tmp_path / "m.v2.cfg").write_text(cfg, encoding="utf-16")
    for location in (tmp_path / "m.v2.bnd", (tmp_path / "m.v2.bnd").as_uri()):
        assert_rules(read_network(location), X=expected)


def test_without_a_cfg_the_nodes_follow_their_logic():
    irreversible = "node Y { logic = A; rate_up = $up * @logic; rate_down = 0; }"
    with pytest.warns(ClassifierWarning, match="rates were not seen.*: X, Y"):
        network = read_content((SWITCHED + irreversible).encode())
    assert_rules(network, X=lambda s: s.A, Y=lambda s: s.A or s.Y)


@pytest.mark.parametrize(
    "body",
    [
        "rate_up = $p;",
        "logic = A & $p;",
        "logic = A; rate_up = @logic ? 1 : $p;",
        "logic = A; rate_up = $p ? 0 : @logic;",
    ],
)
def test_without_a_cfg_a_parameter_may_not_decide_a_rule(body):
    with pytest.raises(ClassifierError, match=r"rule of Y depends on \$p.*config="):
        read_content(f"{FREE}node Y {{ {body} }}".encode())


def test_a_cfg_that_lacks_a_parameter():
    with pytest.raises(ClassifierError, match=r"the\.cfg has no value for \$down"):
        read(SWITCHED, "$up = 1; $Down = 1;")


def test_weighted_sum_of_many_nodes():
    total = " + ".join(f"{2**k} * n{k}" for k in range(40))
    network = read(f"node X {{ rate_up = ({total}) / 3; rate_down = ({total}) == 0; }}")
    off = dict.fromkeys(network.components.names, 0)
    for state, expected in [({}, 0), ({"X": 1}, 0), ({"n0": 1}, 1), ({"n39": 1, "X": 1}, 1)]:
        assert targets(network, off | state)["X"] == expected
    with pytest.raises(ClassifierError, match="more than 1,000 cases"):
        read(f"node X {{ logic = {total} > 77; }}")


def test_deep_rule():
    network = read(FREE + "node X { logic = " + "!(B & " * 5001 + "A" + ")" * 5001 + "; }")
    assert_rules(network, X=lambda s: not (s.A and s.B))


def test_agrees_with_simulations_of_maboss():
    """With a rate of 0 back, X ends up on just if its rate up is positive."""
    generator = random.Random(0)
    operators = ["+", "-", "*", "<", ">=", "==", "!=", "&", "|", "XOR"]

    def expression(depth):
        if not depth:
            return generator.choice(["A", "B", "C", "!A", "-B", "2", "0", "$p"])
        text = f"{expression(depth - 1)} {generator.choice(operators)} {expression(depth - 1)}"
        return generator.choice(["{}", "{}", "({})", "!({})", "({} ? A : C ? 2 : B)"]).format(text)

    rates = [expression(3) for _ in range(40)]
    bnd = FREE + "".join(
        f"node X{k} {{ rate_up = ({rate}) > 0 ? 100 : 0; }}\n" for k, rate in enumerate(rates)
    )
    network = read(bnd, "$p = 3;")
    for state in states(read(FREE)):
        start = dict.fromkeys(network.components.names, 0) | state
        cfg = "$p = 3; sample_count = 1; max_time = 100; thread_count = 1;"
        cfg += "".join(f"{name}.istate = {level};" for name, level in start.items())
        result = cmaboss.MaBoSSSim(network_str=bnd, config_str=cfg).run()
        ((_, ended),) = result.get_fp_table().values()
        on = {name for name, level in targets(network, start).items() if level}
        assert on == set(ended.split(" -- ")) - {"<nil>"}


@pytest.mark.parametrize(
    ("bnd", "message"),
    [
        ("node X { logic = A }", "line 2, logic of X: a ';' is missing"),
        ("node X { logic = A;", "line 2: the node X has no closing"),
        ("node X { logic = (A; }", "line 2, logic of X: unbalanced"),
        ("node X { logic = A ? B; }", "without its ':'"),
        ("node X { logic = A : B; }", "found ':'"),
        ("node X { logic = max(A, B); }", "no function 'max'"),
        ("node X { rate_up = @logic; }", "the node has no 'logic'"),
        ("node X { logic = @a; a = @logic; }", "defined by itself"),
        ("node A {}", "line 2: 'A' is defined twice"),
        ("X = A;", "line 2: expected a node"),
        ("death { rate = 1; }", "PopMaBoSS"),
        ("node X { rate_up = #cell(A); }", "PopMaBoSS"),
    ],
)
def test_errors(bnd, message):
    with pytest.raises(ClassifierError, match=message):
        read(FREE + bnd)


@pytest.mark.parametrize("location", ["m.bnd", "m.txt"])
@pytest.mark.parametrize(
    "text",
    [
        "A : A\nB : NOT A\nX : A ? B :\n  !X",
        "// short\nA: A; B: !(A)\nnode X { logic = A ? B : !X; }",
        "node A {}\nB : not A X : A and B\n or not A and not X;",
    ],
)
def test_short_form(text, location):
    network = read_content(text.encode(), location)
    assert_rules(network, A=lambda s: s.A, B=lambda s: not s.A, X=lambda s: s.B if s.A else not s.X)


def test_other_texts_with_colons_are_no_short_form():
    assert read_content(b"X:1 <- X", "m.bnd").kinetics is None
    assert read_content(b"CycD:Cdk4, CycD\nCycD, CycD").components.names == ("CycD:Cdk4", "CycD")
    with pytest.raises(ClassifierError, match="expected a name and a rule"):
        read_content(b"name: demo\nversion: 2", "m.txt")


def rates_of_x(network, state):
    values = {bits[0]: bool(k) for bits, k in zip(network.bits, state.values(), strict=True)}
    return [
        sum(rate for when, rate in cases if network.circuit.evaluate([when], values)[0])
        for cases in network.kinetics.rates[network.components.position("X")]
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("rate_up = A * $k + B / 2; rate_down = 3;", lambda A, B, **_: [A * 4 + B / 2, 3]),
        ("logic = A & B; rate_up = @logic ? $k : 0;", lambda A, B, **_: [4 * A * B, 1 - A * B]),
        ("rate_down = C ? 1e-3 : A;", lambda A, C, **_: [0, 1e-3 if C else A]),
    ],
)
def test_rates_are_kept(body, expected):
    network = read(f"{FREE}node X {{ {body} }} node Y {{ logic = X; }}", "$k = 4;")
    assert list(network.kinetics.rates) == [3]
    for state in states(network):
        assert rates_of_x(network, state) == expected(**state)
    assert network.mutated(Mutant({"A": (1, 1)})).kinetics == network.kinetics
    assert network.mutated(Mutant({"X": (1, 1)})).kinetics.rates == {}
    assert pickle.loads(pickle.dumps(Model(network)))._network.kinetics == network.kinetics


def test_a_rate_with_too_many_values_is_marked():
    total = " + ".join(f"{2**k} * n{k}" for k in range(12))
    kinetics = read(f"node Sum {{ rate_up = {total}; }}").kinetics
    assert kinetics.rates == {}
    assert "1,000 cases" in kinetics.unknown_rates[0]
