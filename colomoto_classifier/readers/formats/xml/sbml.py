"""SBML with the package for qualitative models, Boolean or multi-valued."""

from collections.abc import Mapping

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.formats.xml.mathml import Number, read_condition
from colomoto_classifier.readers.plumbing.xml_tree import Element


def read_sbml(root: Element) -> Network:
    species = _species_by_id(root)
    transitions = _transitions_by_output(root, species)
    builder = NetworkBuilder()
    names: dict[str, str] = {}
    levels: dict[str, Number] = {}
    for identifier, element in species.items():
        # bioLQM adds this prefix to make a valid id, and drops it on reading.
        short = identifier.removeprefix("s_")
        name = names[identifier] = short if short and short not in species else identifier
        terms = _terms(transitions[identifier]) if identifier in transitions else []
        highest_result = max([1, *(term.integer("resultLevel") for term in terms)])
        max_level = element.integer("maxLevel", highest_result)
        with located(element.place):
            builder.declare(name, max_level, element.get("name") or None)
        thresholds = (builder.at_least(name, k + 1) for k in range(max_level))
        levels[identifier] = Number(0, tuple(thresholds))

    without_rule = []
    for identifier, element in species.items():
        if element.flag("constant"):
            continue
        if identifier in transitions:
            name = names[identifier]
            builder.set_rule(name, _targets(name, transitions[identifier], levels, builder))
        else:
            without_rule.append(element.get("name") or names[identifier])
    if without_rule:
        warn(
            "read as free inputs, as no transition changes their level (bioLQM would fix them "
            f"at 0): {listing(without_rule)}"
        )
    return builder.build()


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
        if not _terms(transition):
            continue
        for output in transition.find("listOfOutputs", "output"):
            identifier = output.require("qualitativeSpecies")
            if transitions.setdefault(identifier, transition) is not transition:
                raise output.error(f"two transitions set the level of {identifier!r}")
    return transitions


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
            return Number(inputs[ci.text].integer("thresholdLevel", 1))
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


FORMAT = Format(lambda file: file.is_xml("sbml"), lambda file: read_sbml(file.xml))
