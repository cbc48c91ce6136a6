import re
import subprocess
import sys

import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import SWITCH_RULES, sbml, species, switch_archive
from tests.readers.semantics import assert_rules, inputs


@pytest.mark.parametrize("name", ["model.zginml", "MODEL.TXT", "my modèle"])
def test_paths_and_file_urls(tmp_path, name):
    path = tmp_path / name
    path.write_bytes(switch_archive())
    for source in (path, str(path), path.as_uri()):
        assert_rules(read_network(source), **SWITCH_RULES)


def test_error_names_file_line_and_cause(tmp_path):
    path = tmp_path / "model.bnet"
    path.write_text("A, B\nB, (A")
    with pytest.raises(ClassifierError, match=re.escape(f"{path}: line 2, rule of B: unbalanced")):
        read_network(path)


def test_model_of_the_cellcollective_module(tmp_path):
    import cellcollective

    path = tmp_path / "model.sbml"
    path.write_text(sbml(species("S_1", constant="true")))
    assert inputs(read_network(cellcollective.load(str(path)))) == ["S_1"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (None, "type NoneType"),
        (["A, B"], "type list"),
        ("", "no path or URL"),
        ("A, B\nB, A", "use a dict"),
    ],
)
def test_what_is_no_model(source, message):
    with pytest.raises(ClassifierError, match=message):
        read_network(source)


def test_bnet_loads_no_heavy_module(tmp_path):
    path = tmp_path / "model.bnet"
    path.write_text("A, B")
    script = (
        "import sys; from colomoto_classifier.readers.source import read_network; "
        "read_network(sys.argv[1]); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script, path], text=True).split()
    heavy = {"pandas", "numpy", "mpbn", "colomoto", "biodivine_aeon", "py4j", "xml", "pyexpat"}
    assert heavy.isdisjoint(loaded)
