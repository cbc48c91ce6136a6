"""AEON's `BooleanNetwork`."""

from collections.abc import Sequence

from biodivine_aeon import BooleanNetwork, UpdateFunction

from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.plumbing.trees import fold
from colomoto_classifier.readers.plumbing.unknowns import Regulation, Unknowns

_SIGNS: dict[object, str] = {"+": ">", "-": "|", None: "?"}


def read_aeon_network(network: BooleanNetwork) -> Network:
    """Return a `Sketch` if a rule is missing or has an unknown function."""
    builder = NetworkBuilder()
    regulations: dict[str, list[Regulation]] = {name: [] for name in network.variable_names()}
    for one in network.regulations():
        source, target = map(network.get_variable_name, (one["source"], one["target"]))
        regulations[target].append(Regulation(source, _SIGNS[one["sign"]], bool(one["essential"])))
    for name in regulations:
        builder.declare(name)
    unknowns, open_rules = Unknowns(builder), {}
    for name in regulations:
        function = network.get_update_function(name)
        if function is not None:
            with located(f"rule of {name}"):
                builder.set_rule(name, [_function(function, network, builder, unknowns)])
            if function.support_parameters():
                open_rules[name] = str(function)
        elif regulations[name]:
            unknowns.leave_open(name, regulations[name])
    return unknowns.build(regulations, open_rules)


def _function(
    root: UpdateFunction, network: BooleanNetwork, builder: NetworkBuilder, unknowns: Unknowns
) -> Literal:
    circuit = builder.circuit

    def operands_of(node: UpdateFunction) -> Sequence[UpdateFunction]:
        if (binary := node.as_binary()) is not None:
            return binary[1:]
        if (call := node.as_param()) is not None:
            return call[1]
        negated = node.as_not()
        return () if negated is None else (negated,)

    def combine(node: UpdateFunction, operands: list[Literal]) -> Literal:
        if (variable := node.as_var()) is not None:
            return builder.at_least(network.get_variable_name(variable), 1)
        if (call := node.as_param()) is not None:
            return unknowns.call(network.get_explicit_parameter_name(call[0]), operands)
        if node.is_const():
            return TRUE if node.as_const() else FALSE
        if node.is_not():
            return -operands[0]
        left, right = operands
        if node.is_and():
            return circuit.all_of(operands)
        if node.is_or():
            return circuit.any_of(operands)
        if node.is_imp():
            return circuit.any_of([-left, right])
        return circuit.xor(left, right) if node.is_xor() else circuit.equal(left, right)

    return fold(root, operands_of, combine)
