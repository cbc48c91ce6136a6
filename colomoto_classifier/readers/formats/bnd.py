"""A MaBoSS network as rules: a node switches wherever the rate of that switch is positive.

>>> from colomoto_classifier.readers.maboss.cfg import read_cfg
>>> bnd = "node A { logic = !B; rate_up = @logic ? $up : 0; } node B {}"
>>> read_bnd(bnd, lambda *_: read_cfg({"model.cfg": "$up = 1 / 2;"})).inputs()
[1]
"""

import math
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MAX_RATE_CASES
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.kinetics import INSTANT, Kinetics, RateCases, Rates
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import either, excerpt, listing, located, option
from colomoto_classifier.readers.formats.format import Constants, Document, Format
from colomoto_classifier.readers.maboss import rates, syntax
from colomoto_classifier.readers.maboss.cfg import Settings, configured
from colomoto_classifier.readers.maboss.rates import Rate
from colomoto_classifier.readers.maboss.syntax import Attribute, BndNode
from colomoto_classifier.readers.rules import warn_of_slips

_NO_CFG = "no .cfg gives the parameters"


class _Switches(NamedTuple):
    """The rates of a node, whether they are written or follow from its logic."""

    up: Rate
    down: Rate
    logic: Literal | None


def read_bnd(
    bnd: str,
    settings_for: Callable[[Set[str], list[str]], Settings],
    constants: Constants | None = None,
) -> Network:
    """Read the text of a .bnd file. `settings_for` gets its nodes and the parameters it uses."""
    builder, nodes = NetworkBuilder(), list(syntax.nodes(bnd))
    for node in nodes:
        with located(node.place):
            builder.declare(node.name)
    needs = [_needed(node, ("logic", "rate_up", "rate_down")) for node in nodes]
    wanted = list(dict.fromkeys(name for needed in needs for name in _parameters_in(needed)))
    settings = settings_for({node.name for node in nodes} | _names_used(nodes), wanted)
    # Without a .cfg, any positive value tells whether a parameter is only the size of a rate.
    parameters = settings.parameters if settings.files else dict.fromkeys(wanted, rates.constant(1))

    unseen, known_rates, unknown_rates = [], {}, {}
    never_left: set[tuple[int, int]] = set()
    for position, (node, needed) in enumerate(zip(nodes, needs, strict=True)):
        up, down, logic = _switches(needed, parameters, builder)
        rises, falls = (rates.is_positive(rate, builder.circuit) for rate in (up, down))
        is_on = builder.at_least(node.name, 1)
        builder.set_rule(node.name, [builder.circuit.if_else(is_on, -falls, rises)])
        if _parameters_in(needed) and not settings.files:
            _refuse_unless_logic_decides(node, logic, rises, falls)
            unseen.append(node.name)
            unknown_rates[position] = _NO_CFG
        elif not (up.exact and down.exact):
            unknown_rates[position] = f"a rate has more than {MAX_RATE_CASES:,} cases"
        elif needed.keys() & {"rate_up", "rate_down"}:
            known_rates[position] = Rates(_cases(up), _cases(down))
        # With both rates at 0 and no logic but its own level, a node is an ordinary input.
        is_input = logic in (None, is_on) and rises == falls == FALSE
        if not is_input and node.name not in settings.schedules:
            never_left |= {
                (position, k) for k, leaves in enumerate((rises, falls)) if leaves == FALSE
            }
    if unseen:
        warn(
            f"the rates were not seen, as {_NO_CFG}, so these nodes follow their logic, as in the "
            f"wild type: {listing(unseen)}. {_give_cfg()}"
        )
    network = builder.build()
    warn_of_slips(builder.undeclared, network)
    network = configured(network, Kinetics(known_rates, unknown_rates=unknown_rates), settings)
    return _with_knock_outs(network.fixed_at(_instant_levels(network)), never_left, constants)


def _give_cfg() -> str:
    in_python = "config=, or give pyMaBoSS's simulation in place of its network"
    return f"Name the .cfg with {either(in_python, '--config')}"


def _names_used(nodes: Sequence[BndNode]) -> set[str]:
    used = {token for node in nodes for _, tokens in node.attributes.values() for token in tokens}
    return {name for name in used if name.isidentifier() and name.lower() not in rates.TRUTH_VALUES}


def _refuse_unless_logic_decides(
    node: BndNode, logic: Literal | None, rises: Literal, falls: Literal
) -> None:
    """Without their values, parameters may only say how fast a node follows its logic."""
    for name, condition in (("logic", None), ("rate_up", rises), ("rate_down", -falls)):
        if (used := _parameters_in(_needed(node, [name]))) and (not logic or condition != logic):
            raise ClassifierError(
                f"the rule of {node.name} depends on {listing(list(dict.fromkeys(used)))}, and "
                f"{_NO_CFG}. {_give_cfg()}"
            )


