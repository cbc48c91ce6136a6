"""What an answer for several models says, and what it refuses."""

import json
import pickle

import pytest

import colomoto_classifier as cc
from colomoto_classifier.asking import request_of
from colomoto_classifier.attractors.observing import pooled
from colomoto_classifier.caveats.inquiries import look_up
from colomoto_classifier.cli import main
from tests import spelt_out

AND, OR = {"A": "A", "B": "B", "out": "A & B"}, {"A": "A", "B": "B", "out": "A | B"}
MODELS = {"and": AND, "same": {"out": "B & A"}, "or": OR | {"extra": "A"}}
SKETCH = "A -> out\nB -> out\nout -> copy\n$copy: out"


@pytest.fixture
def sketch(tmp_path):
    (tmp_path / "m.aeon").write_text(SKETCH)
    return cc.load(tmp_path / "m.aeon")


def test_identical_models_are_solved_once(monkeypatch):
    solved, solve = [], pooled._Solving.attractors
    monkeypatch.setattr(pooled._Solving, "attractors", lambda *a: solved.append(1) or solve(*a))
    monkeypatch.setattr(pooled, "mapped_on_all_cores", lambda f, items, _: (f(x) for x in items))
    found = pooled.pooled_attractors(request_of({"model": MODELS, "phenotypes": "out"}))
    assert (len(solved), found.size) == (2, 6)


def test_the_summary_names_models_and_components():
    found = spelt_out.classify(
        MODELS | {"restless": AND | {"A": "!A"}}, "out", exclude=["out", "extra"]
    )
    text = str(found)
    assert "[or]" in text.splitlines()[1]
    assert "[and]" in text.splitlines()[1]
    assert "never measured: extra." in text
    assert "1 of the 4 models has no observed state" in text
    assert "about it: [restless]." in text
    assert found.least_errors == 1
    assert "max_errors=1, of 4 models" in text


def test_the_overview(sketch):
    models = cc.load(MODELS)
    assert (models.outputs, sketch.outputs) == (("out",), ("copy",))
    assert cc.load([AND, AND | {"B": "out"}]).outputs == ()
    assert "only in some models (1): extra" in str(models)
    assert "unknown (1): the rule of out" in str(sketch)
    assert "<b>" not in cc.load({"<b>": AND})._repr_html_()
    assert "{A, B} leaves out 1 model" in str(cc.classify(models, "out", max_errors=1))


def test_a_plan_says_it_too():
    assert "never measured: extra" in str(spelt_out.plan(MODELS, "out"))
    with pytest.raises(cc.ClassifierError, match=r"a state of \[or\]"):
        spelt_out.plan(MODELS, "out", exclude="out")


def test_the_models_left_out():
    found = spelt_out.classify(MODELS, "out", exclude="out", max_errors=0.34)
    (only,) = found
    assert (only.rule, only.errors, only.wrong_models()) == ("A & B", 1, ["or"])
    assert found.as_dataframe()["errors"].tolist() == [1]
    verdict = spelt_out.check(MODELS, "out", ["A", "B"])
    assert (bool(verdict), verdict.errors, verdict.wrong_models()) == (False, 1, ["or"])
    assert "holds in 2 of the 3 models" in str(verdict)
    assert [c.errors for c in spelt_out.classify(MODELS, "out").fewest_errors()] == [0]


def test_the_plot_shows_how_many_models_each_set_holds_in():
    models = MODELS | {"restless": AND | {"A": "!A"}}
    (axes,) = spelt_out.classify(models, "out", max_errors=1).plot_models().axes
    assert [label.get_text() for label in axes.get_yticklabels()] == ["{out}", "{A, B}"]
    assert [[bar.get_width() for bar in bars] for bars in axes.containers] == [
        [3, 2],
        [0, 1],
        [1, 1],
    ]


