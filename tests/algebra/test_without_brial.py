"""What needs no BRiAl works in an environment without Sage, and the rest says how to get it."""

import os
import site
import subprocess
import venv
from pathlib import Path

import pytest

import colomoto_classifier as cc

START = "import colomoto_classifier as cc\nmodel = cc.example('cell_fate')\n"


@pytest.fixture
def bare(tmp_path):
    """A virtual environment that links to all of our libraries except Sage."""
    venv.create(tmp_path, symlinks=True)
    (libraries,) = tmp_path.glob("lib/*/site-packages")
    entries = {e.name: e for folder in site.getsitepackages() for e in Path(folder).glob("*")}
    for name, entry in (entries | {cc.__name__: Path(cc.__file__).parent}).items():
        if not name.startswith(("sage", "passagemath", "__editable__")):
            (libraries / name).symlink_to(entry)
    return tmp_path


def run(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [folder / "bin/python", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=environment, cwd=folder)


def test_listing_checking_planning_and_forecasting_work(bare):
    program = START + (
        "names = [f'g{k}' for k in range(10)]\n"
        "wide = {'out': ' | '.join(names)} | {name: name for name in names}\n"
        "print(model.count_steady_states(), len(model.attractors()), cc.plan(model).cost)\n"
        "print(cc.check(model, 'CASP3', ['ATP', 'BAX']).classifier.rule)\n"
        "print(cc.check(wide, 'out', names).classifier.rule == wide['out'])\n"
        "print(('BAX',) in cc.check(model, 'CASP3', ['ATP']).additions)\n"
        "print(round(cc.forecast(model, 'CASP3', start={'*': 0}, cells=200).fates.sum()))\n"
        "import sage"
    )
    done = run(bare, "-c", program)
    assert done.stdout.splitlines() == ["27 27 5", "ATP & BAX", "True", "True", "1"]
    assert done.stderr.endswith("No module named 'sage'\n")


@pytest.mark.parametrize(
    ("present", "advice"),
    [
        ("nothing", "pip install passagemath-brial passagemath-environment"),
        ("conda-meta", "conda install -c conda-forge sagelib"),
        ("sage", "add it in the way that SageMath was installed"),
    ],
)
def test_the_advice_fits_the_environment(bare, present, advice):
    (bare / present).mkdir()
    done = run(bare, "-m", "colomoto_classifier", "find", "example:cell_fate", "-p", "CASP3")
    (line,) = done.stderr.splitlines()
    assert advice in line
    assert ("passagemath" in line) == (present == "nothing")