def _needed(node: BndNode, roots: Sequence[str]) -> dict[str, Attribute]:
    """Return the node's attributes that the roots depend on, each after those that it uses."""
    pending = [name for name in roots if name in node.attributes]
    uses: dict[str, list[str]] = {}
    for name in pending:
        if name not in uses:
            place = node.attributes[name].place
            uses[name] = [alias[1:] for alias in node.attributes[name].symbols("@")]
            if unknown := [alias for alias in uses[name] if alias not in node.attributes]:
                raise ClassifierError(f"{place}: the node has no {excerpt(unknown[0])} for the @")
            pending += uses[name]
    try:
        return {name: node.attributes[name] for name in TopologicalSorter(uses).static_order()}
    except CycleError as error:
        place = node.attributes[error.args[1][0]].place
        raise ClassifierError(f"{place}: it is defined by itself") from None


def _parameters_in(attributes: Mapping[str, Attribute]) -> list[str]:
    return [name for attribute in attributes.values() for name in attribute.symbols("$")]


def _switches(
    attributes: Mapping[str, Attribute], parameters: Mapping[str, Rate], builder: NetworkBuilder
) -> _Switches:
    values: dict[str, Rate] = {}

    def look_up(symbol: str) -> Rate | None:
        if symbol[0] in "$@":
            return parameters[symbol] if symbol[0] == "$" else values[symbol[1:]]
        if symbol.lower() in rates.TRUTH_VALUES and not builder.knows(symbol):
            return None
        return rates.indicator(builder.at_least(symbol, 1))

    for key, attribute in attributes.items():
        with located(attribute.place):
            values[key] = rates.value_of(attribute.tokens, look_up, builder.circuit)
    logic = rates.is_true(values["logic"]) if "logic" in values else None
    up, down = (FALSE, FALSE) if logic is None else (logic, -logic)
    return _Switches(
        values.get("rate_up", rates.indicator(up)),
        values.get("rate_down", rates.indicator(down)),
        logic,
    )


def _cases(rate: Rate) -> RateCases:
    return tuple((when, value) for value, when in rate.cases.items() if value != 0)


def _instant_levels(network: Network) -> dict[str, int]:
    """Return the nodes that MaBoSS's `mutate` fixes: they go to one level at once, and stay."""
    levels = {}
    for position, (up, down) in network.kinetics.rates.items() if network.kinetics else ():
        match up + down:
            case [(when, rate)] if when == TRUE and INSTANT <= rate < math.inf:
                levels[network.components.names[position]] = len(up)
    return levels


def _with_knock_outs(
    network: Network, never_left: set[tuple[int, int]], constants: Constants | None
) -> Network:
    """Fix the nodes that always start at a level which a rate of 0 keeps them at.

    `never_left` holds pairs of a position and such a level.
    """
    assert network.kinetics
    held = {}
    for positions, states in network.kinetics.initial if constants != "free" else ():
        for index, position in enumerate(positions):
            level, *other = {levels[index] for levels, _ in states}
            is_constant = network.targets[position] == (TRUE if level else FALSE,)
            if not other and not is_constant and (position, level) in never_left:
                held[network.components.names[position]] = level
    if held and not constants:
        warn(
            "read as knock-outs or over-expressions, as a rate of 0 never lets them leave their "
            f"initial level: {listing([f'{name} ({level})' for name, level in held.items()])}. "
            f"With {option('constants', 'free')} the other level is observed too; "
            f"{option('constants', 'fixed')} confirms the mutation"
        )
        network = replace(network, kinetics=replace(network.kinetics, held=held))
    return network.fixed_at(held)


def _recognises(file: Document) -> bool:
    if syntax.starts_with_node(file.text):
        return True
    if not syntax.starts_with_short_form(file.text) or "<-" in file.first_line:
        return False
    if file.suffix == ".bnd":
        return True
    # Other texts start with `name: value` too. MaBoSS itself wants a node for every name.
    try:
        nodes = list(syntax.nodes(file.text))
    except ClassifierError:
        return False
    used = _names_used(nodes)
    return bool(used) and used <= {node.name for node in nodes}


def _read(file: Document) -> Network:
    settings_for = partial(file.loading.configs.settings_for, file.location)
    return read_bnd(file.text, settings_for, file.loading.constants)


FORMAT = Format(_recognises, _read)
