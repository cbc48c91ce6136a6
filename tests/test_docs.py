"""The code in the README and the manual runs, and prints what they show."""

import argparse
import doctest
import inspect
import re
import shlex
from enum import Enum
from pathlib import Path

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.cli.parser import build_parser

TOP = Path(__file__).parent.parent
PAGES = [
    TOP / "README.md",
    TOP / "CHANGELOG.md",
    *sorted(TOP.glob("docs/*.md")),
    TOP / "packaging/README.md",
]
PUBLIC_CLASSES = [
    name
    for name in cc.__all__
    if inspect.isclass(value := getattr(cc, name)) and not issubclass(value, Exception | Enum)
]


def pages_with(text):
    pages = [page for page in PAGES if text in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(TOP)))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.M | re.S)


@pages_with("```pycon")
def test_sessions(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    # Versions of pandas pad their columns differently.
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0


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


def words_in_code(text):
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`]+)`", text))))


def section_of_api(title):
    return (TOP / "docs/api.md").read_text().split(f"\n## {title}\n")[1].split("\n## ")[0]


def members(public_class):
    return {name for name in dir(public_class) if not name.startswith("_")}


def parameters(function):
    if not inspect.isfunction(function):
        return set()
    return set(inspect.signature(function).parameters) - {"self"}


def test_the_api_page_has_every_public_name():
    named = words_in_code((TOP / "docs/api.md").read_text())
    assert {*cc.__all__, *members(cc.NoPrediction)} - named == set()


def test_the_api_page_has_every_option_of_the_functions():
    options = {option for name in cc.__all__ for option in parameters(getattr(cc, name))}
    assert options - words_in_code(section_of_api("Functions")) == set()


@pytest.mark.parametrize("name", PUBLIC_CLASSES)
def test_the_api_page_has_every_member_and_its_options(name):
    public_class = getattr(cc, name)
    bases = [base for base in public_class.__bases__ if base.__name__ in cc.__all__]
    own = members(public_class).difference(*map(members, bases))
    options = {option for member in own for option in parameters(getattr(public_class, member))}
    assert (own | options) - words_in_code(section_of_api(name)) == set()


def test_the_command_page_has_every_subcommand_and_flag():
    top = build_parser("colomoto-classifier")
    (commands,) = (
        one.choices for one in top._actions if isinstance(one, argparse._SubParsersAction)
    )
    actions = [action for parser in (top, *commands.values()) for action in parser._actions]
    flags = {flag for action in actions for flag in action.option_strings} - {"-h"}
    named = words_in_code((TOP / "docs/cli.md").read_text().rpartition("```")[2])
    assert set(commands) - named == set()
    assert {word for word in named if word.startswith("-")} == flags


def test_the_readme_links_every_page_and_tutorial():
    files = [*TOP.glob("docs/*.md"), *TOP.glob("tutorials/*.ipynb")]
    readme = (TOP / "README.md").read_text()
    assert [file.name for file in files if f"]({file.relative_to(TOP)})" not in readme] == []


def test_the_user_pages_stay_short():
    for_developers = {"architecture.md", "benchmarks.md", "method.md"}
    pages = [TOP / "README.md", *TOP.glob("docs/*.md")]
    words = [len(page.read_text().split()) for page in pages if page.name not in for_developers]
    assert sum(words) < 12_000
