"""Steady states as a constraint."""

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network


def is_steady(network: Network) -> Literal:
    """Return 'every component is at its target'."""
    circuit = network.circuit
    return circuit.all_of(
        circuit.equal(bit, target)
        for bits, targets in zip(network.bits, network.targets, strict=True)
        for bit, target in zip(bits, targets, strict=True)
    )
