import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

import colomoto_classifier as cc

TOP = Path(__file__).parent.parent
PROJECT = tomllib.loads((TOP / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]
BESIDES_BRIAL = [
    Requirement(line)
    for line in PROJECT["dependencies"] + EXTRAS["plot"]
    if not line.startswith("passagemath")
]


def test_installing_upgrades_nothing_in_the_image():
    text = (TOP / "packaging/image-requirements.txt").read_text()
    pinned = dict(re.findall(r"^(\S+)==(\S+)", text, re.M))
    ours = [*BESIDES_BRIAL, *map(Requirement, EXTRAS["control"])]
    assert [one for one in ours if pinned[one.name] not in one.specifier] == []


def test_the_conda_recipe_asks_for_the_same_libraries_but_for_the_brial_of_sagelib():
    recipe = (TOP / "packaging/conda/meta.yaml").read_text()
    lines = re.findall(r"- (.+)", recipe.split("  run:\n")[1].split("\n\n")[0])
    asked = {Requirement(line.replace("_", "-").replace("-base", "")) for line in lines}
    others = map(Requirement, [f"python{PROJECT['requires-python']}", "sagelib>=10.9"])
    assert asked == {*BESIDES_BRIAL, *others}


def test_no_message_advises_a_command_that_would_put_passagemath_over_a_sagemath():
    files = [*Path(cc.__file__).parent.rglob("*.py"), *TOP.glob("tutorials/*.ipynb")]
    advice = re.compile(r"pip install (?!--no-deps).*colomoto.classifier")
    assert [file.name for file in files if advice.search(file.read_text())] == []


def test_the_tool_page_has_the_fields_that_the_image_asks_for():
    header = (TOP / "packaging/colomoto-classifier.md").read_text().split("---\n")[1]
    fields = dict(re.findall(r"^(\w+): (\S.*)", header, re.M))
    assert fields.keys() >= {"name", "homepage", "release_url", "interface", "summary"}
    assert fields["release_url"].format("1.2").endswith("v1.2")
