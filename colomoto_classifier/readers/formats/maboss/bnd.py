"""A MaBoSS network as rules: a node switches wherever the rate of that switch is positive.

>>> bnd = "node A { logic = !B; rate_up = @logic ? $up : 0; } node B {}"
>>> read_bnd(bnd, lambda: "$up = 1 / 2;", "model.cfg").inputs()
[1]
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.kinetics import Kinetics, RateCases, Rates
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Constants, Document, Format
from colomoto_classifier.readers.formats.maboss import rates, syntax
from colomoto_classifier.readers.formats.maboss.cfg import Settings, TextReader, find_settings
from colomoto_classifier.readers.formats.maboss.initial import with_initial_state
from colomoto_classifier.readers.formats.maboss.rates import Rate
from colomoto_classifier.readers.formats.maboss.syntax import Attribute, Node
from colomoto_classifier.readers.plumbing.undeclared import warn_of_slips

_ADVICE = "If they are in another .cfg, rename it, or load it with maboss.load(bnd, cfg) first"


class _Switches(NamedTuple):
    """The rates of a node, whether they are written or follow from its logic."""

    up: Rate
    down: Rate
    logic: Literal | None


def read_bnd(
    bnd: str,
    read_cfg: TextReader,
    cfg_name: str,
    other_cfgs: Mapping[str, TextReader] | None = None,
    constants: Constants | None = None,
) -> Network:
    """Read the text of a .bnd file with that of its .cfg.

    If `read_cfg` fails, and exactly one of `other_cfgs` has all parameters, that one is used.
    """
    find = partial(find_settings, read=read_cfg, name=cfg_name, others=other_cfgs or {})
    return read_with_settings(bnd, find, constants)


def read_with_settings(
    bnd: str, settings_for: Callable[[list[str]], Settings], constants: Constants | None
) -> Network:
    """Read the text of a .bnd file. `settings_for` gets the parameters that its rates use."""
    builder = NetworkBuilder()
    nodes = list(syntax.nodes(bnd))
    for node in nodes:
        with located(node.place):
            builder.declare(node.name)
    needs = [_needed(node, ("logic", "rate_up", "rate_down")) for node in nodes]
    wanted = list(dict.fromkeys(name for needed in needs for name in _parameters_in(needed)))
    settings = settings_for(wanted)
    missing = dict.fromkeys(name for name in wanted if name not in settings.parameters)
    cause = settings.why_missing.replace("{}", listing(list(missing)))

    unseen, known_rates, unknown_rates = [], {}, {}
    never_left: set[tuple[int, int]] = set()
    for position, (node, needed) in enumerate(zip(nodes, needs, strict=True)):
        if missing.keys() & _parameters_in(needed):
            needed = _needed(node, ("logic",))
            unseen.append(node.name)
            unknown_rates[position] = cause
        if missing and ("logic" not in needed or missing.keys() & _parameters_in(needed)):
            raise ClassifierError(
                f"the rule of {node.name} is not given by a logic alone, so the parameters are "
                f"needed ({cause}). {_ADVICE}"
            )
        switches = _switches(needed, settings.parameters, builder)
        rises, falls = (rates.is_positive(rate, builder.circuit) for rate in switches[:2])
        is_on = builder.at_least(node.name, 1)
        builder.set_rule(node.name, [builder.circuit.if_else(is_on, -falls, rises)])
        if node.name in settings.scheduled:
            unknown_rates[position] = "the .cfg has a schedule that sets its level at given times"
        elif not (switches.up.exact and switches.down.exact):
            unknown_rates[position] = f"a rate has more than {rates.MAX_CASES:,} cases"
        elif needed.keys() & {"rate_up", "rate_down"}:
            known_rates[position] = Rates(_cases(switches.up), _cases(switches.down))
        # With both rates at 0 and no logic but its own level, a node is an ordinary input.
        is_input = switches.logic in (None, is_on) and rises == falls == FALSE
        if not is_input and node.name not in settings.scheduled:
            never_left |= {
                (position, k) for k, leaves in enumerate((rises, falls)) if leaves == FALSE
            }
    if unseen:
        warn(
            f"the rates were not seen ({cause}), so these nodes follow their logic, even if a "
            f"rate of 0 or a mutation switches it off: {listing(unseen)}. {_ADVICE}"
        )
    network = builder.build()
    warn_of_slips(builder.undeclared, network)
    kinetics = Kinetics(known_rates, unknown_rates=unknown_rates)
    return _with_knock_outs(with_initial_state(network, kinetics, settings), never_left, constants)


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
    return [name for attribute in attributes.values() for name in attribute.parameters]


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
        values[key] = rates.value_of(attribute, look_up, builder.circuit)
    logic = rates.is_true(values["logic"]) if "logic" in values else None
    up, down = (FALSE, FALSE) if logic is None else (logic, -logic)
    return _Switches(
        values.get("rate_up", rates.indicator(up)),
        values.get("rate_down", rates.indicator(down)),
        logic,
    )


def _cases(rate: Rate) -> RateCases:
    return tuple((when, value) for value, when in rate.cases.items() if value != 0)


def _with_knock_outs(
    network: Network, never_left: set[tuple[int, int]], constants: Constants | None
) -> Network:
    """Fix, or warn of, the nodes that always start at a level which a rate of 0 keeps them at.

    `never_left` holds pairs of a position and such a level.
    """
    held = {}
    for positions, states in network.kinetics.initial if network.kinetics else ():
        for index, position in enumerate(positions):
            level, *other = {levels[index] for levels, _ in states}
            is_constant = network.targets[position] == (TRUE if level else FALSE,)
            if not other and not is_constant and (position, level) in never_left:
                held[network.components.names[position]] = level
    if constants == "fixed":
        return network.mutated(Mutant({name: (level, level) for name, level in held.items()}))
    if held and not constants:
        warn(
            "these nodes start at a level that a rate of 0 never lets them leave, which is how "
            "MaBoSS models write a knock-out or an over-expression: "
            f"{listing([f'{name} ({level})' for name, level in held.items()])}. Their rules alone "
            "also allow the other level, so states with it are observed too. Load with constants="
            '"fixed" (--constants fixed) to keep them at the initial level, or with constants='
            '"free" to confirm'
        )
    return network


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
    steps = (step for node in nodes for _, steps in node.attributes.values() for step in steps)
    used = {symbol for symbol, arity in steps if not arity and symbol.isidentifier()}
    used = {name for name in used if name.lower() not in rates.TRUTH_VALUES}
    return bool(used) and used <= {node.name for node in nodes}


def _read(file: Document) -> Network:
    location, spare = file.companions(".cfg")
    others = {other: partial(file.text_of, other) for other in spare}
    return read_bnd(file.text, partial(file.text_of, location), location, others, file.constants)


FORMAT = Format(_recognises, _read)
