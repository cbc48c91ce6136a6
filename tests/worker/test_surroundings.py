"""The search process works, or says why not, however the user's process is set up."""

import os
import subprocess
import sys

import pytest

START = "import colomoto_classifier as cc\nmodel = cc.example('cell_fate')\n"
ASK = "print(cc.classify(model, 'CASP3', max_size=1).count(), len(model.attractors()))\n"


def run_script(path, text, **environment):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    return subprocess.run(
        [sys.executable, path],
        capture_output=True,
        text=True,
        env=os.environ | environment,
        timeout=120,
    )


def test_settings_meant_for_the_users_code(tmp_path):
    # A child whose socket does not block would end as soon as it had to wait for a task.
    text = f"import socket, time\nsocket.setdefaulttimeout(30)\n{START}" + (
        "import psutil\n"
        "model.count_steady_states()\n"
        "(child,) = psutil.Process().children()\n"
        f"time.sleep(0.3)\n{ASK}"
        "print(psutil.Process().children() == [child])\n"
    )
    done = run_script(tmp_path / "ask.py", text, PYTHONOPTIMIZE="2", PYTHONWARNINGS="error")
    assert (done.stdout, done.stderr) == ("3 27\nTrue\n", "")


@pytest.mark.parametrize("name", ["sage", "mpbn", "clingo", "psutil", "pandas"])
def test_a_script_named_like_a_library_runs_once_and_is_named(tmp_path, name):
    path, log = tmp_path / f"{name}.py", tmp_path / "log"
    done = run_script(path, f"print('ran', file=open({str(log)!r}, 'a'))\n{START}{ASK}")
    assert done.stderr.count("Traceback") == 1
    assert f"ClassifierError: {path} hides the library {name}" in done.stderr
    assert log.read_text() == "ran\n"


def test_a_child_never_starts_a_child(tmp_path):
    package = tmp_path / "mpbn" / "__init__.py"
    package.parent.mkdir()
    package.write_text(START + ASK)
    done = run_script(tmp_path / "ask.py", START + ASK)
    assert done.stderr.count("Traceback") == 1
    assert f"ClassifierError: the search process imported {package}" in done.stderr
