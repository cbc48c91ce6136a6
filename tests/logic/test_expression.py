import random
from itertools import product

import pytest

from colomoto_classifier import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.expression import quoted
from tests.brute_force import rule_value


def space_of(**tops):
    builder = NetworkBuilder()
    for name, top in tops.items():
        builder.declare(name, top)
    return builder.build()


def truth_table(space, text):
    literal = space.parse(text)
    for levels in product(*(range(len(bits) + 1) for bits in space.bits)):
        values = {
            bit: level >= k
            for bits, level in zip(space.bits, levels, strict=True)
            for k, bit in enumerate(bits, 1)
        }
        yield space.components.state(levels), space.circuit.evaluate([literal], values)[0]


def random_expression(rng, depth):
    if not depth:
        sign = rng.choice(["==", "!=", ">=", "<=", ">", "<"])
        return rng.choice(["A", "B", "C", "0", "1", f"C {sign} {rng.randint(0, 2)}"])
    parts = [random_expression(rng, rng.randrange(depth)) for _ in range(rng.randint(1, 3))]
    text = parts[0] + "".join(rng.choice([" & ", " | "]) + part for part in parts[1:])
    return rng.choice(["({})", "(({}))", "!({})", "!!({})", "{}"]).format(text)


def test_means_what_python_means():
    rng, space = random.Random(1), space_of(A=1, B=1, C=2)
    for _ in range(400):
        text = random_expression(rng, 4)
        for state, value in truth_table(space, text):
            assert value == rule_value(text, state), text


@pytest.mark.parametrize(
    "text",
    ["A and not B", "A AND NOT B", "A && ~B", "A&!B", "(A = 1 & B<1) || FALSE", "'A' & !`B`"],
)
def test_spellings(text):
    space = space_of(A=1, B=1)
    assert space.parse(text) == space.parse("A & !B")


@pytest.mark.parametrize(
    "name", ["and", "1", "NF-kB", "Ca2+", "<b>", "a b", 'say "x"', "=x", "5'UTR"]
)
def test_any_text_can_be_a_name(name):
    space = space_of(**{name: 1})
    assert space.parse(f"!{quoted(name)}") == -space.bits[0][0]


def test_bit_names_and_clashes():
    space = space_of(X=2, X_b1=1)
    assert space.components.bit_names == (("X__b1", "X__b2"), ("X_b1",))
    assert [space.parse("X__b2"), space.parse("X_b1")] == [space.bits[0][1], space.bits[1][0]]


def test_deep_nesting_needs_no_recursion():
    space = space_of(A=1, B=1)
    text = "!(A & " * 20_001 + "B" + ")" * 20_001
    assert [value for _, value in truth_table(space, text)] == [True, True, True, False]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("A &", "expected a name after '&'"),
        ("A B", "expected '&' or '|' after 'A'"),
        ("(A", "never closed"),
        ("A)", "closes nothing"),
        ("A * B", "unexpected '*'"),
        ("A >= 2", "A has no level 2"),
        ("A == B", "unexpected '='"),
        ("a", "did you mean 'A'"),
    ],
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(ClassifierError) as error:
        space_of(A=1, B=1).parse(text)
    assert cause in str(error.value)


@pytest.mark.parametrize("name", ["0", "1", "True", "or"])
def test_a_name_never_reads_like_a_constant_or_operator(name):
    assert quoted(name) == f'"{name}"'


def test_a_chain_is_one_gate_however_it_is_bracketed():
    space = space_of(A=1, B=1, C=1, D=1)
    spellings = ["((A & B) & C) & D", "A & (B & (C & !!D))", "(A & B) & ((C) & D)"]
    assert set(map(space.parse, spellings)) == {space.parse("A & B & C & D")}
    assert space.parse("(A | (B | C)) & D") == space.parse("(A | B | C) & D")
