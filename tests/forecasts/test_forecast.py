import pickle
from itertools import count

import pytest

import colomoto_classifier as cc
from tests.conftest import READOUTS

AFTER_TNF = {"*": 0, "ATP": 1, "cIAP": 1, "FADD": 1, "TNF": 1}
RACE = {"A": "A | !B", "B": "B | !A", "out": "A & !B", "input": "input"}


@pytest.fixture(scope="module")
def outlook(cell_fate):
    return cc.forecast(cell_fate, READOUTS, start=AFTER_TNF, times=[12, 0, 6], exclude=READOUTS)


def race(**options):
    return cc.forecast(RACE, "out", **{"start": {"*": 0}, "cells": 500} | options)


def test_the_summary_says_what_the_estimate_rests_on(outlook):
    for text in (repr(outlook), outlook._repr_html_()):
        assert "ESTIMATED from 40,000 simulated cells" in text
        assert "chosen on 20,000 cells and scored on 20,000 others" in text
        assert "All rates were taken as equal, so time has no unit" in text
        assert f"right for {outlook.baselines().guessing[6]:.1%} of the cells" in text
        assert f"{outlook.baselines().readouts[6]:.1%}" in text
        assert "No cell is unsettled" in text
        assert "none beats guessing" in text
        assert "Not every panel" not in text


def test_the_best_panel_predicts_as_well_as_it_says(outlook):
    best, row = outlook.best(6, 2), outlook.as_dataframe().set_index(["time", "size"]).loc[6, 2]
    others = outlook.cells(6, held_out=True)

    assert isinstance(best, cc.Classifier)
    assert best.components == row.components == ("RIP1", "ROS")
    assert best.score(others) == best.accuracy == row.accuracy
    assert best.accuracy == pytest.approx(0.812, abs=0.01)
    assert best.interval == (row.low, row.high)
    assert f"at time 6, estimated accuracy {best.accuracy:.1%}" in repr(best)
    assert "estimated accuracy" in best._repr_html_()
    assert set(best.rules) == set(outlook.fates.index)


@pytest.mark.parametrize("rule", ["T", "S & !A | !S & T"])
def test_fates_that_hold_or_not_or_are_mixed_are_labels_too(rule):
    outlook = cc.forecast({"S": "S", "T": "T", "A": rule}, "A", times=1, cells=200, exclude="T")
    best = outlook.best(1)

    assert best.score(outlook.cells(1, held_out=True)) == best.accuracy < 1


def test_the_cells_are_a_table_on_which_the_best_panel_has_fewest_errors(outlook):
    best = outlook.best(6, 2)
    found = cc.classify_table(
        outlook.cells(6), "fate", exclude=READOUTS, max_size=2, max_errors=best.errors
    )

    assert [one.components for one in found] == [best.components]


def test_the_earliest_panel_is_the_smallest_that_is_accurate_enough(outlook):
    first = outlook.earliest(0.9)

    assert (first.time, len(first)) == (12, 2)
    assert (outlook.earliest(0.8).time, len(outlook.earliest(0.6))) == (6, 1)
    assert outlook.earliest(0.9, size=1) is None


def test_the_earliest_panel_beats_guessing():
    lopsided = {"A": "A", "B": "B", "C": "C", "D": "D", "E": "A & B & C & D", "out": "E"}
    outlook = cc.forecast(lopsided, "out", start="!E", times=[0, 5], include="E", cells=2000)

    assert outlook.best(0).accuracy > 0.9
    assert outlook.earliest(0.9).time == 5


def test_exact_sets_are_ranked_by_how_early_they_tell(cell_fate):
    exact = cc.classify(cell_fate, READOUTS, start=AFTER_TNF, exclude=READOUTS, max_size=2)
    ranked = cc.forecast(cell_fate, READOUTS, start=AFTER_TNF, times=6, panels=exact, cells=5000)
    frame = ranked.as_dataframe()

    assert set(frame.components) == {one.components for one in exact}
    assert frame.accuracy.is_monotonic_decreasing
    assert frame.accuracy.max() - frame.accuracy.min() > 0.1
    assert "given panel" in repr(ranked)


