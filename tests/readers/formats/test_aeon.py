import random

import pytest
from biodivine_aeon import BooleanNetwork

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.aeon import read_aeon_text
from colomoto_classifier.readers.source import read_network
from tests.readers.semantics import assert_rules, inputs, truth_table

DEPTH = 20_000
TEXT = """#position:a:1,2
a -? b
c -? b
a -> c
b -| c
$b: (a ^ c) => (a <=> false)
$c: a & !b | false
$d: true
"""


@pytest.mark.parametrize(
    "read",
    [read_aeon_text, lambda text: read_network(BooleanNetwork.from_aeon(text))],
)
def test_all_operators(read):
    network = read(TEXT)
    assert inputs(network) == ["a"]
    assert_rules(network, b=lambda s: s.a == s.c or not s.a, c=lambda s: s.a > s.b, d=lambda s: 1)


@pytest.mark.parametrize(
    "rule",
    [
        " | ".join(["a"] * DEPTH),
        " | ".join(["a & a & a"] * (DEPTH // 2)),
        "(" * DEPTH + "a" + ")" * DEPTH,
        "(a & " * (DEPTH // 2) + "a" + ")" * (DEPTH // 2),
        "!!" * (DEPTH // 2) + "a",
    ],
    ids=["chain", "normal form", "brackets", "nested", "negations"],
)
def test_rules_deeper_than_aeon_can_read(rule):
    assert_rules(read_aeon_text(f"a -> b\n$b: {rule}"), b=lambda s: s.a)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a -> b\nc -> b\n$b: f(a)", "rule of b: no choice of the unknown functions fits"),
        ("a -> b\n$b: f(a) & f(a, a)", "'f' is used with different numbers of arguments"),
        ("".join(f"x{k} -> b\n" for k in range(11)), "b has no rule: .*the limit is 10"),
        ("a -> b\n\n$b: a &", "line 3, rule of b: expected a name"),
        ("a -> b\n$b: a(a)", "line 2, rule of b: 'a' cannot be the name of an unknown function"),
        ("a -> b\n$b: (a", "line 2, rule of b: unbalanced"),
        ("a -> b\n$b: a a", "line 2, rule of b: expected an operator"),
        ("a -> b\n$b: a ? a : a", "line 2, rule of b: expected an operator"),
        ("a -> b\n$b: a\n$b: !a", "line 3: 'b' is defined twice"),
        ("a -> b\nb, a", "line 2: expected a line such as"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_aeon_text(text)


def test_regulation_that_is_not_listed():
    with pytest.warns(ClassifierWarning, match="AEON would refuse.*: b on b"):
        assert_rules(read_aeon_text("a -> b\n$b: a | b"), b=lambda s: s.a or s.b)


def test_agrees_with_aeon_on_precedence_and_order():
    generator = random.Random(0)

    def expression(depth):
        if not depth:
            return generator.choice(["a", "B", "_c", "!a", "!!B", "true", "0"])
        text = expression(depth - 1)
        for _ in range(generator.randrange(3)):
            text += f" {generator.choice(['&', '|', '^', '=>', '<=>'])} {expression(depth - 1)}"
        return generator.choice(["{}", "{}", "({})", "!({})"]).format(text)

    for _ in range(200):
        text = f"a -?? x\n_c -?? x\nB -?? x\n$x: {expression(3)}"
        ours, theirs = read_aeon_text(text), read_network(BooleanNetwork.from_aeon(text))
        assert ours.components.names == theirs.components.names
        assert truth_table(ours) == truth_table(theirs), text
