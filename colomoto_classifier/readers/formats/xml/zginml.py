"""GINsim's .zginml: a zip archive with the regulatory graph and the saved mutants."""

import io
import zlib
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.formats.xml.ginml import read_ginml, valid_id
from colomoto_classifier.readers.plumbing.files import read_limited
from colomoto_classifier.readers.plumbing.mutants import Change, with_mutants
from colomoto_classifier.readers.plumbing.text import decode
from colomoto_classifier.readers.plumbing.xml_tree import Element, parse_xml

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_GRAPH_ENTRIES = ("regulatoryGraph.ginml", "ginml")
_MUTANT_ENTRIES = ("mutant", "perturbation")
_CHANGES = ("change", "regulatorChange")
# What zipfile raises for damaged, encrypted and unsupported archives.
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


def read_zginml(data: bytes) -> Network:
    try:
        archive = ZipFile(io.BytesIO(data))
    except _ZIP_ERRORS:
        raise ClassifierError("the zip archive is truncated or damaged") from None
    graph = _entry(archive, _GRAPH_ENTRIES)
    if not graph:
        raise ClassifierError(
            f"the zip archive has no {_GRAPH_ENTRIES[0]}, so it is not a GINsim model"
        )
    with located(graph.filename):
        network = read_ginml(_unpack(archive, graph))
    mutants = _entry(archive, _MUTANT_ENTRIES)
    try:
        saved = _saved_changes(_unpack(archive, mutants)) if mutants else []
    except ClassifierError as error:
        warn(f"the model is read in full, but not its saved mutants: {error}")
        return network
    return with_mutants(network, saved)


def _entry(archive: ZipFile, names: tuple[str, ...]) -> ZipInfo | None:
    entries = (e for e in archive.infolist() if e.file_size and e.filename.split("/")[-1] in names)
    return next(entries, None)


def _unpack(archive: ZipFile, entry: ZipInfo) -> Element:
    # zipfile unpacks the other methods without a bound on memory, and GINsim cannot read them.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise ClassifierError("its compression method is not supported")
    try:
        with archive.open(entry) as stream:
            data = read_limited(stream)
    except ClassifierError:
        raise
    except _ZIP_ERRORS:
        raise ClassifierError("it cannot be unpacked: it is damaged or encrypted") from None
    return parse_xml(decode(data))


def _saved_changes(root: Element) -> list[tuple[str, list[Change]]]:
    return [
        (mutant.get("name"), [_change(child) for child in mutant.children if child.tag in _CHANGES])
        for mutant in [*root.find("mutant"), *root.find("listOfPerturbations", "mutant")]
    ]


def _change(element: Element) -> Change:
    try:
        target = valid_id(element.require("target"))
        if element.tag == "regulatorChange":
            level = element.integer("value")
            return Change(target, level, level, valid_id(element.require("regulator")))
        fault = "it has a condition" if element.get("condition") else None
        return Change(target, element.integer("min"), element.integer("max"), fault=fault)
    except ClassifierError as error:
        return Change("", 0, 0, fault=str(error))


FORMAT = Format(lambda file: file.data.startswith(_ZIP_STARTS), lambda file: read_zginml(file.data))
