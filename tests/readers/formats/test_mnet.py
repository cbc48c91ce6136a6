import pytest
from colomoto.minibn import MultiValuedNetwork

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.mnet import read_mnet
from colomoto_classifier.readers.source import read_network
from tests.readers.semantics import assert_rules, max_levels

TEXT = "X:2 <- D:2\nY <- X:2 | !D\nX:1 <- Y & D:3\n"


@pytest.mark.parametrize("read", [read_mnet, lambda text: read_network(MultiValuedNetwork(text))])
def test_a_later_line_overrides_and_levels_are_thresholds(read):
    network = read(TEXT)
    assert list(max_levels(network).items()) == [("X", 2), ("Y", 1), ("D", 3)]
    assert_rules(
        network,
        X=lambda s: 1 if s.Y and s.D == 3 else 2 if s.D >= 2 else 0,
        Y=lambda s: s.X == 2 or s.D == 0,
        D=lambda s: s.D,
    )


def test_minibn_network_built_by_hand():
    network = MultiValuedNetwork()
    x, y = network.vars("X", "Y")
    network["X"] = {2: y & (x / 1), 1: y}
    network["Y"] = "!X:2"
    network["Z"] = []
    assert_rules(
        read_network(network),
        X=lambda s: s.Y * (2 if s.X else 1),
        Y=lambda s: s.X < 2,
        Z=lambda s: 0,
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A <- B\nB, A", "line 2: expected a line"),
        ("A <- B\nB <-", "line 2, rule of B: the expression is empty"),
        ("A <- B:999999", "line 1, rule of A: level 999999 is above the limit"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_mnet(text)
