"""MaBoSS's rates and weights, where they meet a start or a mutant."""

import pytest

import colomoto_classifier as cc

BND = """
node A { rate_up = $rate; rate_down = 0; }
node B { rate_up = 0; rate_down = 0; }
node C { rate_up = 0; rate_down = 0; }
"""
INITIAL = "A.istate = 0; [B, C].istate = 0.1 [0, 1], 0.9 [1, 0];"


@pytest.fixture
def model(tmp_path):
    def write(rate):
        (tmp_path / "m.bnd").write_text(BND)
        (tmp_path / "m.cfg").write_text(f"$rate = {rate}; {INITIAL}")
        return tmp_path / "m.bnd"

    return write


@pytest.mark.parametrize(
    ("options", "shares"),
    [
        ({}, [0, 0.9, 0.1]),
        ({"start": {"A": 1}}, [1, 0.9, 0.1]),
        ({"start": {"*": "initial", "A": "*"}}, [0.5, 0.9, 0.1]),
        ({"start": {"*": "initial", "C": 1}}, [0, 0.9, 1]),
        ({"mutations": {"C": 1}}, [0, 0.9, 1]),
        ({"start": "A | C"}, [10 / 11, 9 / 11, 2 / 11]),
    ],
)
def test_the_weights_hold_for_the_levels_that_the_start_leaves_open(model, options, shares):
    cells = cc.forecast(model(2), "B", times=0, **options).cells(0)

    assert cells[["A", "B", "C"]].mean().tolist() == pytest.approx(shares, abs=0.015)


def test_a_start_without_weight_is_refused(model):
    with pytest.raises(cc.ClassifierError, match="gives no weight to any state of the start"):
        cc.forecast(model(2), "B", start="B & C | !B & !C")


@pytest.mark.parametrize("rate", ["-1", "1 / 0", "0 / 0"])
def test_a_negative_or_infinite_rate_is_refused(model, rate):
    with pytest.raises(cc.ClassifierError, match=r"a rate of A is .*finite and not negative"):
        cc.forecast(model(rate), "B")


def test_default_times_follow_the_rates(model):
    slow, fast = (cc.forecast(model(rate), "A & B", cells=100).times[-1] for rate in (0.01, 100))

    # 99% of the cells have switched after 4.6 / rate.
    assert (slow, fast) == pytest.approx((460, 0.046), rel=0.3)


def test_rates_without_their_parameters_are_taken_as_1_with_a_warning(tmp_path):
    (path := tmp_path / "alone.bnd").write_text("""
        node A { logic = !B; rate_up = @logic ? $up : 0; rate_down = @logic ? 0 : 1; }
        node B { logic = !A; }
    """)
    with pytest.warns(cc.ClassifierWarning, match="rates were not seen"):
        model = cc.load(path)

    with pytest.warns(cc.ClassifierWarning, match="only the logic of A was used, at rate 1"):
        outlook = cc.forecast(model, "A", start={"*": 0}, times=1, cells=2000)

    assert outlook.fates[True] == pytest.approx(0.5, abs=0.03)
    assert "Warning: unlike in MaBoSS" in repr(outlook)
