"""The code in the README and the manual runs, and prints what they show."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main

TOP = Path(__file__).parent.parent
PAGES = [TOP / "README.md", *sorted(TOP.glob("docs/*.md"))]


def pages_with(text):
    pages = [page for page in PAGES if text in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.M | re.S)


@pages_with("```pycon")
def test_sessions(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    # Versions of pandas pad their columns differently.
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0


@pages_with("```python")
def test_programs(page, capsys):
    for program in blocks(page, "python"):
        exec(program, {})
        assert capsys.readouterr().out in blocks(page, "text")


@pages_with("```console")
def test_commands(page, capsys):
    for step in "".join(blocks(page, "console")).split("$ colomoto-classifier ")[1:]:
        arguments, _, shown = step.partition("\n")
        assert (main(shlex.split(arguments)), capsys.readouterr().out) == (0, shown)


@pages_with("](")
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_api_page_names_the_whole_public_surface():
    classes = [cc.Model, cc.Classifiers, cc.Classifier, cc.Check]
    members = {name for one in classes for name in dir(one) if not name.startswith("_")}
    assert {*cc.__all__, *members} <= set(re.findall(r"`(\w+)", (TOP / "docs/api.md").read_text()))
