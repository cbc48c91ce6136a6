import random
import shutil
import subprocess
from importlib.resources import files

import pytest
from colomoto.minibn import BooleanNetwork

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.bnet import read_bnet
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.semantics import assert_rules, inputs, targets, truth_table


@pytest.mark.parametrize(
    "text",
    [
        "B, A & !C | B\nA, 1",
        "targets, factors\nB, A & !C | B\nA, true",
        "# title\n\n TARGETS ,Functions \n\tB,\tA&&~C||B # why\n\nA , TRUE\n",
        "B, A AND not C or B\nA, !False",
        '"targets","factors"\n"B","A & !C | B"\n"A","1"',
        '"targets"," factors"\n"B "," A & !C | B"\n" A"," 1"',
        "targets;factors;\nB;A & !C | B;\nA;!0;\n;;",
        "targets\tfactors\nB\tA & !C | B\nA\t1",
        "gene,logic\nB,A & !C | B\nA,1",
        '"Target node";"Boolean function"\nB;A & !C | B\nA;1',
    ],
)
def test_spellings_of_one_model(text):
    network = read_bnet(text)
    assert network.components.names == ("B", "A", "C")
    assert_rules(network, B=lambda s: (s.A and not s.C) or s.B, A=lambda s: 1, C=lambda s: s.C)


def test_undeclared_inputs_follow_in_order_of_first_use():
    network = read_bnet("B, z & A\nA, y | z | x")
    assert network.components.names == ("B", "A", "z", "y", "x")
    assert inputs(network) == ["z", "y", "x"]


@pytest.mark.parametrize(
    "name", ["NF-kB", "p53.a", "Erk1/2", "Ca2+", "4EBP1", "NFκB", "I", "E", "None", "true", "or"]
)
def test_names_are_kept_as_typed(name):
    network = read_bnet(f"X, !{name}\n{name}, X")
    assert targets(network, {"X": 1, name: 1}) == {"X": 0, name: 1}
    assert targets(network, {"X": 0, name: 0}) == {"X": 1, name: 0}


def test_quoted_names():
    network = read_bnet('"cyclin D, free", "p 21"\n"p 21", !"cyclin D, free" & "p 21"')
    assert targets(network, {"cyclin D, free": 0, "p 21": 1}) == {"cyclin D, free": 1, "p 21": 1}


@pytest.mark.parametrize(
    "text",
    [
        "CYCD3;1, S\nRb, !CYCD3;1 & !KRP;2",
        "targets, factors\nCYCD3;1, S;\nRb, !(KRP;2|CYCD3;1)",
        "gene\trule\nCYCD3;1\tS\nRb\t!CYCD3;1 & !KRP;2",
        '"CYCD3;1","S"\n"Rb","!CYCD3;1 & !KRP;2"',
    ],
)
def test_semicolon_in_a_name(text):
    network = read_bnet(text)
    assert network.components.names == ("CYCD3;1", "Rb", "S", "KRP;2")
    for state, found in truth_table(network):
        assert found["Rb"] == (not state["CYCD3;1"] and not state["KRP;2"])


def test_components_may_have_the_names_of_column_titles():
    assert read_bnet("gene, logic\nprotein, gene").components.names[:2] == ("gene", "protein")


def test_a_first_line_that_may_be_a_header():
    text = "Knoten,Regel\nA,!B\nB,!A"
    with pytest.raises(ClassifierError, match="'Knoten, Regel', may be a header or a rule"):
        read_bnet(text)
    assert read_bnet("targets, factors\n" + text).components.names[0] == "Knoten"


