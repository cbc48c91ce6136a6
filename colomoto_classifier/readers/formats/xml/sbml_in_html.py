"""SBML-qual that went through an HTML parser, as in the cellnopt package.

It stands inside `<html><body>`, its tags and attributes are in lower case, and its transitions
have slipped into the list of species.
"""

import re
from itertools import chain

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.formats.xml.sbml import read_sbml
from colomoto_classifier.readers.plumbing.xml_tree import Element

_SBML_IN_BODY = re.compile(r"<body>\s*+<sbml\b", re.IGNORECASE)
_SPELLINGS = {
    name.lower(): name
    for name in (
        *("listOfQualitativeSpecies", "listOfTransitions", "listOfInputs", "listOfOutputs"),
        *("listOfFunctionTerms", "qualitativeSpecies", "defaultTerm", "functionTerm"),
        *("maxLevel", "initialLevel", "resultLevel", "thresholdLevel", "transitionEffect"),
    )
}


def _read(file: Document) -> Network:
    roots = file.xml.find("body", "sbml")
    if len(roots) != 1:
        raise ClassifierError("it is a web page around SBML; save just the <sbml> element")
    _restore_case(roots[0])
    for model in roots[0].find("model"):
        model.children += model.find("listOfQualitativeSpecies", "listOfTransitions")
    return read_sbml(roots[0], file.loading.constants)


def _restore_case(root: Element) -> None:
    for element in chain.from_iterable(root.layers()):
        element.tag = _SPELLINGS.get(element.tag, element.tag)
        element.attributes = {_SPELLINGS.get(k, k): v for k, v in element.attributes.items()}


FORMAT = Format(lambda file: file.is_html() and _SBML_IN_BODY.search(file.text), _read)
