"""AEON's `BooleanNetwork`. Every rule must be fully specified."""

from collections.abc import Sequence

from biodivine_aeon import BooleanNetwork, UpdateFunction

from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.plumbing.trees import fold
from colomoto_classifier.readers.plumbing.undeclared import not_specified, unknown_function


def read_aeon_network(network: BooleanNetwork) -> Network:
    builder = NetworkBuilder()
    names = network.variable_names()
    for name in names:
        builder.declare(name)
    unspecified = []
    for name in names:
        function = network.get_update_function(name)
        if function is not None:
            with located(f"rule of {name}"):
                builder.set_rule(name, [_function(function, network, builder)])
        elif network.predecessors(name):
            unspecified.append(name)
    if unspecified:
        raise not_specified(unspecified)
    return builder.build()


def _function(root: UpdateFunction, network: BooleanNetwork, builder: NetworkBuilder) -> Literal:
    circuit = builder.circuit

    def operands_of(node: UpdateFunction) -> Sequence[UpdateFunction]:
        if (binary := node.as_binary()) is not None:
            return binary[1:]
        negated = node.as_not()
        return () if negated is None else (negated,)

    def combine(node: UpdateFunction, operands: list[Literal]) -> Literal:
        if (variable := node.as_var()) is not None:
            return builder.at_least(network.get_variable_name(variable), 1)
        if (call := node.as_param()) is not None:
            raise unknown_function(network.get_explicit_parameter_name(call[0]))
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
