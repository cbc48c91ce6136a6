import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.bnet import read_bnet
from tests.readers.semantics import inputs

DEFINED = "A, B\nB, A\nNFkB, A\nCASP3, B\n"


@pytest.mark.parametrize("rule", ["A+B", "A+X", "X+Y", "-X", "-A", "A·B", "A∧X", "¬A", "2", "0.5"])
def test_other_syntax_is_refused(rule):
    with pytest.raises(ClassifierError, match=r"line 5, rule of C: .*(expression|number)"):
        read_bnet(f"{DEFINED}C, {rule}")


@pytest.mark.parametrize(
    ("rule", "doubt"),
    [
        ("nfkb", "close to 'NFkB'"),
        ("NF_kB", "close to 'NFkB'"),
        ("TNF & tnf", "close to 'TNF'"),
        ("A.B", "perhaps an expression"),
        ("H+ATPase", "perhaps an expression"),
    ],
)
def test_likely_slips_are_warned_of(rule, doubt):
    with pytest.warns(ClassifierWarning, match=doubt):
        read_bnet(f"{DEFINED}C, {rule}")


@pytest.mark.parametrize("name", ["CASP8", "Ca2+", "Ca2+c", "Na+/K+", "anti-A"])
def test_honest_inputs_pass_in_silence(name):
    assert inputs(read_bnet(f"{DEFINED}C, {name}")) == [name]


@pytest.mark.parametrize("name", ["A+B", "nfkb", "NA", "Rule"])
def test_a_rule_confirms_an_input(name):
    assert inputs(read_bnet(f"{DEFINED}C, {name}\n{name}, {name}")) == [name]


@pytest.mark.parametrize(("rule", "guess"), [("NA", "a missing rule"), ("Rule", "a header")])
def test_a_cell_that_may_be_no_name_is_refused(rule, guess):
    with pytest.raises(ClassifierError, match=guess):
        read_bnet(f"{DEFINED}C, {rule}")
