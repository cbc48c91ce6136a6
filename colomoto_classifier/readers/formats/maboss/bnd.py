"""A MaBoSS network as rules: a node switches wherever the rate of that switch is positive.

>>> bnd = "node A { logic = !B; rate_up = @logic ? $up : 0; } node B {}"
>>> read_bnd(bnd, lambda: "$up = 1 / 2;", "model.cfg").inputs()
[1]
"""

import contextlib
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from graphlib import CycleError, TopologicalSorter

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, Circuit, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.formats.maboss import rates, syntax
from colomoto_classifier.readers.formats.maboss.rates import Rate
from colomoto_classifier.readers.formats.maboss.syntax import Attribute, Node
from colomoto_classifier.readers.plumbing.infix import evaluate
from colomoto_classifier.readers.plumbing.locations import (
    companion,
    read_location,
    stray_companions,
)
from colomoto_classifier.readers.plumbing.text import decode
from colomoto_classifier.readers.plumbing.undeclared import warn_of_slips

_NUMBER = re.compile(r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_TRUTH_VALUES = {"true": 1.0, "false": 0.0}
_ADVICE = "If they are in another .cfg, rename it, or load it with maboss.load(bnd, cfg) first"


def read_bnd(
    bnd: str, read_cfg: Callable[[], str], cfg_name: str, other_cfgs: Sequence[str] = ()
) -> Network:
    """Read the text of a .bnd file. `read_cfg` is called only if a rule needs a parameter.

    If that fails, and exactly one of the files `other_cfgs` has all parameters, that one is used.
    """
    builder = NetworkBuilder()
    nodes = list(syntax.nodes(bnd))
    for node in nodes:
        with located(node.place):
            builder.declare(node.name)
    needs = [_needed(node, ("logic", "rate_up", "rate_down")) for node in nodes]
    wanted = dict.fromkeys(name for needed in needs for name in _parameters_in(needed))
    parameters, cause = _find_parameters(list(wanted), read_cfg, cfg_name, other_cfgs)

    unseen = []
    for node, needed in zip(nodes, needs, strict=True):
        if not all(name in parameters for name in _parameters_in(needed)):
            needed = _needed(node, ("logic",))
            unseen.append(node.name)
        if cause and (
            "logic" not in needed or not all(name in parameters for name in _parameters_in(needed))
        ):
            raise ClassifierError(
                f"the rule of {node.name} is not given by a logic alone, so the parameters are "
                f"needed ({cause}). {_ADVICE}"
            )
        builder.set_rule(node.name, [_rule(node.name, needed, parameters, builder)])
    if unseen:
        warn(
            f"the rates were not seen ({cause}), so these nodes follow their logic, even if a "
            f"rate of 0 or a mutation switches it off: {listing(unseen)}. {_ADVICE}"
        )
    network = builder.build()
    warn_of_slips(builder.undeclared, network)
    return network


def _needed(node: Node, roots: Sequence[str]) -> dict[str, Attribute]:
    """Return the node's attributes that the roots depend on, each after those that it uses."""
    pending = [name for name in roots if name in node.attributes]
    uses: dict[str, list[str]] = {}
    for name in pending:
        if name not in uses:
            place, steps = node.attributes[name]
            uses[name] = [symbol[1:] for symbol, _ in steps if symbol.startswith("@")]
            if unknown := [alias for alias in uses[name] if alias not in node.attributes]:
                raise ClassifierError(f"{place}: the node has no {excerpt(unknown[0])} for the @")
            pending += uses[name]
    try:
        return {name: node.attributes[name] for name in TopologicalSorter(uses).static_order()}
    except CycleError as error:
        place = node.attributes[error.args[1][0]].place
        raise ClassifierError(f"{place}: it is defined by itself") from None


def _parameters_in(attributes: Mapping[str, Attribute]) -> list[str]:
    return [symbol for _, steps in attributes.values() for symbol, _ in steps if symbol[0] == "$"]


def _find_parameters(
    wanted: Sequence[str], read_cfg: Callable[[], str], cfg_name: str, other_cfgs: Sequence[str]
) -> tuple[dict[str, Rate], str | None]:
    """Return the parameters that have a value, and why not all the wanted ones do."""
    if not wanted:
        return {}, None
    try:
        cfg = read_cfg()
    except ClassifierError as error:
        return _from_other_files(wanted, other_cfgs, str(error))
    with located(cfg_name):
        parameters = _parameters_of(cfg)
    missing = [name for name in wanted if name not in parameters]
    return parameters, f"{cfg_name} has no value for {listing(missing)}" if missing else None


def _from_other_files(
    wanted: Sequence[str], locations: Sequence[str], cause: str
) -> tuple[dict[str, Rate], str | None]:
    fitting = {}
    for location in locations:
        with contextlib.suppress(ClassifierError):
            parameters = _parameters_of(_text_at(location))
            if all(name in parameters for name in wanted):
                fitting[location] = parameters
    if len(fitting) != 1:
        return {}, f"{cause}; any of {listing(list(fitting))} could be meant" if fitting else cause
    ((location, parameters),) = fitting.items()
    warn(
        f"the rates are taken from {location}, the only spare .cfg beside the model that has all "
        f"its parameters ({cause}). Rename it to confirm this"
    )
    return parameters, None


def _parameters_of(cfg: str) -> dict[str, Rate]:
    parameters: dict[str, Rate] = {}
    for name, attribute in syntax.parameters(cfg):
        if all(used in parameters for used in _parameters_in({name: attribute})):
            parameters[name] = _value(attribute, parameters.get, Circuit())
        else:
            parameters.pop(name, None)
    return parameters


def _rule(
    name: str,
    attributes: Mapping[str, Attribute],
    parameters: Mapping[str, Rate],
    builder: NetworkBuilder,
) -> Literal:
    circuit = builder.circuit
    values: dict[str, Rate] = {}

    def look_up(symbol: str) -> Rate | None:
        if symbol[0] in "$@":
            return parameters[symbol] if symbol[0] == "$" else values[symbol[1:]]
        if symbol.lower() in _TRUTH_VALUES and not builder.knows(symbol):
            return None
        return rates.indicator(builder.at_least(symbol, 1))

    for key, attribute in attributes.items():
        values[key] = _value(attribute, look_up, circuit)
    rises = falls = FALSE
    if "logic" in values:
        falls = rates.is_positive(rates.apply("!", [values["logic"]], circuit), circuit)
        rises = -falls
    if "rate_up" in values:
        rises = rates.is_positive(values["rate_up"], circuit)
    if "rate_down" in values:
        falls = rates.is_positive(values["rate_down"], circuit)
    return circuit.if_else(builder.at_least(name, 1), -falls, rises)


def _value(attribute: Attribute, look_up: Callable[[str], Rate | None], circuit: Circuit) -> Rate:
    def apply(symbol: str, operands: list[Rate]) -> Rate:
        if operands:
            return rates.apply(symbol, operands, circuit)
        if _NUMBER.fullmatch(symbol):
            return rates.constant(float(symbol))
        if rate := look_up(symbol):
            return rate
        if symbol.lower() in _TRUTH_VALUES:
            return rates.constant(_TRUTH_VALUES[symbol.lower()])
        raise ClassifierError(f"expected a number or a $parameter, not {excerpt(symbol)}")

    with located(attribute.place):
        return evaluate(attribute.steps, apply)


def _text_at(location: str) -> str:
    data = read_location(location)
    with located(location):
        return decode(data)


def _read(file: Document) -> Network:
    location = companion(file.location, ".cfg")
    others = stray_companions(file.location, ".cfg")
    return read_bnd(file.text, partial(_text_at, location), location, others)


FORMAT = Format(lambda file: syntax.starts_with_node(file.text), _read)
