"""Which format a file has. Its content decides; its name only where two formats look alike."""

from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats import (
    aeon,
    bnd,
    bnet,
    booleannet,
    boolsim,
    caspo,
    cnet,
    equations,
    ginml,
    mnet,
    sbml,
    unread,
    zginml,
)
from colomoto_classifier.readers.formats.format import Document, Format, Loading
from colomoto_classifier.readers.joining import Readers
from colomoto_classifier.readers.maboss.cfg import configured, node_positions

# In the order in which they are asked; the last takes any file.
FORMATS = (
    unread.WORKBOOK,
    zginml.FORMAT,
    sbml.IN_HTML,
    unread.WEB_PAGE,
    sbml.FORMAT,
    ginml.FORMAT,
    unread.OTHER_XML,
    unread.JSON,
    caspo.FORMAT,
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


def read_content(data: bytes, location: str = "", loading: Loading | None = None) -> Network:
    """Read a file that holds one model."""
    file = Document(data, location, loading or Loading())
    return _read(file, _format_of(file))


def read_one_or_many(data: bytes, location: str, loading: Loading) -> Network | Readers:
    file = Document(data, location, loading)
    format = _format_of(file)
    return caspo.read_networks(file) if format is caspo.FORMAT else _read(file, format)


def _format_of(file: Document) -> Format:
    return next(format for format in FORMATS if format.recognises(file))


def _read(file: Document, format: Format) -> Network:
    network, location, configs = format.read(file), file.location, file.loading.configs
    if network.kinetics or not (configs.chosen or (format.has_config and configs.near(location))):
        return network
    settings = configs.settings_for(location, node_positions(network).keys())
    return configured(network, Kinetics(), settings) if settings.files else network
