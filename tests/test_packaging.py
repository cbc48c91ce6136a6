import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

TOP = Path(__file__).parent.parent
PROJECT = tomllib.loads((TOP / "pyproject.toml").read_text())["project"]
REQUIREMENTS = list(
    map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["plot"])
)


def test_installing_upgrades_nothing_in_the_image():
    text = (TOP / "packaging/image-requirements.txt").read_text()
    pinned = dict(re.findall(r"^(\S+)==(\S+)", text, re.M))
    ours = [one for one in REQUIREMENTS if not one.name.startswith("passagemath")]
    assert [one for one in ours if pinned[one.name] not in one.specifier] == []


def test_the_conda_recipe_has_the_same_bounds():
    recipe = (TOP / "packaging/conda/meta.yaml").read_text().replace("_", "-").replace("-base", "")
    assert [one for one in REQUIREMENTS if f"- {one.name} {one.specifier}\n" not in recipe] == []


def test_the_tool_page_has_the_fields_that_the_image_asks_for():
    header = (TOP / "packaging/colomoto-classifier.md").read_text().split("---\n")[1]
    fields = dict(re.findall(r"^(\w+): (\S.*)", header, re.M))
    assert fields.keys() >= {"name", "homepage", "release_url", "interface", "summary"}
    assert fields["release_url"].format("1.2").endswith("v1.2")
