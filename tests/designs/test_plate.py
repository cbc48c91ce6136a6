"""What a plate shows, and what `design` refuses."""

import json
import random

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main

GATES = {
    "and": {"out": "A & B", "C": "A"},
    "or": {"out": "A | B", "C": "A"},
    "just A": {"out": "C", "C": "A", "B": "B"},
    "twin": {"out": "A", "C": "A", "B": "B"},
}
SWITCHES = {"free": {"X": "X | go"}, "off": {"X": "X & go"}}


def test_the_summary_is_a_protocol():
    plate = cc.design(GATES, ["A", "B"], include="out")
    assert repr(plate).splitlines() == [
        "An optimal plate: 2 wells and 1 marker tell apart 5 of the 6 pairs of 4 models",
        "These show the same in all 4 experiments, so nothing tells them apart: "
        "[just A] and [twin].",
        "well  treatments",
        "1     A",
        "2     B",
        "Measure out. The levels to expect:",
        "models            well 1  well 2",
        "[just A], [twin]  1       0",
        "and               0       0",
        "or                1       1",
    ]
    assert plate.behaviours == [("just A", "twin"), ("and",), ("or",)]
    assert list(plate.confused) == [("just A", "twin")]


def test_a_drug_reaches_what_stimuli_cannot():
    plate = cc.design(GATES, {"A": "A", "B": "B", "dirty": ["C=0", "B=0"]}, include="out")
    assert (plate.pairs, list(plate.experiments)) == (6, ["A", "B", "dirty"])
    assert {"TR:Ci", "TR:Bi"} < set(plate.to_midas())


def test_a_cap_on_the_wells_says_what_it_costs():
    plate = cc.design(GATES, ["A", "B"], include="out", max_experiments=1)
    assert (plate.pairs, plate.optimal) == (3, True)
    assert "More wells could tell 5 pairs apart" in repr(plate)


def test_an_empty_plate_says_why():
    plate = cc.design(SWITCHES, ["go"])
    assert (plate.pairs, plate.markers, len(plate.experiments), plate.optimal) == (0, (), 0, True)
    assert "shows='all' tells them apart" in repr(plate)
    assert cc.design(SWITCHES, ["go"], shows="all").pairs == 1
    assert cc.design(SWITCHES, ["go"], start={"X": 0}).pairs == 1
    assert "They all show the same" in repr(cc.design(GATES, ["A", "B"], include="C"))
    assert "B can be at any level" in repr(cc.design(GATES, ["A"]))
    with pytest.raises(cc.ClassifierError, match="nothing to draw"):
        plate.plot()


def test_under_a_limit_the_best_so_far_has_its_bounds():
    rng, inputs = random.Random(0), [f"s{k}" for k in range(10)]

    def rule():
        terms = ([rng.choice(["", "!"]) + s for s in rng.sample(inputs, 6)] for _ in range(8))
        return " | ".join(map(" & ".join, terms))

    models = [{"out": rule()} | {name: name for name in inputs} for _ in range(60)]
    with pytest.warns(cc.ClassifierWarning, match="NOT PROVED OPTIMAL.*fewer wells may do"):
        plate = cc.design(models, inputs, include="out", timeout=4)
    assert (plate.optimal, plate.pairs, plate.bounds["most_pairs"]) == (False, 1770, 1770)
    assert 1 <= plate.bounds["fewest_experiments"] < len(plate.experiments)
    views = repr(plate), plate._repr_html_(), plate.plot().get_suptitle()
    assert all("NOT PROVED" in view for view in views)


def test_names_stay_text():
    plate = cc.design({"<b>$x$": GATES["and"], "=1+1": GATES["or"]}, {"<i>": "A", "B": "B"})
    assert "<b>" not in plate._repr_html_().replace("&lt;b&gt;", "")
    figure = plate.plot()
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert [label.get_text() for label in figure.axes[1].get_yticklabels()] == ["<b>$x$", "=1+1"]


def test_each_mutant_of_each_model_is_a_candidate():
    models = cc.load(GATES)[["and", "or"]]
    plate = cc.design(models, ["A", "B"], mutations={"wild type": {}, "KO": {"out": 0}})
    assert ("and, KO", "or, KO") in plate.behaviours
    assert (models.names, cc.load(GATES)[1:3].names) == (("and", "or"), ("or", "just A"))


