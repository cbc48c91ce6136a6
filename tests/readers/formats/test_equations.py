import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.equations import read_equations
from tests.readers.semantics import assert_rules, inputs, targets, truth_table


@pytest.mark.parametrize(
    "text",
    [
        "A = B AND NOT C OR A\nB = 1",
        "C\n A = ( B and not ( C ) ) or A\nB=true\nA",
        "A := B&~C|A;\nB:=1;",
        "A(t+1) = B(t) AND NOT C(t) OR A(t)\nB (t + 1) = 1",
        "A' = B & !C | A\nB' = 1",
    ],
)
def test_spellings_of_one_model(text):
    network = read_equations(text)
    assert network.components.names == ("A", "B", "C")
    assert_rules(network, A=lambda s: s.B > s.C or s.A, B=lambda s: 1, C=lambda s: s.C)


def test_names_are_kept_as_typed():
    network = read_equations("wg = not(G(i/o))\nWG = wg\nG(i/o) = WG\nB' = NOT(wg)")
    state = {"wg": 1, "WG": 0, "G(i/o)": 1, "B'": 1}
    assert targets(network, state) == {"wg": 0, "WG": 1, "G(i/o)": 0, "B'": 0}


def test_listed_name_that_no_rule_uses():
    with pytest.warns(ClassifierWarning, match="no rule uses them: Rules$"):
        assert inputs(read_equations("Rules\nA = B\nB")) == ["B", "Rules"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A = B\nA = C", "line 2: 'A' is defined twice"),
        ("A = B\nB and C", "line 2: expected an equation"),
        ("A = B\nB =", "line 2, rule of B: the expression is empty"),
        ("A = B * C", "line 1, rule of A: unexpected"),
        ("A = True\nB = Random", "line 2: it holds initial values"),
        ("A = B\nB(t+1) = A", "line 2: only some"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_equations(text)


@pytest.mark.parametrize("left", ["f_{}", "{}_next", "d{}/dt", "{}+"])
def test_left_sides_that_may_stand_for_the_next_value(left):
    text = f"{left.format('A')} = NOT B\n{left.format('B')} = A"
    with pytest.raises(ClassifierError, match="may be the next values"):
        read_equations(text)
    assert inputs(read_equations(text + "\nA\nB")) == ["B", "A"]
    assert inputs(read_equations("fos = NOT B\nfak = B")) == ["B"]


def test_probabilities():
    assert_rules(read_equations("A = A, 1\nB = NOT A; 1.0"), B=lambda s: not s.A)
    with pytest.raises(ClassifierError, match="line 2: probabilities other than 1"):
        read_equations("A = A\nB = A, 0.7\nB = NOT A, 0.3")


def test_settings_are_no_equations():
    settings = "colour = red\nshape = round\n"
    with pytest.raises(ClassifierError, match="list of settings"):
        read_equations(settings)
    assert inputs(read_equations(settings + "red\nround")) == ["red", "round"]
    assert inputs(read_equations("Y = A\nZ = B")) == ["A", "B"]


def test_words_that_may_be_constants():
    with pytest.raises(ClassifierError, match="'ON' has no rule and looks like a constant"):
        read_equations("A = ON\nB = A")
    assert inputs(read_equations("A = ON\nB = A\nON = ON")) == ["ON"]


def test_names_with_spaces_as_cell_collective_writes_them():
    network = read_equations(
        "Cyclin D = ( ( Growth\xa0 factor  ) AND NOT ( Cyclin ) )  OR ( Cyclin D ) \n"
        "Orderly cell death =  NOT ( ( Cyclin D ) )"
    )
    assert inputs(network) == ["Growth factor", "Cyclin"]
    for state, found in truth_table(network):
        cyclin_d = state["Growth factor"] > state["Cyclin"] or state["Cyclin D"]
        assert (found["Cyclin D"], found["Orderly cell death"]) == (cyclin_d, 1 - state["Cyclin D"])


def test_names_with_spaces_in_other_equations():
    network = read_equations("Growth factor\nRb = not Growth factor\nCell cycle = not Rb")
    assert network.components.names == ("Rb", "Cell cycle", "Growth factor")


def test_words_that_may_lack_an_operator():
    with pytest.warns(ClassifierWarning, match=r"'A B' \(perhaps an expression"):
        read_equations("A = ( B )\nX = ( A B )")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("My first model\nA = B", "line 1: expected an equation"),
        ("1. A = ( B )\n2. B = ( A )", "line 1: expected an equation"),
        ("Rule A = B\nRule B = A", "line 1: expected an equation"),
        ("A = B C\nB = A", "line 1, rule of A: expected '&'"),
        ("A = ( B XOR C )", "line 1, rule of A: expected '&'"),
        ("A = ( B + C )", "line 1, rule of A: expected '&'"),
    ],
)
def test_words_that_are_no_name(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_equations(text)