def test_a_readout_that_is_an_output_is_measured_only_if_it_is_named():
    rules = {"A": "A", "B": "B", "out": "A & B"}

    def best(**options):
        return cc.forecast(rules, "out", times=20, cells=300, **options).best(20).components

    assert best() == ("A", "B")
    assert best(include=list(rules)) == best(panels="out") == ("out",)


def test_a_panel_is_names_or_a_classifier():
    one = cc.check(RACE, "out", ["B", "A"]).classifier
    for panels in (["B", "A"], [["A", "B"], ("B", "A")], one, [one]):
        assert race(times=1, panels=panels).as_dataframe().components.tolist() == [("A", "B")]


def test_the_same_seed_gives_the_same_answer():
    first, again, other = (race(seed=seed).as_dataframe() for seed in (1, 1, 2))

    assert first.equals(again)
    assert not first.equals(other)


def test_default_times_span_the_settling():
    outlook = race()

    assert outlook.times[0] == 0
    assert 6 <= len(outlook.times) <= 16
    assert outlook.baselines().readouts.iloc[1] < 0.8 < 0.97 < outlook.baselines().readouts.iloc[-1]


def test_several_mutants_have_equal_shares():
    outlook = race(times=0, mutations=[{"A": 1, "B": 0}, {"A": 0}])

    assert outlook.fates.to_dict() == {True: 0.5, False: 0.5}
    assert outlook.cells(0).eval("A == fate").all()
    assert "Mutants, in equal shares" in repr(outlook)


def test_it_says_what_could_mislead():
    assert "No start was given" in repr(race(start=None))
    assert "a readout itself (out)" in repr(race(include="out"))
    with pytest.warns(cc.ClassifierWarning, match=r"simulated cells have the fate \[False\]"):
        race(start="B & !A")
    named = cc.forecast(RACE, {"won": "A", "never": "out & !A"}, start={"*": 0}, cells=100)
    assert list(named.fates.index) == ["won", "other"]
    assert "No simulated cell ends as 'never'" in repr(named)


def test_where_not_every_panel_is_tried_it_says_so():
    inputs = {f"x{k}": f"x{k}" for k in range(50)}
    outlook = cc.forecast(inputs, "x0 & x1 | x2 & x3 | x4 & x5", times=0, max_size=6, cells=2000)

    assert "Not every panel of more than 3 components was tried" in repr(outlook)
    assert outlook.best(0).components == ("x0", "x1", "x2", "x3", "x4", "x5")
    assert outlook.best(0).accuracy == 1


def test_a_timeout_leaves_out_the_later_times():
    inputs = {f"x{k}": f"x{k}" for k in range(150)}
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL RESULT"):
        outlook = cc.forecast(inputs, "x0 & x1 | x2 & x3", times=range(900), cells=500, timeout=3)

    assert not outlook.complete
    assert repr(outlook).startswith("PARTIAL RESULT")
    with pytest.raises(cc.ClassifierError, match="before time 899 was scored"):
        outlook.best(899)


def test_it_pickles(outlook):
    again, best = pickle.loads(pickle.dumps((outlook, outlook.best(6, 2))))

    assert repr(again) == repr(outlook)
    assert again.cells(6).equals(outlook.cells(6))
    assert (repr(best), best.rules) == (repr(outlook.best(6, 2)), outlook.best(6, 2).rules)


def test_the_plot_has_a_line_and_a_band_for_each_size_and_two_baselines(outlook):
    axes, markers = outlook.plot().axes
    frame, baselines = outlook.as_dataframe(), outlook.baselines()

    expected = [rows.accuracy.tolist() for _, rows in frame.groupby("size")]
    expected += [baselines.readouts.tolist(), baselines.guessing.tolist()]
    assert [list(line.get_ydata()) for line in axes.lines] == expected
    assert len(axes.collections) == 3
    assert "no unit" in markers.get_xlabel()
    assert race(times=1, panels=[["A"], ["B"]]).plot()._repr_png_().startswith(b"\x89PNG")


