import operator

import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.documents import apply, sbml, species, transition
from tests.readers.semantics import assert_rules

SPECIES = (
    species("A", maxLevel=2, constant="true")
    + species("B", maxLevel=3, constant="true")
    + species("X")
)
RELATIONS = {
    "eq": operator.eq,
    "neq": operator.ne,
    "geq": operator.ge,
    "gt": operator.gt,
    "leq": operator.le,
    "lt": operator.lt,
}


def with_condition(math):
    return read_content(sbml(SPECIES, transition("X", [(1, math)])).encode())


@pytest.mark.parametrize("tag", RELATIONS)
@pytest.mark.parametrize(
    "operands", [("A", 0), ("A", 1), ("A", 5), (2, "B"), (0, "B"), ("A", "B"), ("B", "A"), (1, 2)]
)
def test_comparisons(tag, operands):
    def expected(state):
        return RELATIONS[tag](*(vars(state).get(operand, operand) for operand in operands))

    assert_rules(with_condition(apply(tag, *operands)), X=expected)


@pytest.mark.parametrize(
    ("math", "expected"),
    [
        ("<ci>A</ci>", lambda s: s.A >= 1),
        ("<true/>", lambda s: 1),
        (apply("or", "<false/>", apply("not", "B")), lambda s: s.B == 0),
        (apply("and", "A", "B", "X"), lambda s: s.A * s.B * s.X > 0),
        (apply("xor", "A", "B", "X"), lambda s: (bool(s.A) + bool(s.B) + s.X) % 2),
        (apply("implies", "A", "X"), lambda s: s.X or not s.A),
        (apply("lt", 0, "A", "B"), lambda s: 0 < s.A < s.B),
        (apply("eq", apply("gt", "A", 1), apply("not", "X")), lambda s: (s.A > 1) != s.X),
        (apply("eq", "A", "<cn>2.0</cn>"), lambda s: s.A == 2),
    ],
)
def test_operators(math, expected):
    assert_rules(with_condition(math), X=expected)


def test_deep_nesting():
    math = "<apply><not/>" * 5001 + "<ci>A</ci>" + "</apply>" * 5001
    assert_rules(with_condition(math), X=lambda s: not s.A)


@pytest.mark.parametrize(
    ("math", "message"),
    [
        (apply("gt", apply("plus", "A", "B"), 2), "<plus> with 2 operand"),
        (apply("not", "A", "B"), "<not> with 2 operand"),
        (apply("gt", "A", "<cn>0.5</cn>"), "expected a whole number"),
        ("<piecewise/>", "<piecewise> is not supported"),
        (apply("not", "<apply/>"), "<apply> is not supported"),
        ("<true/><true/>", "one expression"),
    ],
)
def test_errors(math, message):
    with pytest.raises(ClassifierError, match=rf"line \d+: .*{message}"):
        with_condition(math)
