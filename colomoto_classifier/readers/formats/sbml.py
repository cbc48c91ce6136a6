"""SBML with the package for qualitative models, Boolean or multi-valued."""

import re
from collections.abc import Mapping
from itertools import chain

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MAX_XML_DEPTH_FOR_AEON
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located, option
from colomoto_classifier.readers.formats.aeon import read_aeon_network
from colomoto_classifier.readers.formats.format import Constants, Document, Format
from colomoto_classifier.readers.formats.mathml import Number, is_empty, read_condition
from colomoto_classifier.readers.xml_tree import Element

_SBML_IN_BODY = re.compile(r"<body>\s*+<sbml\b", re.IGNORECASE)
_SPELLINGS = {
    name.lower(): name
    for name in (
        *("listOfQualitativeSpecies", "listOfTransitions", "listOfInputs", "listOfOutputs"),
        *("listOfFunctionTerms", "qualitativeSpecies", "defaultTerm", "functionTerm"),
        *("maxLevel", "initialLevel", "resultLevel", "thresholdLevel", "transitionEffect"),
    )
}


def read_sbml(root: Element, constants: Constants | None = None) -> Network:
    species = _species_by_id(root)
    transitions = _transitions_by_output(root, species)
    builder = NetworkBuilder()
    names: dict[str, str] = {}
    levels: dict[str, Number] = {}
    for identifier, element in species.items():
        # bioLQM adds this prefix to make a valid id, and drops it on reading.
        short = identifier.removeprefix("s_")
        name = names[identifier] = short if short and short not in species else identifier
        max_level = _max_level(element, transitions.get(identifier))
        label = element.get("name") or (identifier if name.isdecimal() else None)
        with located(element.place):
            builder.declare(
                name, max_level, label, aliases=(identifier,) if name != identifier else ()
            )
        thresholds = (builder.at_least(name, k + 1) for k in range(max_level))
        levels[identifier] = Number(0, tuple(thresholds))

    without_rule, perhaps_fixed, overruled, fixed = [], [], [], {}
    for identifier, element in species.items():
        name = names[identifier]
        shown, initial = element.get("name") or identifier, _initial_level(element)
        if element.integer("maxLevel", 1) == 0:
            fixed[name] = 0
        elif element.flag("constant"):
            if identifier in transitions and _has_regulators(transitions[identifier], identifier):
                overruled.append(shown)
            if initial is not None and constants == "fixed":
                if initial > (highest := builder.max_level(name)):
                    raise element.error(
                        f"{identifier} cannot be fixed at {initial}: its highest level is {highest}"
                    )
                fixed[name] = initial
            elif initial is not None and not constants:
                perhaps_fixed.append(f"{shown} ({initial})")
        elif identifier in transitions:
            builder.set_rule(name, _targets(name, transitions[identifier], levels, builder))
        else:
            without_rule.append(shown)
    if without_rule:
        warn(
            "read as free inputs, as no transition changes their level (bioLQM would fix them "
            f"at 0): {listing(without_rule)}"
        )
    if overruled:
        warn(
            f"the rules of these species are ignored, as they are constant: {listing(overruled)}. "
            'To apply them, write constant="false"'
        )
    if perhaps_fixed:
        warn(
            "read as free inputs, as in bioLQM, though they are constant and have an initial "
            f"level, which is how BoolNet and CaSQ write a fixed gene: {listing(perhaps_fixed)}. "
            f"Load with {option('constants', 'fixed')} to keep them at that level, or with "
            f"{option('constants', 'free')} to confirm"
        )
    return builder.build().fixed_at(fixed)


def _initial_level(species: Element) -> int | None:
    """Return the optional initial level, or None if it is absent or not a whole number."""
    try:
        return species.integer("initialLevel")
    except ClassifierError:
        return None


def _max_level(species: Element, transition: Element | None) -> int:
    results = [term.integer("resultLevel") for term in _terms(transition)] if transition else []
    # BoolNet gives a knock-out the highest level 0.
    return max(1, species.integer("maxLevel", max([_initial_level(species) or 1, *results])))


def _species_by_id(root: Element) -> dict[str, Element]:
    species: dict[str, Element] = {}
    for element in root.find("model", "listOfQualitativeSpecies", "qualitativeSpecies"):
        identifier = element.require("id")
        if species.setdefault(identifier, element) is not element:
            raise element.error(f"the species {identifier!r} is defined twice")
    if not species:
        raise ClassifierError(
            "this SBML has no qualitative species: only logical models (SBML-qual) can be read, "
            "not reaction networks"
        )
    return species


def _transitions_by_output(root: Element, species: Mapping[str, Element]) -> dict[str, Element]:
    """Return, by species, the one transition that has terms for it."""
    transitions: dict[str, Element] = {}
    for transition in root.find("model", "listOfTransitions", "transition"):
        for end in [*_inputs(transition), *transition.find("listOfOutputs", "output")]:
            identifier = end.require("qualitativeSpecies")
            if identifier not in species:
                raise end.error(f"the {end.tag} {excerpt(identifier)} is no species of the model")
            if (effect := end.get("transitionEffect")) in ("consumption", "production"):
                raise end.error(f"{effect} describes a Petri net, not a logical model")
        if not _has_rule(transition):
            continue
        for output in transition.find("listOfOutputs", "output"):
            identifier = output.require("qualitativeSpecies")
            if transitions.setdefault(identifier, transition) is not transition:
                raise output.error(f"two transitions set the level of {identifier!r}")
    return transitions


