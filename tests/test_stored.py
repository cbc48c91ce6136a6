"""Pickles that users made with a release open, whole, in every later one.

To store the layout of a new release: `python -m tests.test_stored tests/stored/VERSION.pickle`.
"""

import io
import os
import pickle
import re
import subprocess
import sys
import warnings
from dataclasses import replace
from pathlib import Path
from unittest import mock

import pandas as pd
import pytest
from biodivine_aeon import BooleanNetwork

import colomoto_classifier as cc
from colomoto_classifier import storage
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Mutant
from tests import hard, spelt_out


def objects():
    builder = NetworkBuilder()
    for name, top, label in [("A", 1, "signal"), ("B", 1, None), ("X", 2, None), ("twin", 1, None)]:
        builder.declare(name, top, label)
    builder.set_rule("X", [builder.parse("A | B"), builder.parse("A & B")])
    builder.set_rule("twin", [builder.parse("!A")])
    model = cc.Model(builder.build({"weak": Mutant({"X": (0, 1)})}))
    found = spelt_out.classify(model, "X == 2", on="attractors")
    table = pd.DataFrame({"size": ["low", "high", None], "g": [0, 1, 1], "fate": ["a", "b", "b"]})
    with warnings.catch_warnings(action="ignore"):
        partial = spelt_out.classify(hard.hard_for_aeon(), "g0", on="asynchronous", timeout=0.1)
    return {
        "model": model,
        "results": [
            found,
            spelt_out.classify(model, ["X"], include="A"),
            cc.classify_table(table, "fate"),
        ],
        "partial": partial,
        "classifier": found.cheapest({"X": 5}, default=1)[0],
        "polynomial": found[0].polynomial,
        "factored": found.factored(),
        "checks": [
            spelt_out.check(model, "X", ["A"]),
            spelt_out.check(model, "X", ["A", "B", "twin"]),
        ],
        "no prediction": cc.NoPrediction.UNDECIDED,
    }


def behaviour(stored):
    model, classifier, (failed, passed) = stored["model"], stored["classifier"], stored["checks"]
    return [
        (model.components, model.labels, model.steady_states(mutations="weak").to_csv()),
        [(r.to_csv(), r.groups, r.mixed_attractors, bool(r.witness)) for r in stored["results"]],
        (stored["partial"].complete, stored["partial"].complete_up_to),
        (classifier.cost, classifier.rules, classifier.predict({"A": 1, "B": 1})),
        (stored["polynomial"], str(stored["factored"]), stored["no prediction"]),
        (bool(failed), failed.additions, passed.spare, passed.classifier.rule),
    ]


def in_phases(ask, *arguments, **options):
    """Until 0.3.0, each state of a trap space had a phenotype of its own."""
    with mock.patch.dict(KINDS, attractors=replace(KINDS["attractors"], has_phases=True)):
        return ask(*arguments, on="attractors", **options)


def objects_since_0_2():
    # The clauses alone would let in the trap space in which everything is free.
    clock = {"S": "S", "A": "B & !T | A & B", "B": "A", "T": "S & !T & !A"}
    each = spelt_out.classify(clock, on="attractors")
    ranges = spelt_out.classify(clock, "T == oscillating", on="attractors", readings="range")
    labelled = cc.load(clock).attractors().assign(fate=["x", "y", "y", "x"])
    cells = pd.DataFrame({"a": [0, 0, 0, 1, 1, 1], "b": [0, 0, 0, 1, 0, None], "type": [*"xxyyyy"]})
    return {
        "each": each,
        "later results": [
            each,
            ranges,
            in_phases(cc.classify, clock, "T", exclude="T"),
            spelt_out.classify(clock, "T", on="asynchronous", mutations=[{}, {"B": 0}]),
            spelt_out.classify(clock, "fate", on=labelled, readings="range"),
            cc.classify_table(cells, "type", max_errors=1),
            cc.classify_table(cells, "type"),
        ],
        "table check": cc.check_table(cells, "type", "a"),
        "confused": spelt_out.check(clock, ["A", "S"], "A").confused,
        "plan": spelt_out.plan(clock, ["A", "S"], on="attractors", exclude="A"),
        "lever": spelt_out.check(clock, "A", "B", on="attractors").classifier,
        # A cell, as pandas promises nothing about its own pickles.
        "text range": cc.load(clock).attractors(ranges="text")["T"].tolist(),
    }


