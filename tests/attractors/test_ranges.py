import pytest
from colomoto.minibn import MultiValuedNetwork

import colomoto_classifier as cc

# X rests at 0 without the signal, and with it moves between 1 and 2.
PULSE = MultiValuedNetwork("S <- S\nX:1 <- S & Y\nX:2 <- S & !Y\nY <- X:2")


def panel(name):
    return cc.check(PULSE, "S", name, on="attractors", readings="range").classifier


@pytest.mark.parametrize("reading", ["1|2", (1, 2), {2, 1}, "{1, 2}", "oscillating"])
def test_a_set_of_levels_in_every_spelling(reading):
    assert panel("X").predict({"X": reading}) is True


@pytest.mark.parametrize(
    ("reading", "phenotype"),
    [
        ("*", True),
        ("Oscillating", True),
        ("off", False),
        (0, False),
        ("on", cc.NoPrediction.UNOBSERVED),
        ("+", cc.NoPrediction.UNOBSERVED),
        (None, cc.NoPrediction.UNDECIDED),
        ("NA", cc.NoPrediction.UNDECIDED),
        ("?", cc.NoPrediction.UNDECIDED),
    ],
)
def test_a_wildcard_oscillates_and_a_missing_reading_does_not(reading, phenotype):
    assert panel("Y").predict({"Y": reading}) is phenotype


def test_a_range_can_be_a_condition():
    for where in ("X == {1,2}", {"Y": "oscillating"}, "Y != off & S"):
        with pytest.warns(cc.ClassifierWarning, match="S always holds"):
            cc.check(PULSE, "S", [], on="attractors", readings="range", where=where)


def test_a_dash_beside_a_plus_is_off():
    assert list(panel("Y").predict([{"Y": "-"}, {"Y": "+"}])) == [False, cc.NoPrediction.UNOBSERVED]
