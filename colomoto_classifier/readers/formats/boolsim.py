r"""BoolSim's interactions: a target is on if one of its activators holds and no inhibitor does.

>>> read_boolsim("A&^B -> C\nC -| A\nB -> B").components.names
('C', 'A', 'B')
"""

import re

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.rules import refuse_misread, warn_of_slips
from colomoto_classifier.readers.text import statements

ARROW = re.compile(r"-[>|]")

_NAME = re.compile(r"""[^\s&^|!~,;()<>="]++""")
_SUFFIXES = (".net", ".boolsim")


def read_boolsim(text: str) -> Network:
    builder = NetworkBuilder()
    interactions = [(place, *_split(place, line)) for place, line in statements(text)]
    terms: dict[str, dict[str, list[Literal]]] = {}
    for *_, target in interactions:
        if target not in terms:
            builder.declare(target)
            terms[target] = {"->": [], "-|": []}
    circuit = builder.circuit
    for place, condition, arrow, target in interactions:
        with located(place):
            factors = [_factor(text.strip(), builder) for text in condition.split("&")]
        terms[target][arrow].append(circuit.all_of(factors))
    for target, by_arrow in terms.items():
        activated = circuit.any_of(by_arrow["->"] or [TRUE])
        builder.set_rule(target, [circuit.all_of([activated, -circuit.any_of(by_arrow["-|"])])])

    for name in builder.undeclared:
        refuse_misread(name, builder)
    network = builder.build()
    if builder.undeclared:
        warn(
            "read as free inputs, as nothing regulates them (bioLQM would fix them at 0): "
            f"{listing(builder.undeclared)}"
        )
    warn_of_slips(builder.undeclared, network)
    return network


def _split(place: str, line: str) -> tuple[str, str, str]:
    arrow = ARROW.search(line)
    if not arrow or not _NAME.fullmatch(target := line[arrow.end() :].strip()):
        raise ClassifierError(
            f"{place}: expected a BoolSim line such as 'A&^B -> C' or 'A -| C', not {excerpt(line)}"
        )
    return line[: arrow.start()], arrow[0], target


def _factor(text: str, builder: NetworkBuilder) -> Literal:
    name = text.lstrip("^ \t")
    if not _NAME.fullmatch(name):
        raise ClassifierError(
            f"expected a name, not {excerpt(text)}; BoolSim's operators are & and ^ (not)"
        )
    active = builder.at_least(name, 1)
    return -active if text.count("^") % 2 else active


def _read(file: Document) -> Network:
    network = read_boolsim(file.text)
    has_logic = any("&" in line or "^" in line for _, line in statements(file.text))
    if not has_logic and file.suffix not in _SUFFIXES:
        raise ClassifierError(
            "it lists only arrows, so it may be a mere diagram. To read it as BoolSim does, where "
            "a component is on if any activator is and no inhibitor is, let its name end in .net"
        )
    return network


def _recognises(file: Document) -> bool:
    condition, *target = ARROW.split(file.first_line, 1)
    return bool(target) and not re.search(r'[,"=]|<-', condition)


FORMAT = Format(_recognises, _read)