def behaviour_since_0_2(stored):
    each, plan, results = stored["each"], stored["plan"], stored["later results"]
    return [
        [each.attractor(name) for name in each[0].rules],
        [(r.to_csv(), r.mixed_attractors, len(r.confused), r.least_errors) for r in results],
        [r[-1].table().to_csv() for r in results if r],
        (
            stored["table check"].errors,
            set(stored["table check"].confused),
            set(stored["confused"]),
        ),
        (plan.cost, plan.next({}), plan.predict({"S": 1, "B": 0})),
        list(stored["lever"].forcing()["forces"]),
        [(type(cell), cell) for cell in stored["text range"]],
    ]


def objects_since_0_3():
    rules = {"S": "S", "A": "S & !B | A & !B", "B": "S & !A | B & !A", "out": "A"}
    start = {"*": 0, "S": "*"}
    builder = NetworkBuilder()
    builder.declare("A", 1)
    network = builder.build()
    network.saved_states = {"off": ({0: 1},)}
    models = cc.load(
        {"first": rules, "second": rules | {"out": "A & S"}, "third": rules | {"out": "B"}}
    )
    sketch = cc.load(BooleanNetwork.from_aeon("S -> A\nS -> out\nA -> out\n$A: S"))
    cells = pd.DataFrame({"a": [0, 0, 0, 1, 1, 1], "b": [*"+-+-+-"], "type": [*"xxyyyy"]})
    outlook = cc.forecast(rules, "out", start=start, times=[1, 4], cells=200)
    named = {"a": "A & !B", "b": "B & !A"}
    return {
        "saved": cc.Model(network),
        "ensembles": [models, sketch],
        "newest results": [
            spelt_out.classify(rules, "out", start=start),
            spelt_out.classify(rules, "out", on="synchronous", readings="range"),
            spelt_out.classify(rules, named, others="ignore"),
            spelt_out.classify(models, "out", max_errors=1),
            spelt_out.classify(models, "model", where="A"),
            spelt_out.classify(sketch, "out"),
            cc.classify_table(cells, "type", max_errors=0.3, weights="balanced"),
        ],
        "lazy check": spelt_out.check(rules, "out", "S"),
        "gating": cc.plan(cells, "type", max_errors=1),
        "forecast": outlook,
        "predictor": outlook.best(4, 1),
    }


def behaviour_since_0_3(stored):
    results, gating, predictor = stored["newest results"], stored["gating"], stored["predictor"]
    return [
        stored["saved"].saved_states,
        [(one.count(), one.components) for one in stored["ensembles"]],
        [(r.to_csv(), r.least_errors, len(r.confused)) for r in results],
        results[3][-1].wrong_models(),
        stored["lazy check"].additions,
        (gating.cost, gating.errors, gating.predict({"a": 1})),
        # NumPy does not promise the same random numbers in every version.
        (
            stored["forecast"].times,
            set(stored["forecast"].fates.index),
            len(stored["forecast"].cells(1)),
        ),
        (predictor.time, 0.8 < predictor.accuracy <= 1, set(predictor.rules)),
    ]


def objects_since_0_4():
    gate = {"a": "a", "b": "b", "A": "a", "B": "b", "out": "A & B", "clock": "a & !clock"}
    models = cc.load({"both": gate, "either": gate | {"out": "A | B"}, "A": gate | {"out": "A"}})
    assays = {"pan": "A | B", "sum": ["A", "B"]}
    lab = {"include": assays, "known": "a", "positive": [True], "allow_confused": True}
    plate = cc.design(models, {"a": "a", "b": "b", "dirty": ["A=0"]}, include={"glow": "out"})
    sheet = plate.to_midas(time=3).assign(**{"DV:glow": [0.9, 0.2]})
    outlook = cc.forecast(models, "out", times=[1], cells=300, weights="balanced")
    return {
        "lab results": [
            cc.classify(gate, "out", **lab),
            cc.classify(gate, ["A", "B"], include=["A | B"], allow_confused=True),
            cc.classify(gate, "clock"),
        ],
        "lab check": cc.check(gate, "out", ["pan"], **lab),
        "lab plan": cc.plan(gate, "out", **lab),
        "plate": plate,
        "fit": cc.compare(models, sheet),
        "balanced": outlook.best(1),
    }