def test_a_budget_that_loses_a_phenotype_or_buys_nothing():
    rare = [{"A": "A", "out": "0"}] * 2 + [{"A": "A", "out": "1"}]
    with pytest.warns(cc.ClassifierWarning, match=r"never predicted: \[True\]"):
        cc.classify(rare, "out", exclude="out", max_errors=1)
    with pytest.warns(cc.ClassifierWarning, match="none is left out"):
        cc.classify(rare, "out", max_errors=0.1)
    assert "No budget helps" in str(cc.classify(MODELS, "out", include="A"))


def test_each_attractor_is_compared_on_the_shared_components():
    found = cc.classify(MODELS)
    (whole,) = found
    states = [found.attractor(name) for name in whole.table()["phenotype"]]
    assert states == whole.table().drop(columns="phenotype").to_dict("records")
    assert len(states) == 6


def test_which_model_is_true():
    found = cc.classify(MODELS, "model", where={"A": 1, "B": 0})
    assert list(found.confused) == [("and", "same")]
    assert "[and] and [same] share a state" in str(found).replace(
        "[same] and [and]", "[and] and [same]"
    )
    (only,) = cc.classify(MODELS, "model", where={"A": 1, "B": 0}, max_errors=1)
    assert (only.components, only.predict({"out": 1})) == (("out",), "or")
    rows = cc.screen([AND, OR], "model", conditions=["A", "B"])
    assert sorted(rows["condition"][rows["count"] > 0]) == ["A=0, B=1", "A=1, B=0"]


@pytest.mark.parametrize("name", ["model", "mutant"])
def test_a_component_of_that_name_wins(name):
    (only,) = cc.classify([{name: "A"}] * 2, name, mutations=[{}, {"A": 0}], exclude=name)
    assert only.rule == "A"


def test_a_screen_changes_only_what_all_models_have(sketch):
    for models, names in [(MODELS, AND), (sketch, sketch.components)]:
        rows = cc.screen(models, "out")
        assert set(rows["mutant"]) == {f"{name}={level}" for name in names for level in (0, 1)}
        assert set(rows["status"]) == {"complete"}


@pytest.mark.parametrize(
    ("phenotypes", "options", "message"),
    [
        (
            "extra",
            {},
            "extra cannot be read out, as it is missing from 2 of the 3 models: and, same",
        ),
        ("out", {"include": ["A", "extra"]}, "extra cannot be measured"),
        ("out", {"where": "extra"}, "cannot be part of where"),
        ("out", {"mutations": {"extra": 0}}, "cannot be mutated"),
        ("out", {"on": [{"A": 1, "B": 1, "out": 1}]}, "give just one model"),
        ("out", {"max_errors": 3}, "below the number of models"),
        ("out", {"max_errors": 1.5}, "whole number of models"),
        ("out", {"max_errors": 1, "one_to_one": True}, "one_to_one"),
        ("out", {"max_errors": 1, "where": "A & !B & out"}, "would leave out all 1 model"),
        ("out", {"method": "groebner"}, "cannot honour an ensemble"),
        ("mutant", {}, "needs two or more"),
    ],
)
def test_refusals(phenotypes, options, message):
    with pytest.raises(cc.ClassifierError, match=message):
        cc.classify(MODELS, phenotypes, **options)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda m: cc.classify(m, "out", max_errors=0.1), "cannot be exact"),
        (lambda m: cc.classify(m, "model"), "cannot be told apart"),
        (lambda m: cc.classify(m), "name the phenotypes"),
        (lambda m: cc.classify(m, "out")[0].wrong_models(), "never listed"),
        (lambda m: cc.classify(m, "out")[0].forcing(), "one model"),
        (lambda m: cc.forecast(m, "out", start={"*": 0}), "takes no partly specified model"),
        (lambda m: m["first"], "never listed"),
        (lambda _: cc.classify(AND, "out", max_errors=1), "has only one"),
        (lambda _: cc.classify(AND, "model"), "give a list of models"),
    ],
)
def test_refusals_for_a_sketch_and_for_one_model(ask, message, sketch):
    with pytest.raises(cc.ClassifierError, match=message):
        ask(sketch)


