import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.boolsim import read_boolsim
from tests.readers.semantics import assert_rules, inputs


def test_activators_and_inhibitors():
    network = read_boolsim("A&^B -> C\nC->C\nA & B -| C\n^^A -> A\nA -| B\nC -| B")
    assert network.components.names == ("C", "A", "B")
    assert_rules(
        network,
        A=lambda s: s.A,
        B=lambda s: not (s.A or s.C),
        C=lambda s: (s.A > s.B or s.C) and not (s.A and s.B),
    )


def test_name_without_a_regulator():
    with pytest.warns(ClassifierWarning, match="bioLQM would fix them at 0.: NF-kB"):
        assert inputs(read_boolsim("NF-kB -> A")) == ["NF-kB"]


@pytest.mark.parametrize("line", ["A -> B +", "A | B -> C", "A& -> B", "-> B", "A ->", "A, B"])
def test_errors(line):
    with pytest.raises(ClassifierError, match="line 2: expected"):
        read_boolsim(f"A -> A\n{line}")