def _has_rule(transition: Element) -> bool:
    maths = transition.find("listOfFunctionTerms", "functionTerm", "math")
    return not all(map(is_empty, maths)) if maths else bool(_terms(transition))


def _has_regulators(transition: Element, output: str) -> bool:
    has_condition = bool(transition.find("listOfFunctionTerms", "functionTerm"))
    return has_condition and any(e.get("qualitativeSpecies") != output for e in _inputs(transition))


def _inputs(transition: Element) -> list[Element]:
    return transition.find("listOfInputs", "input")


def _terms(transition: Element) -> list[Element]:
    return [
        *transition.find("listOfFunctionTerms", "defaultTerm"),
        *transition.find("listOfFunctionTerms", "functionTerm"),
    ]


def _targets(
    name: str, transition: Element, levels: Mapping[str, Number], builder: NetworkBuilder
) -> list[Literal]:
    """Return for each level from 1 when it is a result. Of overlapping terms the highest wins."""
    inputs = {element.get("id"): element for element in _inputs(transition)}

    def value_of(ci: Element) -> Number:
        if ci.text in levels:
            return levels[ci.text]
        if ci.text and ci.text in inputs:
            level = inputs[ci.text].integer("thresholdLevel", 1)
            regulator = levels[inputs[ci.text].get("qualitativeSpecies")]
            return Number(level, condition=regulator.at_least(level))
        raise ci.error(f"unknown regulator {excerpt(ci.text)} in the rule of {name}")

    circuit, max_level = builder.circuit, builder.max_level(name)
    conditions: list[list[Literal]] = [[] for _ in range(max_level + 1)]
    default = 0
    for term in _terms(transition):
        level = term.integer("resultLevel")
        if level > max_level:
            raise term.error(f"{name} has no level {level}: its highest is {max_level}")
        if term.tag == "defaultTerm":
            default = level
        elif maths := term.find("math"):
            conditions[level].append(read_condition(maths[0], circuit, value_of))
        else:
            raise term.error(f"a function term of {name} has no <math>")
    results = list(map(circuit.any_of, conditions))
    if default:
        results[default] = circuit.any_of([results[default], -circuit.any_of(results)])
    return results[1:]


def _read(file: Document) -> Network:
    if not _is_partly_specified(file):
        return read_sbml(file.xml, file.loading.constants)
    from biodivine_aeon import BooleanNetwork

    try:
        if sum(1 for _ in file.xml.layers()) > MAX_XML_DEPTH_FOR_AEON:
            raise ClassifierError(f"it is nested over {MAX_XML_DEPTH_FOR_AEON:,} deep")
        network = BooleanNetwork.from_sbml(file.text.strip())
    except (RuntimeError, ClassifierError) as error:
        raise ClassifierError(
            "some rules are unknown, as a transition has inputs but no terms, or a <csymbol>. "
            f"AEON gives such a model its meaning, and cannot read this one: {error}"
        ) from None
    return read_aeon_network(network)


def _is_partly_specified(file: Document) -> bool:
    """Tell whether it has a missing rule or an unknown function, as AEON writes them."""
    transitions = file.xml.find("model", "listOfTransitions", "transition")
    layers = (layer for transition in transitions for layer in transition.layers())
    if "csymbol" in file.text and any(one.tag == "csymbol" for layer in layers for one in layer):
        return True
    for transition in transitions:
        for output in transition.find("listOfOutputs", "output") if not _terms(transition) else ():
            name, inputs = output.get("qualitativeSpecies"), _inputs(transition)
            # Other tools give an input itself as its regulator; only AEON says "essential".
            if any(one.get("qualitativeSpecies") != name or one.get("essential") for one in inputs):
                species = _species_by_id(file.xml)
                is_set = name in _transitions_by_output(file.xml, species)
                if not (is_set or species[name].flag("constant")):
                    return True
    return False


def _read_from_html(file: Document) -> Network:
    """Read SBML that went through an HTML parser, as in the cellnopt package.

    Its tags and attributes are in lower case, and its transitions lie in the list of species.
    """
    roots = file.xml.find("body", "sbml")
    if len(roots) != 1:
        raise ClassifierError("it is a web page around SBML; save just the <sbml> element")
    for element in chain.from_iterable(roots[0].layers()):
        element.tag = _SPELLINGS.get(element.tag, element.tag)
        element.attributes = {_SPELLINGS.get(k, k): v for k, v in element.attributes.items()}
    for model in roots[0].find("model"):
        model.children += model.find("listOfQualitativeSpecies", "listOfTransitions")
    return read_sbml(roots[0], file.loading.constants)


FORMAT = Format(lambda file: file.is_xml("sbml"), _read, has_config=True)
IN_HTML = Format(lambda file: file.is_html() and _SBML_IN_BODY.search(file.text), _read_from_html)
