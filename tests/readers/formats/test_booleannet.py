import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.booleannet import read_booleannet
from tests.readers.semantics import assert_rules, inputs, saved_states, targets


@pytest.mark.parametrize(
    "text",
    [
        "A* = B and not C or A\nB* = True",
        "A *= B and not C or A # why\nB * = 1",
        "A = B = False\nC = Random\n1: A* = (B and not C) or A\n10 : B*=True",
        "C = (1, 1.0, 0.5)\nA = not B\n1: A*=B AND NOT C OR A\n2: B* = True\n3: B* = True",
    ],
)
def test_spellings_of_one_model(text):
    network = read_booleannet(text)
    assert network.components.names == ("A", "B", "C")
    assert_rules(network, A=lambda s: s.B > s.C or s.A, B=lambda s: 1, C=lambda s: s.C)


def test_names_with_signs_and_a_node_with_only_a_value():
    network = read_booleannet("Idle = K+out = True\nCa2+c* = not K+out")
    assert inputs(network) == ["K+out", "Idle"]
    assert targets(network, {"Ca2+c": 0, "K+out": 0, "Idle": 0})["Ca2+c"] == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A* = B\nC = A and B", "line 2: expected a rule such as"),
        ("My model\nA* = B", "line 1: expected a rule such as"),
        ("1: A* = B\n2: A* = not B", "line 2: 'A' is defined twice"),
        ("A* = B and", "line 1, rule of A: expected a name"),
        ("A* =", "line 1, rule of A: the expression is empty"),
        ("A* = B or Random", "uses Random"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_booleannet(text)


def test_chained_rules():
    network = read_booleannet("2: B* = C *= not A\nOut* = B and C")
    assert network.components.names == ("B", "C", "Out", "A")
    assert_rules(network, B=lambda s: not s.A, C=lambda s: not s.A)
    assert saved_states(network) == {}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("A = B = True\nB = false\nC = Random", {"A": [1], "B": [0]}),
        ("A = 1\nB = not A\nC = A and not B\nA = 0", {"A": [0], "B": [0], "C": [1]}),
        ("A = Random\nB = A or True\nC = A and B", {"B": [1]}),
        ("A = (1, 1.0, 0.5)\nB = (1, 0.25, 0.5)\nC = (1, 0, 1)", {"A": [1], "B": [0]}),
    ],
)
def test_initial_values_are_a_saved_state(values, expected):
    network = read_booleannet(values + "\nA* = B or C")
    assert inputs(network) == ["B", "C"]
    assert saved_states(network) == {"initial": [expected]}


@pytest.mark.parametrize("text", ["A = True\nA* = B\nB = not A", "A = B = True\nB = not A\nA* = B"])
def test_a_rule_that_may_lack_its_star(text):
    with pytest.raises(ClassifierError, match=r"B has no rule.* lacks its star.* 'B\* = B'"):
        read_booleannet(text)
    assert inputs(read_booleannet(text + "\nB* = B")) == ["B"]
