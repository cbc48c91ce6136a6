import csv
import io
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.worker import bar
from colomoto_classifier.worker.child import Child
from tests import hard

APOPTOSIS = "example:cell_fate -p CASP3 --exclude Apoptosis,NonACD --exclude Survival"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command):
        status = main(shlex.split(command))
        return status, *capsys.readouterr()

    return run


def test_find_as_csv(run):
    status, out, err = run(f"find {APOPTOSIS} --format csv")
    rows = list(csv.DictReader(io.StringIO(out)))
    assert (status, len(rows)) == (0, 17)
    assert list(rows[2].values()) == ["2", "ATP, BAX", "ATP*BAX", "ATP & BAX"]
    assert "17 minimal classifiers" in err


def test_find_in_other_formats(run):
    result = json.loads(run(f"find {APOPTOSIS} --format json --limit 1")[1])
    assert (result["complete"], result["count_by_size"]) == (True, {"1": 2, "2": 15})
    assert [one["rules"] for one in result["classifiers"]] == [{"True": "CASP3", "False": "!CASP3"}]
    assert run(f"find {APOPTOSIS} --format latex")[1].count(r"\\") == 18
    assert run(f"find {APOPTOSIS} --count")[1].split() == ["size", "count", "1", "2", "2", "15"]


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ("", 324),
        ("--on asynchronous", 324),
        ("--mutant CASP8=0", 72),
        ("--mutant none --mutant CASP8=0", 324),
        ("--where TNF", 68),
        ("--one-to-one", 126),
        ("--tolerate 1 --max-size 5", 504),
    ],
)
def test_options_reach_the_search(run, options, count):
    readouts = "Apoptosis,NonACD,Survival"
    command = f"find example:cell_fate --readouts {readouts} --exclude {readouts} {options}"
    assert json.loads(run(f"{command} --count --format json")[1])["count"] == count


def test_named_phenotypes_get_a_line_each(run):
    out = run("find example:cell_fate --named dead=CASP3 --named 'alive=NFkB >= 1' --limit 1")[1]
    assert [line.split()[0] for line in out.splitlines()] == ["size", "2", "alive", "other"]


def test_states_can_be_fed_back(run, tmp_path):
    (tmp_path / "m.bnet").write_text("A, A\nx, A & !x\nout, A\n")
    status, out, _ = run("states m.bnet --on attractors --format csv")
    assert (status, out) == (0, "A,x,out\n0,0,0\n1,*,1\n")
    (tmp_path / "states.csv").write_text(out)
    assert run("find m.bnet -p out --states states.csv --count")[1].split()[2:] == ["1", "1"]
    assert run("states m.bnet --count")[1] == "1\n"


def test_check(run):
    status, out, _ = run(f"check {APOPTOSIS} --components ATP,BAX,TNF")
    assert (status, out) == (0, "The panel is enough. Spare, one at a time: TNF.\n")
    status, out, _ = run(f"check {APOPTOSIS} --components ATP --format json")
    assert status == 1
    assert ["BAX"] in json.loads(out)["additions"]


def test_table(run, tmp_path):
    (tmp_path / "t.csv").write_text("id;A;B;sick\na;0;1;FALSE\nb;1;1;TRUE\nc;1;0;FALSE\n")
    assert run("table t.csv --label sick --format csv")[1].splitlines()[1].endswith("A & B")


@pytest.mark.parametrize(
    "command",
    [
        "",
        "find missing.bnet -p A",
        "find example:cell_fate --look-up B7",
        "find example:cell_fate -p 'CASP3 &'",
        "find example:cell_fate -p CASP3 -p ATP",
        "find example:cell_fate -p CASP3 --mutant CASP8",
        "find example:cell_fate -p CASP3 --max-size many",
        "find example:cell_fate -p CASP3 --limit -1",
        "find example:cell_fate --named CASP3",
    ],
)
def test_a_mistake_is_one_line_and_status_2(run, command):
    status, out, err = run(command)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("colomoto-classifier: error: ")


def test_a_partial_result_has_its_own_status_and_a_pipe_gets_no_bar(tmp_path):
    path = tmp_path / "hard.bnet"
    path.write_text("".join(f"{name}, {rule}\n" for name, rule in hard.hard_to_dualize().items()))
    command = [
        "-m",
        "colomoto_classifier",
        "find",
        path,
        "-p",
        "out",
        "--timeout",
        "2.5",
        "--count",
    ]
    done = subprocess.run([sys.executable, *command], capture_output=True, text=True)
    assert done.returncode == 3
    assert "PARTIAL RESULT" in done.stderr
    assert all(line.startswith("colomoto-classifier: ") for line in done.stderr.splitlines())


def test_names_survive_an_ascii_locale(tmp_path):
    (tmp_path / "m.bnet").write_text("NFκB, 1", encoding="utf-8")
    command = [sys.executable, "-m", "colomoto_classifier", "states", tmp_path / "m.bnet"]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert output.decode() == "NFκB\n1\n"


CHECK = "check example:cell_fate -p CASP3 --components ATP,BAX"
FIND = "find example:cell_fate -p CASP3 --max-size 1 --format csv"


def in_a_shell(line):
    program = f"{shlex.quote(sys.executable)} -m colomoto_classifier"
    return subprocess.run(f"{program} {line}", shell=True, capture_output=True, text=True)


@pytest.mark.parametrize("line", [f"{CHECK} >/dev/full", f"{FIND} >/dev/full", f"{CHECK} >&-"])
def test_output_that_cannot_be_written_has_its_own_status(line):
    done = in_a_shell(line)
    assert done.returncode == 4
    assert "error: the output cannot be written" in done.stderr.splitlines()[-1]
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_lost_messages_change_neither_the_output_nor_the_status(redirection):
    done = in_a_shell(f"{FIND} {redirection}")
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "size,components,polynomial,rule")
    assert "colomoto" not in done.stdout
    assert in_a_shell(f"{CHECK},nope {redirection}").returncode == 2


def test_a_missing_temporary_folder_is_named(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    with pytest.raises(cc.ClassifierError, match="needs a temporary folder: set TMPDIR"):
        Child()


def test_a_long_search_in_a_pipe_tells_what_it_has(tmp_path, monkeypatch, capsys):
    path = tmp_path / "hard.bnet"
    path.write_text("".join(f"{name}, {rule}\n" for name, rule in hard.hard_to_dualize().items()))
    monkeypatch.setattr(bar, "SECONDS_BEFORE_A_LINE", 0)
    main(["find", str(path), "-p", "out", "--timeout", "3", "--count"])
    assert re.search(
        r"still searching after \d s: .* so far; --max-size \d", capsys.readouterr().err
    )
