"""GINsim's .zginml: a zip archive with the regulatory graph, saved mutants and saved states."""

import re
from zipfile import ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.files import ZIP_STARTS, opened, unpacked
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.formats.ginml import input_names, read_ginml, valid_id
from colomoto_classifier.readers.saved import Change, NamedState, with_mutants, with_named_states
from colomoto_classifier.readers.text import decode
from colomoto_classifier.readers.xml_tree import Element, parse_xml

_GRAPH_ENTRIES = ("regulatoryGraph.ginml", "ginml")
_MUTANT_ENTRIES = ("mutant", "perturbation")
_STATE_ENTRIES = ("initialState",)
_LEVEL = re.compile(r"\+?[0-9]{1,9}")
_CHANGES = ("change", "regulatorChange")


def read_zginml(data: bytes) -> Network:
    archive = opened(data)
    graph = _entry(archive, _GRAPH_ENTRIES)
    if not graph:
        raise ClassifierError(
            f"the zip archive has no {_GRAPH_ENTRIES[0]}, so it is not a GINsim model"
        )
    with located(graph.filename):
        root = _unpack(archive, graph)
        network = read_ginml(root)
    if mutants := _optional_entry(archive, _MUTANT_ENTRIES, "saved mutants"):
        network = with_mutants(network, _saved_changes(mutants))
    if states := _optional_entry(archive, _STATE_ENTRIES, "saved states"):
        inputs = input_names(root)
        network = with_named_states(
            network,
            _named_states(states.find("initialState"), set(network.components.names) - inputs),
            _named_states(states.find("input"), inputs),
        )
    return network


def _optional_entry(archive: ZipFile, names: tuple[str, ...], content: str) -> Element | None:
    entry = _entry(archive, names)
    try:
        return _unpack(archive, entry) if entry else None
    except ClassifierError as error:
        warn(f"the model is read in full, but not its {content}: {error}")
        return None


def _entry(archive: ZipFile, names: tuple[str, ...]) -> ZipInfo | None:
    entries = (e for e in archive.infolist() if e.file_size and e.filename.split("/")[-1] in names)
    return next(entries, None)


def _unpack(archive: ZipFile, entry: ZipInfo) -> Element:
    return parse_xml(decode(unpacked(archive, entry)))


def _named_states(elements: list[Element], components: set[str]) -> list[NamedState]:
    """Read values such as `A;0 B;1;2`. Like GINsim, keep only what concerns these components."""
    states = []
    for element in elements:
        levels = []
        for token in element.get("value").split():
            identifier, *written = token.split(";")
            if (name := valid_id(identifier)) in components:
                levels.append((name, [int(text) for text in written if _LEVEL.fullmatch(text)]))
        states.append(NamedState(element.get("name"), levels))
    return states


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


FORMAT = Format(lambda file: file.data.startswith(ZIP_STARTS), lambda file: read_zginml(file.data))