def test_names_stay_text_in_a_notebook():
    html = cc.forecast(RACE, {"<b>won</b>": "out"}, start={"*": 0}, cells=100)._repr_html_()

    assert "<b>" not in html
    assert "&lt;b&gt;won" in html


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"times": [1, -1]}, "a time must be a finite number, 0 or more, not -1"),
        ({"times": float("inf")}, "a time must be"),
        ({"times": [float("nan")]}, "a time must be"),
        ({"times": "6"}, "a time must be"),
        ({"times": []}, "times is empty"),
        ({"times": count()}, "at most 1,000 times"),
        ({"cells": 0}, "cells must be 1 or more"),
        ({"cells": 10**12}, "cells must be at most"),
        ({"cells": 10**6, "times": range(1000)}, "ask for up to 500,000 cells"),
        ({"max_size": 11}, "max_size must be at most 10"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"panels": []}, "no panel"),
        ({"panels": [["C"]]}, "unknown component 'C'"),
        ({"include": []}, "nothing to measure"),
    ],
)
def test_a_bad_option_is_refused(options, reason):
    with pytest.raises(cc.ClassifierError, match=reason):
        race(**options)


def test_a_bad_question_is_refused(outlook):
    wide = {f"x{k}": f"x{k}" for k in range(100)}
    for ask, reason in [
        (lambda: cc.forecast(wide, "x0", cells=1_000_001), "cells times components"),
        (lambda: cc.forecast(RACE, None), "needs phenotypes"),
        (lambda: cc.forecast([RACE, RACE], "out", cells=1), "each model needs a cell"),
        (lambda: cc.forecast(RACE, {"a": "A", "b": "B"}), "'a' and 'b' overlap"),
        (
            lambda: cc.forecast({"A": "!A"}, "A", include="A", times=1e9, cells=1),
            "ask for earlier times",
        ),
        (lambda: outlook.best(5, 2), "not read at time 5, only at 0, 6, 12"),
        (lambda: outlook.best(6, 4), "max_size=4"),
        (lambda: outlook.earliest(90), "a share from 0 to 1"),
    ]:
        with pytest.raises(cc.ClassifierError, match=reason):
            ask()


# A quarter of the cells get both signals; `first` shows one of them early.
RARE = {"a": "a", "b": "b", "first": "a", "out": "a & b"}


def rare(model=RARE, **options):
    start = {"*": 0, "a": "*", "b": "*"}
    return cc.forecast(model, "out", start=start, times=30, include="first", cells=4000, **options)


def test_balanced_fates_and_their_recall():
    plain, balanced = (rare(weights=weights).best(30) for weights in (None, "balanced"))
    assert balanced.recall[True] == 1
    assert balanced.recall[False] == pytest.approx(2 / 3, abs=0.03)
    assert balanced.accuracy == pytest.approx(balanced.recall.mean())
    assert balanced.interval[0] < 5 / 6 < balanced.interval[1]
    assert balanced.predict({"first": 1}) is True
    assert plain.accuracy == pytest.approx(3 / 4, abs=0.03)
    assert f"{balanced.recall[False]:.1%} [False]" in repr(rare(weights="balanced"))


def test_an_ensemble_is_a_population_in_equal_shares():
    models = {"and": RARE, "a": {"extra": "a"} | RARE | {"out": "a"}, "again": RARE | {"out": "a"}}
    outlook = rare(models)
    accuracy = outlook.best(30).by_model()
    assert outlook.fates[True] == pytest.approx((1 / 4 + 1 / 2 + 1 / 2) / 3, abs=0.02)
    assert accuracy.to_dict() == pytest.approx({"and": 3 / 4, "a": 1, "again": 1}, abs=0.04)
    assert f"{accuracy['and']:.1%} [and]" in repr(outlook)
    assert [label.get_text() for label in outlook.plot().axes[1].get_yticklabels()] == ["first"]


def test_one_fate_is_one_line():
    with pytest.warns(cc.ClassifierWarning, match="nothing to foretell"):
        assert len(repr(rare(mutations={"out": 0})).splitlines()) == 1


def test_cells_that_can_reach_only_one_fate_are_not_followed():
    # About one cell in a million leaves the cycle in each step, so a simulation would not end.
    clocks = {f"x{k}": f"!x{k} & !dead" for k in range(20)}
    model = clocks | {"dead": f"dead | {' & '.join(clocks)}"}
    with pytest.warns(cc.ClassifierWarning, match="nothing to foretell"):
        outlook = cc.forecast(model, "dead", start={"*": 0})
    assert (outlook.fates.to_dict(), outlook.times) == ({True: 1}, (0,))
