import io
import json
import subprocess
import sys

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.cli.commands import states


@pytest.fixture
def inputs(tmp_path):
    """Write a model with 2^count steady states."""

    def write(count):
        path = tmp_path / "m.bnet"
        path.write_text("out, " + " | ".join(f"in{k}" for k in range(count)))
        return str(path)

    return write


@pytest.mark.parametrize("on", ["steady_states", "attractors"])
@pytest.mark.parametrize("count", [3, 6])
def test_every_format_holds_the_rows_of_the_frame(capsys, monkeypatch, inputs, on, count):
    monkeypatch.setattr(states, "short_list", lambda network: 8)
    path = inputs(count)
    expected = getattr(cc.load(path), on)()
    assert len(expected.drop_duplicates()) == 2**count
    readers = {
        "csv": lambda text: pd.read_csv(io.StringIO(text)),
        "table": lambda text: pd.read_csv(io.StringIO(text), sep=r"\s+"),
        "json": lambda text: pd.DataFrame(json.loads(text)),
    }
    for form, read in readers.items():
        assert main(["states", path, "--on", on, "--format", form]) == 0
        printed = read(capsys.readouterr().out)
        if count > 3:
            printed = printed.sort_values(list(printed), ignore_index=True)
        assert printed.equals(expected)


def test_ranges_and_empty_lists(capsys, tmp_path):
    path = tmp_path / "m.mnet"
    path.write_text("X:1 <- X:2\nX:2 <- !X:2\nY <- X:2\n")

    def printed(*options):
        assert main(["states", str(path), *options]) == 0
        return capsys.readouterr().out

    assert printed("--on", "attractors") == "X    Y\n1|2  *\n"
    assert json.loads(printed("--on", "attractors", "--format", "json")) == [{"X": "1|2", "Y": "*"}]
    assert [printed("--format", f) for f in ("table", "csv", "json")] == ["X  Y\n", "X,Y\n", "[]\n"]


def test_rows_come_long_before_the_end(inputs):
    command = [sys.executable, "-m", "colomoto_classifier", "states", inputs(60)]
    with subprocess.Popen(
        [*command, "--limit", str(10**15)], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().startswith(b"out")
        assert len(process.stdout.readline().split()) == 61
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_too_many_are_refused_before_any_is_printed(capsys, inputs):
    assert main(["states", inputs(19)]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "more than 500,000 steady states" in err


def test_a_list_cut_by_time_is_well_formed_and_partial(capsys, inputs):
    options = ["--on", "attractors", "--timeout", "0.5", "--format", "json", "--no-progress"]
    assert main(["states", inputs(200), *options]) == 3
    out, err = capsys.readouterr()
    assert f"than the {len(json.loads(out)):,} listed" in err
    assert "time limit of 0.5 s" in err
