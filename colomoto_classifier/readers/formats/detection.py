"""Which format a file has. Its content alone decides, so its name does not matter."""

from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats import unread
from colomoto_classifier.readers.formats.format import Document
from colomoto_classifier.readers.formats.rules import aeon, bnet, mnet
from colomoto_classifier.readers.formats.xml import ginml, sbml, zginml

# In the order in which they are asked; the last takes any file.
FORMATS = (
    zginml.FORMAT,
    unread.WEB_PAGE,
    sbml.FORMAT,
    ginml.FORMAT,
    unread.OTHER_XML,
    aeon.FORMAT,
    mnet.FORMAT,
    bnet.FORMAT,
)


def read_content(data: bytes) -> Network:
    file = Document(data)
    return next(format for format in FORMATS if format.recognises(file)).read(file)