def test_deep_rule():
    network = read_bnet("A, " + "!(B & " * 5001 + "A" + ")" * 5001)
    assert_rules(network, A=lambda s: not (s.A and s.B))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A, B\n\nA, C", "line 3: 'A' is defined twice"),
        ("A, B\nB,", "line 2: 'B' has an empty rule"),
        ("A, (B & C", "line 1, rule of A: unbalanced"),
        ("targets, factors, probabilities\nA, B, 0.5", "line 2: probabilities"),
        ("A, B, 1\nA, C, 1", "line 2: 'A' is defined twice"),
        ("A, B, 0.5\nA, C, 0.5", "line 1: probabilities"),
        ("factors, targets\nA, B\nB, A", "line 1: the columns are .* in this order"),
        ("targets, factors, notes\nA, B, see text", "line 1: the columns are"),
        ("gene,logic", "no component"),
        ("A, B;0.5", "line 1: probabilities"),
        ("A, B[-2]", "line 1, rule of A: temporal"),
        ("A, timeis(3)", "line 1, rule of A: .* temporal"),
        ("A, all[t=1..3](B[-t])", "line 1, rule of A: temporal"),
        ("A, sumgt(B, C)", "rule of A: in sumgt.* a whole number"),
        ("A, maj(B, , C)", "rule of A: expected a name after ','"),
        ("A, maj(B, (C, D))", "after 'C', found ','"),
        ("A, any(B, C", "never closed"),
        ("A, B any(C)", r"after 'B', found 'any"),
        pytest.param("A, maj(" + "B, " * 501 + "C)", "more than 500", id="wide"),
        ("A = B and C", "line 1: expected a name and a rule"),
        ("A,, B", "line 1: an empty column"),
        ("Apoptosis, v2\ntargets, factors\nA, B", "line 2: only comments"),
        (", B", "line 1: expected a name and a rule"),
        ("targets, factors\n# nothing", "no component"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_bnet(text)


def test_agrees_with_minibn():
    text = "a, !b & (c | !d)\nb, !(a | c) | d & b\nc, a & b | !a & !b\nd, d\n"
    reference = BooleanNetwork(text)
    for state, found in truth_table(read_bnet(text)):
        assert found == reference(state)


def test_cell_fate_example_has_the_published_27_steady_states():
    import mpbn

    text = files("colomoto_classifier").joinpath("examples/cell_fate.bnet").read_text()
    network = read_bnet(text)
    steady = list(mpbn.MPBooleanNetwork(text).fixedpoints())
    assert (len(network.components), len(steady)) == (28, 27)
    assert inputs(network) == ["FADD", "FASL", "TNF"]
    assert [targets(network, state) for state in steady] == steady


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("all(A, !B) | ANY (C)", lambda s: s.A > s.B or s.C),
        ("maj(A, B, C, 0)", lambda s: s.A + s.B + s.C > 2),
        ("!maj(A, A & (B | C), any(B, all(C, 1)))", lambda s: not (s.A and (s.B or s.C))),
        ("sumgt(A, B, C, 1)", lambda s: s.A + s.B + s.C > 1),
        ("sumlt(A, B, C, 2)", lambda s: s.A + s.B + s.C < 2),
        ("sumis(A, B, !C, 1)", lambda s: s.A + s.B == s.C),
        ("sumlt(A, 999999999) & !sumis(A, 2) & !sumlt(A, 0)", lambda s: 1),
        pytest.param("!any(" * 3000 + "A" + ")" * 3000, lambda s: s.A, id="deep"),
    ],
)
def test_functions(rule, expected):
    assert_rules(read_bnet(f"X; {rule}\nA; A\nB; B\nC; C"), X=expected)


def test_repeated_argument():
    with pytest.raises(ClassifierError, match=r"'A' is repeated.* '\(A\) & 1'"):
        read_bnet("X, sumgt(A, A, B, 1)")
    assert_rules(read_bnet("X, sumgt(A, (A) & 1, B, 1)"), X=lambda s: s.A)


def test_components_named_like_functions():
    network = read_bnet('X, all & any(small, "maj(", any)')
    assert set(inputs(network)) == {"all", "small", "maj(", "any"}


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R with BoolNet")
def test_functions_agree_with_boolnet(tmp_path):
    generator = random.Random(0)

    def call(depth):
        if not depth:
            return generator.choice(["A", "B", "C", "!A", "B & C", "A | !C"])
        name = generator.choice(["all", "any", "maj", "sumgt", "sumlt", "sumis"])
        drawn = (call(generator.randrange(depth)) for _ in range(generator.randint(2, 4)))
        arguments = list(dict.fromkeys(drawn))
        count = [str(generator.randint(1, 2))] if name.startswith("sum") else []
        return f"{generator.choice(['', '!'])}{name}({', '.join(arguments + count)})"

    rules = {name: name for name in "ABC"} | {f"X{k}": call(2) for k in range(40)}
    text = "targets, factors\n" + "".join(f"{name}, {rule}\n" for name, rule in rules.items())
    (tmp_path / "net.bn").write_text(text)
    program = """if (!require(BoolNet)) quit(status=77); net <- loadNetwork("net.bn")
        for (a in 0:1) for (b in 0:1) for (c in 0:1)
            cat(stateTransition(net, c(a, b, c, rep(0, 40))), "\\n")"""
    run = subprocess.run(["Rscript", "-e", program], cwd=tmp_path, capture_output=True, text=True)
    if run.returncode == 77:
        pytest.skip("needs R with BoolNet")
    successors = [
        dict(zip(rules, map(int, row.split()), strict=True)) for row in run.stdout.splitlines()
    ]
    assert len(successors) == 8
    network = read_bnet(text)
    for successor in successors:
        assert targets(network, successor) == successor


@pytest.mark.parametrize(
    "text",
    [
        "targets, factors, probabilities\nA, A, 1\nX, sumis(A, 0), 1.0",
        "Targets\tFactors\tProbabilities\nA\tA\t1\nX\t!A &\t1\t1",
        '"targets";"factors";"probabilities"\n"A";"A";" 1"\n"X";"any(!A, 0)";1',
        "A, A\nX, !A, 1",
    ],
)
def test_probabilities_that_are_all_1(text):
    assert_rules(read_content(text.encode()), A=lambda s: s.A, X=lambda s: not s.A)
