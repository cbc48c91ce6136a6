"""HTML, LaTeX, CSV and plots, above all with names that mean something there."""

import csv
import io
import shutil
import subprocess

import pytest
from bs4 import BeautifulSoup

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder

NAMES = ["<b>", "a_b%", "=x", r"$\oops{$", "[&#^~]"]


@pytest.fixture(scope="module")
def awkward():
    model = {"out": "out"} | dict.fromkeys(NAMES, "out")
    return cc.classify(model, {"<i>": "out"}, exclude="out")


def test_html(awkward):
    page = BeautifulSoup(awkward._repr_html_(), "html.parser")
    assert not page.find_all(["b", "i"])
    assert [row.find_all("td")[1].text for row in page.find_all("tr")[1:]] == NAMES


def test_csv(awkward):
    header, *rows = csv.reader(io.StringIO(awkward.to_csv()))
    assert header == ["size", "components", "polynomial", "rule"]
    assert [row[1] for row in rows] == ["<b>", "a_b%", "'=x", *NAMES[3:]]


def test_latex(awkward, survival):
    assert r"a\_b\% & $\mbox{a\_b\%}$ \\" in awkward.to_latex()
    assert r"\textless{}b\textgreater{}" in awkward.to_latex()
    assert r"ATP, RIP1 & $\mbox{ATP} \cdot \mbox{RIP1}$ \\" in survival.to_latex()
    assert "and 80 more sets" in survival.to_latex(limit=4)


def test_latex_names_each_of_many_phenotypes_and_marks_what_is_too_long():
    named = {"both": "A & B", "only_A": "A & !B"}
    lines = cc.classify({"A": "A", "B": "B"}, named).to_latex().splitlines()
    assert lines[3:5] == [
        r"A, B & both: $\mbox{A} \cdot \mbox{B}$ \\",
        r" & only\_A: $\mbox{A} \cdot \mbox{B} + \mbox{A}$ \\",
    ]
    inputs = {f"g{number}": f"g{number}" for number in range(20)}
    assert r"g19 & too long to write \\" in cc.classify(inputs, " | ".join(inputs)).to_latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(awkward, tmp_path):
    document = r"\documentclass{article}\begin{document}" + awkward.to_latex() + r"\end{document}"
    (tmp_path / "table.tex").write_text(document)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "table.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_plots_draw_any_name(awkward):
    for figure in (awkward.plot(), awkward.plot_influence(), awkward[3].plot()):
        assert figure._repr_png_().startswith(b"\x89PNG")


def test_the_matrix_and_bars_show_the_result(survival):
    matrix, bars = survival.plot(limit=8).axes
    names = [label.get_text() for label in matrix.get_yticklabels()]
    solid = [line for line in matrix.lines if line.get_linestyle() == "-"]
    drawn = [tuple(names[row] for row in line.get_ydata()) for line in solid]
    assert drawn[:8] == [classifier.components for classifier in survival[:8]]
    assert all(one in survival for one in drawn[8:])
    assert [bar.get_width() for bar in bars.patches] == survival.frequency()[names].tolist()


def test_labels_are_accepted_and_shown():
    builder = NetworkBuilder()
    builder.declare("S_1", label="IL-2 receptor")
    builder.declare("S_2", label="growth")
    builder.set_rule("S_2", [builder.parse("S_1")])
    found = cc.classify(cc.Model(builder.build()), "growth", include="IL-2 receptor")
    row = found.as_dataframe().iloc[0]
    assert (row.components, row.labels, row.rule) == (("S_1",), ("IL-2 receptor",), "S_1")
    assert "{IL-2 receptor}" in repr(found)
    assert "S_1" not in found._repr_html_()
