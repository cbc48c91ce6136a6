import io
import json

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main

START = {"*": 0, "ATP": 1, "cIAP": 1, "FADD": 1, "TNF": 1}
LINE = "forecast example:cell_fate -p CASP3 --start *=0,ATP=1,cIAP=1,FADD=1,TNF=1 --cells 500"


@pytest.fixture
def run(capsys):
    return lambda more: (main(f"{LINE} {more}".split()), *capsys.readouterr())


def test_each_format_has_the_answer_of_the_library(run, cell_fate):
    outlook = cc.forecast(cell_fate, "CASP3", start=START, times=[2, 6], cells=500, seed=3)
    frame = outlook.as_dataframe()

    status, text, said = run("--times 2,6 --seed 3 --format csv")
    rows = pd.read_csv(io.StringIO(text))
    assert (status, "ESTIMATED" in said, "time has no unit" in said) == (0, True, True)
    assert list(rows) == [*frame, "guessing", "readouts"]
    assert rows.accuracy.tolist() == frame.accuracy.tolist()

    facts = json.loads(run("--times 2,6 --seed 3 --format json")[1])
    assert (facts["estimate"], facts["equal_rates"], facts["unsettled"]) == (True, True, 0)
    assert facts["fates"] == {str(name): share for name, share in outlook.fates.items()}
    assert [tuple(row["components"]) for row in facts["panels"]] == frame.components.tolist()

    assert run("--times 2,6 --seed 3")[1].strip() in repr(outlook)


def test_given_panels(run):
    facts = json.loads(run("--times 6 --panel RIP1,ROS --panel BAX --format json")[1])

    assert sorted(row["components"] for row in facts["panels"]) == [["BAX"], ["RIP1", "ROS"]]


@pytest.mark.parametrize("slip", ["--times soon", "--times=-1", "--times nan"])
def test_a_bad_time_is_a_mistake_in_the_input(run, slip):
    status, text, said = run(slip)

    assert (status, text, "number" in said) == (2, "", True)