def test_a_sketch(sketch):
    sketch = pickle.loads(pickle.dumps(sketch))
    assert (sketch.count(), sketch.inputs) == (2, ("A", "B"))
    found = pickle.loads(pickle.dumps(cc.classify(sketch, "out", exclude="out")))
    assert [c.rule for c in found] == ["copy"]
    assert "every choice of the rule of out" in str(found)
    assert set(cc.check(sketch, "out", ["A", "B"]).witness[0]) == set(sketch.components)


def test_a_function_that_two_rules_share(tmp_path):
    (tmp_path / "m.aeon").write_text("A -? x\nA -? y\n$x: f(A) | k()\n$y: f(!A)")
    models = cc.load(tmp_path / "m.aeon")
    assert models.count() == 4
    assert not cc.classify(models, "x", on="steady_states", include=["A", "y"])
    (tmp_path / "m.aeon").write_text("A -? x\nA -? y\n$x: f(A)\n$y: f(!A)")
    found = cc.classify(tmp_path / "m.aeon", "x", on="steady_states", include=["A", "y"])
    assert [c.rule for c in found] == ["!y"]


def test_the_command_line(tmp_path, capsys):
    for name, rule in {"a": "A & B", "b": "B & A", "c": "A | B"}.items():
        (tmp_path / f"{name}.bnet").write_text(f"out, {rule}")

    def run(command, line):
        status = main([command, str(tmp_path), *line.split()])
        return status, *capsys.readouterr()

    asked = "-p out --exclude out --format json"
    assert json.loads(run("find", asked)[1])["least_errors"] == 1
    assert run("check", f"{asked} --components A,B --max-errors 1")[0] == 0
    assert "takes one model" in run("states", "")[2]
    assert json.loads(run("plan", "-p out --include out --format json")[1])["cost"] == 1
    plot = tmp_path / "best.png"
    _, text, _ = run("find", f"{asked} --max-errors 0.4 --fewest-errors 1 --plot-models {plot}")
    assert json.loads(text) == [
        {"size": 2, "components": ["A", "B"], "errors": 1, "wrong_models": ["c"]}
    ]
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_the_order_of_its_keys_does_not_make_another_mutant():
    mutations = [{"A": 1, "B": 0}, {"B": 0, "A": 1}, {"A": 0}]
    found = cc.classify({"s": "s", "A": "s", "B": "A"}, "mutant", mutations=mutations)
    assert found[0].rules == {"A=1, B=0": "A", "A=0": "!A"}


def test_a_component_of_only_some_models_may_have_a_price_but_is_in_no_panel():
    models = cc.load({"a": {"A": "A", "B": "A", "X": "B"}, "b": {"A": "A", "B": "A"}})
    prices = {"A": 3, "B": 2, "X": 1}
    found = cc.classify(models, "B")
    assert found.cheapest(prices)[0].components == ("B",)
    assert cc.plan(models, "B", costs=prices).cost == 2
    with pytest.raises(cc.ClassifierError, match="unknown component 'Y'"):
        found.cheapest(prices | {"Y": 1})
    with pytest.raises(cc.ClassifierError, match="X cannot be measured, as it is missing from 1"):
        cc.screen(models, "B", panel=["X"])


@pytest.mark.parametrize("options", [{}, {"readings": "range"}, {"where": "B"}])
def test_a_name_stays_with_its_attractor_in_whatever_order_they_are_found(monkeypatch, options):
    models = {"ring": {"A": "A", "B": "!B", "C": "A"}, "rest": {"A": "A", "B": "1", "C": "!A"}}
    found = cc.classify(models, None, **options)
    names = list(found[0].rules)
    before = list(map(found.attractor, names))
    cycling = [{"A": k, "B": "*", "C": k} for k in (0, 1)]
    resting = [{"A": k, "B": 1, "C": 1 - k} for k in (0, 1)]
    assert sorted(before, key=str) == sorted(cycling + resting, key=str)

    solve = pooled._Solving.attractors
    monkeypatch.setattr(pooled._Solving, "attractors", lambda *a: solve(*a)[::-1])
    assert [next(look_up(found._answer.observed, name)) for name in names] == [
        tuple({0: 1, 1: 2, "*": 3}[level] for level in one.values()) for one in before
    ]
