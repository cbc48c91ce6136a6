import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

FOLDER = Path(__file__).parent.parent / "tutorials"


def shown(notebook):
    """Return the text of each result, less what depends on the versions of other libraries."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [
        "figure" if "image/png" in output.data else output.data["text/plain"].split(" differ ")[0]
        for output in outputs
        if output.output_type == "execute_result"
    ]


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_tutorial_runs_and_shows_what_is_stored(path):
    notebook = nbformat.read(path, as_version=4)
    if "import biolqm" in path.read_text() and not shutil.which("GINsim"):
        pytest.skip("the GINsim program is not installed")
    stored = shown(notebook)

    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": FOLDER}}).execute()

    assert shown(notebook) == stored
