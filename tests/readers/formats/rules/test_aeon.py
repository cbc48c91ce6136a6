import pytest
from biodivine_aeon import BooleanNetwork

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.rules.aeon import MAX_DEPTH, read_aeon_text
from colomoto_classifier.readers.source import read_network
from tests.readers.semantics import assert_rules, inputs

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
        " | ".join(["a"] * MAX_DEPTH),
        " | ".join(["a & a & a"] * (MAX_DEPTH // 2)),
        "(" * MAX_DEPTH + "a" + ")" * MAX_DEPTH,
        "(a & " * (MAX_DEPTH // 2) + "a" + ")" * (MAX_DEPTH // 2),
        "!!" * (MAX_DEPTH // 2) + "a",
    ],
    ids=["chain", "normal form", "brackets", "nested", "negations"],
)
def test_rules_up_to_the_depth_limit(rule):
    assert_rules(read_aeon_text(f"a -> b\n$b: {rule}"), b=lambda s: s.a)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a -> b", "no rule is given for b"),
        ("a -> b\n$b: f(a)", "rule of b: .*'f' is an unknown function"),
        ("a -> b\n\n$b: a &", "line 3: AEON refuses it"),
        ("a -> b\n$b: " + "(" * 50_000 + "a" + ")" * 50_000, "line 2: .* deep"),
        ("a -> b\n$b: " + "a | " * 50_000 + "a", "line 2: .* deep"),
    ],
    ids=["no rule", "parameter", "syntax", "nested", "chained"],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_aeon_text(text)
