"""Pickles that users made with a release open, whole, in every later one.

To store the layout of a new release: `python -m tests.test_stored tests/stored/VERSION.pickle`.
"""

import io
import os
import pickle
import sys
import warnings
from pathlib import Path

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier import storage
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Mutant
from tests import hard


def objects():
    builder = NetworkBuilder()
    for name, top, label in [("A", 1, "signal"), ("B", 1, None), ("X", 2, None), ("twin", 1, None)]:
        builder.declare(name, top, label)
    builder.set_rule("X", [builder.parse("A | B"), builder.parse("A & B")])
    builder.set_rule("twin", [builder.parse("!A")])
    model = cc.Model(builder.build({"weak": Mutant({"X": (0, 1)})}))
    found = cc.classify(model, "X == 2", on="attractors")
    table = pd.DataFrame({"size": ["low", "high", None], "g": [0, 1, 1], "fate": ["a", "b", "b"]})
    with warnings.catch_warnings(action="ignore"):
        partial = cc.classify(hard.hard_for_aeon(), "g0", on="asynchronous", timeout=0.1)
    return {
        "model": model,
        "results": [
            found,
            cc.classify(model, ["X"], include="A"),
            cc.classify_table(table, "fate"),
        ],
        "partial": partial,
        "classifier": found.cheapest({"X": 5}, default=1)[0],
        "polynomial": found[0].polynomial,
        "factored": found.factored(),
        "checks": [cc.check(model, "X", ["A"]), cc.check(model, "X", ["A", "B", "twin"])],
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


def objects_since_0_2():
    # The clauses alone would let in the trap space in which everything is free.
    clock = {"S": "S", "A": "B & !T | A & B", "B": "A", "T": "S & !T & !A"}
    each = cc.classify(clock, on="attractors")
    ranges = cc.classify(clock, "T == oscillating", on="attractors", readings="range")
    labelled = cc.load(clock).attractors().assign(fate=["x", "y", "y", "x"])
    cells = pd.DataFrame({"a": [0, 0, 0, 1, 1, 1], "b": [0, 0, 0, 1, 0, None], "type": [*"xxyyyy"]})
    return {
        "each": each,
        "later results": [
            each,
            ranges,
            cc.classify(clock, "T", on="attractors", exclude="T"),
            cc.classify(clock, "T", on="asynchronous", mutations=[{}, {"B": 0}]),
            cc.classify(clock, "fate", on=labelled, readings="range"),
            cc.classify_table(cells, "type", max_errors=1),
            cc.classify_table(cells, "type"),
        ],
        "table check": cc.check_table(cells, "type", "a"),
        "confused": cc.check(clock, ["A", "S"], "A").confused,
        "plan": cc.plan(clock, ["A", "S"], on="attractors", exclude="A"),
        "lever": cc.check(clock, "A", "B", on="attractors").classifier,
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


def test_new_pickles_hold_plain_state_and_open_whole():
    named = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            named.add(f"{module}.{name}")
            return super().find_class(module, name)

    new = objects() | objects_since_0_2()
    stored = Watching(io.BytesIO(pickle.dumps(new))).load()
    assert {name for name in named if name.startswith("colomoto_classifier")} == {
        "colomoto_classifier.storage.restore",
        "colomoto_classifier.results.classifier.NoPrediction",
    }
    assert behaviour(stored) == behaviour(new)
    assert behaviour_since_0_2(stored) == behaviour_since_0_2(new)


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
    Path(sys.argv[1]).write_bytes(pickle.dumps(objects() | objects_since_0_2(), protocol=5))
