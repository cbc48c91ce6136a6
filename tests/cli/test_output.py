"""The table of classifiers, in a terminal and in a pipe."""

import json
import shlex
import sys

import pytest

from colomoto_classifier.cli import main
from colomoto_classifier.layout import in_blocks, text_table
from colomoto_classifier.results.views import decodings
from tests.stalling import stalling

NAMES = [f"gene_{number}" for number in range(9)]
SURVIVAL = "find example:cell_fate -p NFkB --exclude Survival"


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    (tmp_path / "m.bnet").write_text("".join(f"{name}, {name}\n" for name in NAMES))
    monkeypatch.chdir(tmp_path)

    def run(command, width=None):
        monkeypatch.setenv("COLUMNS", str(width or 50))
        monkeypatch.setattr(sys.stdout, "isatty", lambda: bool(width))
        return main(shlex.split(command)), *capsys.readouterr()

    return run


@pytest.mark.parametrize("width", [40, 80, 133])
def test_a_terminal_gets_what_fits_and_hears_of_cuts(run, width):
    _, out, err = run(f"find m.bnet -p '{' | '.join(NAMES)}'", width)
    assert max(map(len, out.splitlines())) <= width
    assert "… (cut)" in out
    assert "cut to fit" in err


def test_a_pipe_gets_everything_on_one_line(run):
    _, out, err = run(f"find m.bnet -p '{' | '.join(NAMES)}'")
    (_, line) = out.splitlines()
    assert line.count(" + ") == 2**9 - 2
    assert "cut" not in err


def test_wrapping_loses_nothing():
    lines = [["size", "rule"], ["2", "alpha & beta | gamma & delta"]]
    assert text_table(lines, [4, 14]) == "size  rule\n2     alpha & beta |\n      gamma & delta\n"


def test_many_columns_go_into_blocks_that_repeat_the_first():
    lines = [["id", "aaa", "bbb", "ccc"], ["x", "1", "2", "3"]]
    assert in_blocks(lines, 12) == "id  aaa  bbb\nx   1    2\n\nid  ccc\nx   3\n"


def test_columns_can_be_left_out(run):
    assert run(f"{SURVIVAL} --limit 1 --no-polynomial")[1].split()[2:] == [
        "rule",
        "1",
        "BCL2",
        "BCL2",
    ]
    assert run(f"{SURVIVAL} --limit 1 --no-rule --no-polynomial --format csv")[1] == (
        "size,components\n1,BCL2\n"
    )
    first = json.loads(run(f"{SURVIVAL} --no-rule --format json")[1])["classifiers"][0]
    assert list(first) == ["size", "components", "labels", "polynomial", "polynomials"]


def test_without_phenotypes_the_table_has_a_line_for_each_set(run):
    assert run("find m.bnet")[1].splitlines() == ["size  components", f"9     {', '.join(NAMES)}"]


def test_sets_that_time_leaves_undecoded_are_still_printed(run, monkeypatch):
    monkeypatch.setattr(decodings, "decode_sets", stalling)
    status, out, err = run(f"{SURVIVAL} --limit 4 --timeout 1.5 --format csv")
    assert (status, out.splitlines()[3:5]) == (3, ["1,NFkB,NFkB,NFkB", "1,RIP1ub,,"])
    assert out.splitlines()[5].startswith("PARTIAL")
    assert "after 3 of 4 rows" in err


def test_the_time_limit_also_ends_an_endless_list(run, tmp_path):
    copies = "".join(f"g{k}_{copy}, g{k}_0\n" for k in range(15) for copy in range(5))
    (tmp_path / "m.bnet").write_text(copies)
    status, _, err = run(f"find m.bnet --limit {10**10} --timeout 0.5 --format csv")
    assert (status, "the others are missing" in err) == (3, True)


def test_the_json_of_a_check_holds_its_warnings(run):
    command = "check example:cell_fate --components ATP,BAX --format json -p"
    (warning,) = json.loads(run(f"{command} 'CASP3 & NFkB'")[1])["warnings"]
    assert "CASP3 & NFkB never holds" in warning
    assert "warnings" not in json.loads(run(f"{command} CASP3")[1])
