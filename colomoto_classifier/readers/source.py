"""The one way in: a path, a URL or an object to a network."""

import os

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.bnet import read_bnet
from colomoto_classifier.readers.files import read_bytes
from colomoto_classifier.readers.messages import located
from colomoto_classifier.readers.text import decode


def read_network(source: object) -> Network:
    if not isinstance(source, str | os.PathLike):
        raise ClassifierError(f"cannot read a model from {type(source).__name__}")
    data = read_bytes(source)
    with located(os.fspath(source)):
        return read_bnet(decode(data))
