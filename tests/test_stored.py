"""Pickles that users made with a release open, whole, in every later one.

To store the layout of a new release: `python -m tests.test_stored tests/stored/VERSION.pickle`.
"""

import os
import pickle
import sys
import warnings
from pathlib import Path

import pandas as pd
import pytest

import colomoto_classifier as cc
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


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("stored/*.pickle")), ids=os.path.basename
)
def test_stored_objects_behave_like_new_ones(path):
    assert behaviour(pickle.loads(path.read_bytes())) == behaviour(objects())


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(pickle.dumps(objects(), protocol=5))
