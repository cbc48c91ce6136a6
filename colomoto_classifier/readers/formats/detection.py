"""Which format a file has. Its content decides; its name only where two formats look alike."""

from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats import (
    aeon,
    bnd,
    bnet,
    booleannet,
    boolsim,
    cnet,
    equations,
    ginml,
    mnet,
    sbml,
    unread,
    zginml,
)
from colomoto_classifier.readers.formats.format import Document, Loading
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
    file = Document(data, location, loading or Loading())
    format = next(format for format in FORMATS if format.recognises(file))
    network, configs = format.read(file), file.loading.configs
    if network.kinetics or not (configs.chosen or (format.has_config and configs.near(location))):
        return network
    settings = configs.settings_for(location, node_positions(network).keys())
    return configured(network, Kinetics(), settings) if settings.files else network