def test_a_sheet_with_results_is_never_overwritten(tmp_path):
    plate, path = cc.design(GATES, ["A", "B"]), tmp_path / "plate.csv"
    for _ in range(2):
        plate.to_midas(path, time=30)
    path.write_text(filled := path.read_text().replace("30,", "30,1"))
    with pytest.raises(cc.ClassifierError, match="may hold results"):
        plate.to_midas(path, time=30)
    assert path.read_text() == filled


def test_the_files_of_caspo(tmp_path):
    (networks := tmp_path / "networks.csv").write_text("c<-a,c<-b,d<-c,d<-a\n1,0,1,0\n1,0,0,1\n")
    lists = {"stimuli": ["a", "b", "e"], "inhibitors": ["c"], "readouts": ["d", "f"]}
    (setup := tmp_path / "setup.json").write_text(json.dumps(lists))
    plate = cc.design(networks, str(setup))
    assert plate.experiments.to_dict("records") == [{"a": 1, "b": 0, "e": 0, "c=0": 1}]
    assert "No candidate has e" in repr(plate)
    assert "the readout f" in repr(plate)
    for text, cause in ("{", "not JSON"), ('{"stimuli": []}', "under 'inhibitors'"):
        setup.write_text(text)
        with pytest.raises(cc.ClassifierError, match=cause):
            cc.design(networks, setup)


MANY = [{"out": " & ".join(f"s{k}" for k in range(30))}] * 2


@pytest.mark.parametrize(
    ("model", "options", "cause"),
    [
        (GATES, {"treatments": ["a=0"]}, "the treatment 'a=0': unknown component 'a'; did you"),
        (GATES, {"treatments": ["A=2"]}, "no level of A"),
        (GATES, {"treatments": {"x": ["A=0", "A=1"]}}, "at one level"),
        (GATES, {"treatments": [3]}, "the treatment '3': expected a stimulus"),
        (GATES, {"shows": "some"}, "'any' or 'all'"),
        (GATES, {"max_experiments": 0}, "1 or more"),
        (GATES, {"include": "out", "exclude": "out"}, "no marker"),
        (GATES["and"], {}, "at least two candidates"),
        (MANY, {}, "over 500 different attractors.*set the inputs s0, s1"),
        (MANY, {"treatments": [f"s{k}" for k in range(30)]}, "65,536.*max_treatments=4"),
    ],
)
def test_refusals(model, options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.design(model, **options)


def test_a_partly_specified_model_is_refused(tmp_path):
    (path := tmp_path / "sketch.aeon").write_text("A -> B\nB -? A\n")
    with pytest.raises(cc.ClassifierError, match="partly specified"):
        cc.design(path, ["A"])


def test_the_loop_on_the_command_line(tmp_path, capsys):
    (model := tmp_path / "m.bnet").write_text("C, A\nout, C | B")
    mutants = ["--mutant", "none", "--mutant", "KO:C=0", "--mutant", "C=1"]

    def run(command, *arguments):
        assert main([command, str(model), *mutants, *arguments]) == 0
        return capsys.readouterr().out

    asked = "--treatments", "A,B", "--treatment", "drug:out=0", "--assay", "glow=out"
    plate = json.loads(run("design", *asked, "--format", "json"))
    assert (plate["pairs"], plate["markers"], len(plate["experiments"])) == (3, ["glow"], 2)
    assert "untreated" in run("design", *asked)
    (sheet := tmp_path / "sheet.csv").write_text(
        run("design", *asked, "--format", "csv").replace(",,,", ",,0.1,")
    )
    assert json.loads(run("compare", str(sheet), "--format", "json"))["best"] == ["KO"]
    assert run("compare", str(sheet), "--format", "csv").splitlines()[2].endswith(",0,True")
    assert "wild type" in run("compare", str(sheet))


def test_an_input_that_only_some_mutants_hold_is_said_to_be_free():
    rules = {"A": "A", "B": "B", "S": "S", "X": "S & (A | B)"}
    mutants = [{"A": 0, "B": 0}, {"A": 1}]

    assert "\nB can be at any level" in str(cc.design(rules, ["S"], mutations=mutants))
