import json

import pytest

from colomoto_classifier.cli import main

FATES = "example:cell_fate --readouts Apoptosis,NonACD,Survival"


@pytest.fixture
def run(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_the_steps_of_a_plan_lead_to_each_phenotype(run, cell_fate):
    status, text, _ = run(f"plan {FATES} --exclude Apoptosis,NonACD,Survival --format json")
    plan = json.loads(text)
    assert (status, plan["cost"], plan["optimal"], plan["lower_bound"]) == (0, 2, True, 2)
    for state in cell_fate.steady_states().to_dict("records"):
        branch = {"step": 0}
        while "step" in branch:
            step = plan["steps"][branch["step"]]
            (branch,) = [b for b in step["branches"] if b["reading"] == state[step["measure"]]]
        assert branch["phenotype"] == (
            "Apoptosis={Apoptosis}, NonACD={NonACD}, Survival={Survival}".format(**state)
        )


def test_a_plan_for_a_table(run, tmp_path):
    (path := tmp_path / "cells.txt").write_text("A,B,fate\n0,1,x\n1,0,y\n")
    status, text, said = run(f"plan {path} --label fate --costs A=2,B=0.5")
    assert (status, text.splitlines()[0]) == (0, "measure B")
    assert "a cost of 0.5" in said
    for slip, reason in [("--where A", "--where applies"), ("--costs A=dear", "must be a number")]:
        status, _, said = run(f"plan {path} --label fate {slip}")
        assert (status, reason in said) == (2, True)
    assert "--label must name" in run("plan cells.csv -p fate")[2]


def test_forcing(run):
    status, text, _ = run("forcing example:cell_fate -p CASP3 --components ATP,BAX --format json")
    rows = json.loads(text)
    assert (status, len(rows)) == (0, 4)
    assert all((row["escape"] is None) == row["forces"] for row in rows)
    assert run("forcing example:cell_fate -p CASP3 --components ATP")[:2] == (1, "")


def test_screen(run):
    line = f"screen {FATES} --mutant none --mutant CASP8=0 --background TNF=1 --panel ATP"
    status, text, _ = run(f"{line} --format json")
    assert status == 0
    assert [(row["mutant"], row["panel_works"]) for row in json.loads(text)] == [
        ("wild type", False),
        ("CASP8=0", True),
    ]
    status, text, _ = run(f"{line} --mutant nope=0 --format csv")
    assert (status, text.splitlines()[-1][:20]) == (3, "nope=0,failed,,,,,,,")


def test_tables_show_labels_and_data_keep_names(run, tmp_path):
    (path := tmp_path / "model.sbml").write_text(
        '<sbml xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>'
        '<q:listOfQualitativeSpecies><q:qualitativeSpecies q:id="S_1" q:name="TNF" q:maxLevel="1"/>'
        "</q:listOfQualitativeSpecies></model></sbml>"
    )
    for command in (f"forcing {path} --components TNF", f"screen {path} --mutant none"):
        table, data = (run(f"{command} -p TNF --format {form}")[1] for form in ("table", "csv"))
        assert ("TNF" in table, "S_1" in table) == (True, False)
        assert ("TNF" in data, "S_1" in data) == (False, True)