def behaviour_since_0_4(stored):
    plate, fit, predictor = stored["plate"], stored["fit"], stored["balanced"]
    return [
        [(repr(r), r.to_csv(), r[0].table().to_csv()) for r in stored["lab results"]],
        (repr(stored["lab check"]), str(stored["lab plan"]), stored["lab plan"].components),
        (repr(plate), plate.to_midas().to_csv(), plate.expected().to_csv(), list(plate.confused)),
        (repr(fit), fit.best(), fit.wrong_readings("both").to_csv()),
        (set(predictor.recall.index), list(predictor.by_model().index)),
    ]


def all_objects():
    return objects() | objects_since_0_2() | objects_since_0_3() | objects_since_0_4()


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("stored/*.pickle")), ids=os.path.basename
)
@pytest.mark.parametrize("is_stored_again", [False, True])
def test_stored_objects_behave_like_new_ones(path, is_stored_again):
    stored = pickle.loads(path.read_bytes())
    if is_stored_again:
        stored = pickle.loads(pickle.dumps(stored))
    assert behaviour(stored) == behaviour(objects())
    if path.stem != "0.1.0":
        assert behaviour_since_0_2(stored) == behaviour_since_0_2(objects_since_0_2())
    if path.stem not in ("0.1.0", "0.2.0"):
        assert behaviour_since_0_3(stored) == behaviour_since_0_3(objects_since_0_3())
    if "plate" in stored:
        assert behaviour_since_0_4(stored) == behaviour_since_0_4(objects_since_0_4())


def test_new_pickles_hold_plain_state_and_open_whole():
    named = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            named.add(f"{module}.{name}")
            return super().find_class(module, name)

    new = all_objects()
    stored = Watching(io.BytesIO(pickle.dumps(new))).load()
    assert {name for name in named if name.startswith("colomoto_classifier")} == {
        "colomoto_classifier.storage.restore",
        "colomoto_classifier.results.classifier.NoPrediction",
    }
    assert behaviour(stored) == behaviour(new)
    assert behaviour_since_0_2(stored) == behaviour_since_0_2(new)
    assert behaviour_since_0_3(stored) == behaviour_since_0_3(new)
    assert behaviour_since_0_4(stored) == behaviour_since_0_4(new)


def test_a_plain_import_knows_every_stored_class():
    """A class in a module that is imported on demand could not be found when a pickle opens."""
    program = "import colomoto_classifier.storage as s; print(*s.CLASSES, sep='\\n')"
    known = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    sources = Path(cc.__file__).parent.rglob("*.py")
    tags = [
        tag for path in sources for tag in re.findall(r'^@record\("(.*)"', path.read_text(), re.M)
    ]
    assert sorted(tags) == sorted(known)


def test_the_classifiers_of_a_result_share_its_states_in_a_pickle():
    found = cc.classify(cc.example("cell_fate"), "CASP3")
    assert found.count() > 10
    assert len(pickle.dumps(list(found))) < 2 * len(pickle.dumps(found[0]))


@pytest.mark.parametrize(
    "change",
    [
        lambda state: state.update(format=storage.FORMAT + 1),
        lambda state: state["object"].update({storage.TAG: "organoid"}),
        lambda state: state["object"].update(colour="green"),
    ],
)
def test_a_pickle_from_a_later_version_gets_a_clear_error(change):
    restore, (state,) = cc.example("cell_fate").__reduce__()
    change(state)
    with pytest.raises(cc.ClassifierError, match=r"later version.*upgrade"):
        restore(state)


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(pickle.dumps(all_objects(), protocol=5))
