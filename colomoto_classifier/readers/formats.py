"""Which reader a file needs. Its content alone decides, so its name does not matter.

Readers are imported on use: a .bnet should not wait for XML, zip or AEON.
"""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.bnet import read_bnet
from colomoto_classifier.readers.mnet import read_mnet
from colomoto_classifier.readers.text import decode, statements

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_WEB_PAGE = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)
_AEON_LINE = re.compile(r"\$\s*\w+\s*:|\w+\s*-[>|?]")
_MNET_LINE = re.compile(r"[^,]*<-")


def read_content(data: bytes) -> Network:
    if data.startswith(_ZIP_STARTS):
        from colomoto_classifier.readers.zginml import read_zginml

        return read_zginml(data)
    text = decode(data)
    _, first_line = next(statements(text), ("", ""))
    if _WEB_PAGE.search(text, 0, 200) and first_line.startswith("<"):
        raise ClassifierError("it is a web page, not a model; use the link to the raw file")
    if first_line.startswith("<"):
        return _read_xml(text)
    if _AEON_LINE.match(first_line):
        from colomoto_classifier.readers.aeon import read_aeon_text

        return read_aeon_text(text)
    return read_mnet(text) if _MNET_LINE.match(first_line) else read_bnet(text)


def _read_xml(text: str) -> Network:
    from colomoto_classifier.readers.ginml import read_ginml
    from colomoto_classifier.readers.sbml import read_sbml
    from colomoto_classifier.readers.xml_tree import parse_xml

    root = parse_xml(text)
    if root.tag == "sbml":
        return read_sbml(root)
    if root.tag == "gxl":
        return read_ginml(root)
    raise root.error(f"XML that starts with <{root.tag}> is neither SBML-qual nor GINML")
