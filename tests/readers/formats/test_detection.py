import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.documents import apply, ginml, sbml, species, transition, zipped
from tests.readers.semantics import assert_rules

GINML = ginml(
    """<node id="A" input="true"/><node id="B" basevalue="1"/><edge id="e" from="A" to="B"/>"""
)
ONE_MODEL = {
    "bnet": "# A -> B <- C\nA, A\nB, !A\n",
    "mnet": "# A, B\nA <- A\nB:1 <- !A\n",
    "aeon": "#position:A:0,0\nA -| B\n$B: !A\n",
    "aeon, rule first": "$B: !A\nA -| B\n",
    "ginml": GINML,
    "sbml": sbml(
        species("A", constant="true") + species("B"), transition("B", [(1, apply("not", "A"))])
    ),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("kind", ONE_MODEL)
def test_format_is_told_by_content(kind, line_end, encoding):
    network = read_content(ONE_MODEL[kind].replace("\n", line_end).encode(encoding))
    assert_rules(network, A=lambda s: s.A, B=lambda s: not s.A)


def test_archive():
    assert_rules(read_content(zipped({"ginml": GINML})), B=lambda s: not s.A)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\n<!DOCTYPE html>\n<html><br>", "a web page"),
        (b"<svg/>", "neither SBML-qual nor GINML"),
        (b" \n", "no component"),
    ],
)
def test_other_content(data, message):
    with pytest.raises(ClassifierError, match=message):
        read_content(data)
