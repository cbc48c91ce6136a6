"""The one way in: a path, a URL or another tool's object to a network."""

import os
import re
from collections.abc import Mapping
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.objects.mappings import read_rules
from colomoto_classifier.readers.objects.minibn import read_multivalued_minibn
from colomoto_classifier.readers.plumbing.files import read_bytes
from colomoto_classifier.readers.plumbing.foreign import is_instance

_URL = re.compile(r"[a-z][a-z0-9+.-]+://|file:/", re.IGNORECASE)


def read_network(source: object) -> Network:
    """Read a model. Whatever is wrong with it is a `ClassifierError` that names the cause."""
    # Asked first, as a Java object seems to have every attribute and may pass for a mapping.
    if is_instance(source, "py4j.java_gateway", "JavaObject"):
        from colomoto_classifier.readers.objects.java import read_java_object

        return read_java_object(source)
    if isinstance(source, str | os.PathLike):
        return _read_location(os.fsdecode(source))
    return _read_object(source)


def _read_location(location: str) -> Network:
    if not location.strip() or "\n" in location:
        raise ClassifierError(
            f"{excerpt(location)} is no path or URL; to give rules directly, use a dict such as "
            "{'A': 'B & !C'}"
        )
    if _URL.match(location):
        from colomoto_classifier.readers.plumbing.urls import read_url

        data = read_url(location)
    else:
        data = read_bytes(location)
    with located(location):
        return read_content(data)


def _read_object(source: Any) -> Network:
    if is_instance(source, "colomoto.minibn", "MultiValuedNetwork"):
        return read_multivalued_minibn(source)
    if isinstance(source, Mapping):
        return read_rules(source)
    if is_instance(source, "biodivine_aeon", "BooleanNetwork"):
        from colomoto_classifier.readers.objects.aeon import read_aeon_network

        return read_aeon_network(source)
    if is_instance(source, "cellcollective", "CellCollectiveSBMLModel"):
        return _read_location(os.fsdecode(source.localfile))
    raise ClassifierError(
        f"cannot read a model from an object of type {type(source).__name__}: give a path, a URL, "
        "a dict of rules, or a model of bioLQM, GINsim, minibn, mpbn, PyBoolNet or AEON"
    )
