import boolean
import mpbn
import numpy as np
import pytest
from colomoto.minibn import BooleanNetwork, MultiValuedNetwork

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.mnet import read_mnet
from colomoto_classifier.readers.source import read_network
from tests.readers.semantics import assert_rules, targets

RULES = {"b": "a & !(c | b)", "a": "x | !b", "c": True, "d": 0}
PRIMES = {
    "b": [[{"a": 0}, {"b": 1}, {"c": 1}], [{"a": 1, "b": 0, "c": 0}]],
    "a": [[{"x": 0, "b": 1}], [{"x": 1}, {"b": 0}]],
    "c": [[], [{}]],
    "d": [[{}], []],
}


def parsed(rules):
    return {name: boolean.BooleanAlgebra().parse(str(rule)) for name, rule in rules.items()}


@pytest.mark.parametrize(
    "convert",
    [
        dict,
        parsed,
        BooleanNetwork,
        mpbn.MPBooleanNetwork,
        lambda rules: PRIMES,
        lambda rules: {**rules, "c": np.True_, "d": np.int64(0)},
    ],
)
def test_forms_of_one_model(convert):
    network = read_network(convert(RULES))
    assert network.components.names == ("b", "a", "c", "d", "x")
    assert_rules(
        network,
        b=lambda s: s.a and not (s.c or s.b),
        a=lambda s: s.x or not s.b,
        c=lambda s: 1,
        d=lambda s: 0,
        x=lambda s: s.x,
    )


def test_primes_from_pyboolnet():
    from pyboolnet.file_exchange import bnet2primes

    network = read_network(bnet2primes("a, a & !b | !a & b\nb, 1\nc, 0\n"))
    assert_rules(network, a=lambda s: s.a != s.b, b=lambda s: 1, c=lambda s: 0)


def test_any_key_is_a_name():
    network = read_network({"IL-2 (out)": "!'a, b'", "a, b": "IL-2 (out)"})
    assert targets(network, {"IL-2 (out)": 1, "a, b": 1}) == {"IL-2 (out)": 0, "a, b": 1}


def test_deep_and_shared_expression():
    network = BooleanNetwork()
    a, b = network.vars("a", "b")
    rule = a
    for _ in range(3001):
        rule = (rule & ~b) | (~rule & b)
    network["a"] = rule
    assert_rules(read_network(network), a=lambda s: s.a != s.b)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({}, "no component"),
        ({"A": 2}, "rule of A: expected an expression"),
        ({"A": None}, "rule of A: expected an expression"),
        ({"A": [[], []]}, "rule of A: expected an expression"),
        ({"A": [[], [{"A": 2}]]}, "rule of A: expected an expression"),
        ({"A": "B &"}, "rule of A: expected a name"),
        ({"A": "A+B", "B": 1}, "looks like an expression"),
        ({("A", 1): "B"}, "must be text"),
        ({" ": "B"}, "is empty"),
    ],
)
def test_errors(rules, message):
    with pytest.raises(ClassifierError, match=message):
        read_network(rules)


@pytest.mark.parametrize("keys", [("X:2", "Y", "X:1"), ("X:1", "X:2", "Y"), ("Y", "X:2", "X:1")])
def test_multivalued_minibn_means_its_source(keys):
    rules = {"X:2": "A & B", "X:1": "A", "Y": "X:2"}
    model = MultiValuedNetwork({key: rules[key] for key in keys})
    network = read_network(model)
    assert network.components.names[0] == keys[0][0]
    for reading in (network, read_mnet(model.source())):
        assert_rules(reading, X=lambda s: s.A * (1 + s.B), Y=lambda s: s.X == 2)
