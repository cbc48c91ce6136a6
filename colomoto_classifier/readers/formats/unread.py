"""Files that are recognised only to say why they are not read."""

import re
from typing import NoReturn

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.formats.format import Document, Format

_HTML = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)


def _refuse_web_page(_: Document) -> NoReturn:
    raise ClassifierError("it is a web page, not a model; use the link to the raw file")


def _refuse_xml(file: Document) -> NoReturn:
    raise file.xml.error(f"XML that starts with <{file.xml.tag}> is neither SBML-qual nor GINML")


WEB_PAGE = Format(
    lambda file: _HTML.search(file.text, 0, 200) and file.is_xml(),
    _refuse_web_page,
)
OTHER_XML = Format(Document.is_xml, _refuse_xml)
