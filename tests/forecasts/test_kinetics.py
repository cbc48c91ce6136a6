"""MaBoSS's rates and weights, where they meet a start or a mutant."""

import math

import pytest

import colomoto_classifier as cc
from tests.readers.documents import folder_of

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


def test_a_rate_need_only_be_valid_where_it_is_used(tmp_path):
    bnd = "node A { rate_up = 1 - 2 * A - 5 * B; rate_down = 0; } node B {} node C {}"
    path = folder_of(tmp_path, {"m.bnd": bnd}) / "m.bnd"

    cells = cc.forecast(path, "C", start={"A": 0, "B": 0}, times=1).cells(1)

    assert cells.A.mean() == pytest.approx(1 - math.exp(-1), abs=0.015)


def test_rates_without_their_parameters_are_refused(tmp_path):
    (path := tmp_path / "alone.bnd").write_text("""
        node A { logic = !B; rate_up = @logic ? $up : 0; rate_down = @logic ? 0 : 1; }
        node B { logic = !A; }
    """)
    with pytest.warns(cc.ClassifierWarning, match="rates were not seen"):
        model = cc.load(path)

    with pytest.raises(cc.ClassifierError, match=r"lacks the rates of A.*to_minibn"):
        cc.forecast(model, "A")
    outlook = cc.forecast(model.to_minibn(), "A", start={"*": 0}, times=1, cells=2000)
    assert outlook.fates[True] == pytest.approx(0.5, abs=0.03)


def test_a_mutated_rule_keeps_the_rates_of_its_node(tmp_path):
    bnd = "node S {} node A { logic = S; rate_up = @logic ? 5 : 0; rate_down = @logic ? 0 : 2; }"
    path = folder_of(tmp_path, {"m.bnd": bnd}) / "m.bnd"

    outlook = cc.forecast(path, "A", start="A & S | !A & !S", mutations={"A": "!S"}, times=0.2)

    expected = {0: 1 - math.exp(-5 * 0.2), 1: math.exp(-2 * 0.2)}
    assert outlook.cells(0.2).groupby("S").A.mean().to_dict() == pytest.approx(expected, abs=0.02)
    (tmp_path / "m.bnd").write_text(bnd.replace("@logic ? 0 : 2", "0"))
    with pytest.raises(cc.ClassifierError, match=r"lacks the rates of A .*mutated rule"):
        cc.forecast(path, "A", mutations={"A": "!S"})


@pytest.mark.parametrize("time", ["", "discrete_time = 1; time_tick = 0.1;"])
def test_a_schedule_sets_levels_at_its_times(tmp_path, time):
    bnd = "node Drug {} node Die { rate_up = Drug ? 100 : 0; rate_down = 0; }"
    cfg = f"Drug.istate = 0; Die.istate = 0; Drug.schedule = 3: 0.25, 4: 0; {time}"
    path = folder_of(tmp_path, {"m.bnd": bnd, "m.cfg": cfg}) / "m.bnd"

    outlook = cc.forecast(path, "Die", times=[2.9, 3, 3.5], cells=4000)

    shares = [outlook.cells(t)[["Drug", "Die"]].mean().tolist() for t in outlook.times]
    assert shares == [pytest.approx(x, abs=0.03) for x in ([0, 0], [0.25, 0], [0.25, 0.25])]
    for other in (cc.forecast(path, "Die", times=1), by_default := cc.forecast(path, "Die")):
        assert other.fates[True] == pytest.approx(0.25, abs=0.02)
    assert by_default.times[-1] >= 4
    assert "Drug=0.25 at 3" in repr(outlook)
    assert ("Time is discrete" in repr(outlook)) == bool(time)
    with pytest.warns(cc.ClassifierWarning, match=r"All 200 simulated cells have the fate \[False"):
        cc.forecast(path, "Die", times=1, mutations={"Drug": 0}, cells=100)
