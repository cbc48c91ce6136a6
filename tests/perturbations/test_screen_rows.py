"""Screens whose rows are conditions, or the rows of a frame."""

import json
from itertools import product

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests import spelt_out
from tests.brute_force import RandomNetwork, minimal_sets, reading

GATE = {"a": "a", "b": "b", "memory": "memory & (a | b)", "out": "memory", "lamp": "out & a"}


@pytest.mark.filterwarnings("ignore::colomoto_classifier.errors.ClassifierWarning")
def test_every_setting_of_the_inputs_against_brute_force():
    useful = 0
    for seed in range(12):
        network = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.5)
        model, names = network.model(), network.names
        varied = [names.index(name) for name in model.inputs[:1]]
        if not varied:
            continue
        options = {"on": "attractors", "exclude": names[-1]}
        rows = spelt_out.screen(model, names[-1:], conditions=model.inputs[:1], **options)
        wanted = {}
        for levels in product(*(range(network.tops[p] + 1) for p in varied)):
            states = (s for one in network.attractors("attractors") for s in one)
            labelled = [
                (s, reading(s, -1, 2)) for s in states if tuple(s[p] for p in varied) == levels
            ]
            wanted[f"{model.inputs[0]}={levels[0]}"] = minimal_sets(names, labelled, names[-1:])
        assert dict(zip(rows["condition"], rows["count"], strict=True)) == {
            name: len(sets) for name, sets in wanted.items()
        }
        sizes = [len(wanted[name][0]) if wanted[name] else 0 for name in rows["condition"]]
        assert sizes == sorted(sizes, key=lambda size: size or 99)
        useful += any(sizes)
    assert useful > 1


def test_the_easiest_experiment_comes_first():
    rows = cc.screen(GATE, "out", conditions=["a", "b"], exclude="out", panel="lamp")
    assert list(rows["condition"]) == ["a=1, b=0", "a=0, b=1", "a=1, b=1", "a=0, b=0"]
    assert list(rows["panel_works"]) == [True, False, True, True]
    assert "same_rule" not in rows


def test_conditions_are_what_where_takes():
    rows = cc.screen(GATE, "out", conditions=["a | b", {"a": 0}], where="!b", include="lamp")
    assert list(zip(rows["condition"], rows["best"], strict=True)) == [
        ("a | b", ("lamp",)),
        ("a=0", ()),
    ]
    frame = pd.DataFrame({"a": [1], "b": [0]})
    assert list(cc.screen(GATE, "out", conditions=frame)["condition"]) == ["a=1, b=0"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"conditions": []}, "conditions is empty"),
        ({"conditions": ["a", "c"]}, r"the condition \[c\]: .*unknown component 'c'"),
        ({"conditions": ["a"], "mutants": [{}]}, "not both"),
        ({"mutants": pd.DataFrame({"memry": [0]})}, "did you mean 'memory'"),
        ({"mutants": pd.DataFrame({"p1": [0, 1]}, ["a", "b"])}, "transpose"),
    ],
)
def test_a_slip_is_named(options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.screen(GATE, "out", **options)


def test_too_many_conditions_are_refused_with_advice():
    model = cc.load({"out": " | ".join(f"in{k}" for k in range(60))})
    with pytest.raises(cc.ClassifierError, match=r"over 4,096.*fix the others with where"):
        cc.screen(model, "out", conditions=model.inputs)


def test_a_row_for_each_patient(tmp_path, capsys):
    patients = pd.DataFrame({"a": [1, None, None], "memory": [None, 0, None]}, ["p1", "p2", "p3"])
    wanted = cc.screen(GATE, "out", mutants=[{"a": 1}, {"memory": 0}, {}])
    assert cc.screen(GATE, "out", mutants=patients.reset_index(drop=True)).equals(wanted)
    wanted["mutant"] = list(patients.index)
    assert cc.screen(GATE, "out", mutants=patients).equals(wanted)
    patients.to_csv(table := tmp_path / "patients.csv", index_label="patient")
    assert cc.screen(GATE, "out", mutants=table).equals(wanted)

    (model := tmp_path / "gate.bnet").write_text("".join(f"{n}, {r}\n" for n, r in GATE.items()))
    line = ["screen", str(model), "-p", "out", "--format", "json"]
    for flags, column, count in [
        (["--mutants", str(table)], "mutant", 3),
        (["--conditions", "inputs"], "condition", 4),
        (["--condition", "a=1,b=0", "--condition", "b"], "condition", 2),
    ]:
        assert main([*line, *flags]) == 0
        assert len({row[column] for row in json.loads(capsys.readouterr().out)}) == count


@pytest.mark.parametrize("cells", [{"a": [1, 0], "b": [0, 1]}, {"a": [1, 0]}, {"a": [1], "b": [0]}])
@pytest.mark.filterwarnings("ignore:.* have no complete answer")
def test_a_full_matrix_of_zeros_and_ones_is_refused(cells):
    patients = pd.DataFrame(cells)
    with pytest.raises(cc.ClassifierError, match="'not mutated' or a knock-out"):
        cc.screen(GATE, "out", mutants=patients)
    assert cc.screen(GATE, "out", mutants=patients.replace(0, None))["mutant"][0] == "a=1"
    with_wild_type = patients.reindex(range(len(patients) + 1))
    assert "=0" in " ".join(cc.screen(GATE, "out", mutants=with_wild_type)["mutant"])


def test_a_stimulus_overrides_the_start():
    options = {"conditions": ["a", "b"], "exclude": "out"}
    rows = cc.screen(GATE, "out", start={"*": 0, "memory": "*"}, **options)
    opened = {"*": 0, "memory": "*", "a": "*", "b": "*"}
    assert rows.attrs["complete"]
    assert rows.equals(cc.screen(GATE, "out", start=opened, **options))


def test_conditions_on_an_ensemble():
    plain = {"s": "s", "A": "s", "B": "A"}
    with pytest.raises(cc.ClassifierError, match="X cannot be part of where"):
        spelt_out.screen([plain, plain | {"X": "X"}], "B", conditions=["X"])
    models = {"a": plain, "b": plain | {"A": "!s"}, "half": plain | {"A": "s & !B"}}
    rows = spelt_out.screen(models, "model", conditions=["s"]).set_index("condition")
    assert "nothing about it: [half]" in rows["note"]["s=1"]
    assert "half" not in rows["note"]["s=0"]


def test_a_mutant_cannot_use_what_some_models_lack():
    plain = {"s": "s", "A": "s", "B": "A"}
    with pytest.warns(cc.ClassifierWarning, match="2 of 3 mutants"):
        rows = cc.screen([plain, plain | {"X": "1"}], "B", mutants=[{"A": "X"}, {"X": 0}, {}])
    assert list(rows["status"]) == ["failed", "failed", "complete"]
    assert all("missing from 1 of the 2 models" in note for note in rows["note"][:2])


def test_the_background_of_a_screen_shows():
    rows = cc.screen(GATE, "out", mutants=[{}], mutations={"a": 1})
    assert "all rows share: [a=1]" in rows["note"][0]
    assert "of [a=1]" in rows.attrs["question"]
    with pytest.warns(cc.ClassifierWarning, match="pass them as mutants"):
        cc.screen(GATE, "out", mutations=[{"a": 1}, {"b": 1}])


def test_a_row_without_an_answer_says_what_to_try():
    clock = {"go": "go", "A": "go & !A"}
    (note,) = spelt_out.screen(clock, "A", mutants=[{}], on="asynchronous", exclude="A")["note"]
    assert "the phenotype oscillates" in note
    assert "readings='range'" in note
