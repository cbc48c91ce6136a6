"""Which format a file has. Its content decides; its name only where two formats look alike."""

from collections.abc import Mapping

from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats import unread
from colomoto_classifier.readers.formats.format import Constants, Document
from colomoto_classifier.readers.formats.maboss import bnd
from colomoto_classifier.readers.formats.rules import (
    aeon,
    bnet,
    booleannet,
    boolsim,
    cnet,
    equations,
    mnet,
)
from colomoto_classifier.readers.formats.xml import ginml, sbml, sbml_in_html, zginml

# In the order in which they are asked; the last takes any file.
FORMATS = (
    unread.WORKBOOK,
    zginml.FORMAT,
    sbml_in_html.FORMAT,
    unread.WEB_PAGE,
    sbml.FORMAT,
    ginml.FORMAT,
    unread.OTHER_XML,
    unread.JSON,
    unread.GITSBE,
    bnd.FORMAT,
    unread.MABOSS_SETTINGS,
    cnet.FORMAT,
    aeon.FORMAT,
    mnet.FORMAT,
    booleannet.FORMAT,
    unread.REACTIONS,
    equations.FORMAT,
    unread.TABULAR_QUAL,
    unread.TRUTH_TABLE,
    unread.EDGES,
    boolsim.FORMAT,
    unread.DATA_TABLE,
    bnet.FORMAT,
)


def read_content(
    data: bytes,
    location: str = "",
    constants: Constants | None = None,
    beside: Mapping[str, bytes] | None = None,
) -> Network:
    """Read a file. If it lies in an archive, `beside` holds the other files by location."""
    file = Document(data, location, constants, beside)
    return next(format for format in FORMATS if format.recognises(file)).read(file)
