import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_XML_DEPTH
from colomoto_classifier.readers import xml_tree
from colomoto_classifier.readers.xml_tree import parse_xml


def test_prefixes_are_dropped_and_lines_kept():
    root = parse_xml(
        '\n<?xml version="1.0"?>\n<q:a>\n<b q:id=" 1 " xmlns:id="x"> x&lt;y </b></q:a>'
    )
    [child] = root.find("b")
    assert (root.tag, child.get("id"), child.text, child.line) == ("a", "1", "x<y", 4)


def test_external_dtd_is_not_read(tmp_path):
    dtd = tmp_path / "model.dtd"
    dtd.write_text('<!ENTITY word "fetched">')
    assert parse_xml(f'<!DOCTYPE a SYSTEM "{dtd.as_uri()}"><a>&word;</a>').text == ""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<a>\n<b></a>", "line 2: the XML is malformed: mismatched tag"),
        ("<a><b>", "line 1: the XML is malformed"),
        ('<!DOCTYPE a [<!ENTITY x "y"><!ENTITY z "&x;&x;">]><a>&z;</a>', "entity 'x'"),
        ('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>', "entity 'x'"),
        ("<a>" * (MAX_XML_DEPTH + 1), "nested more than"),
    ],
    ids=["mismatched", "truncated", "internal entity", "external entity", "deep"],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        parse_xml(text)


def test_number_of_elements_is_limited(monkeypatch):
    monkeypatch.setattr(xml_tree, "MAX_XML_ELEMENTS", 3)
    assert len(parse_xml("<a><b/><b/></a>").children) == 2
    with pytest.raises(ClassifierError, match="more than 3 elements"):
        parse_xml("<a><b/><b/><b/></a>")
