"""What a `where` condition settles before any attractor is computed."""

from collections.abc import Iterable

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver


def implied_bits(network: Network, where: Literal, positions: Iterable[int]) -> dict[Literal, int]:
    """Return the bits of these components to which the condition leaves only one value."""
    solver = Solver()
    encoding = Encoding(solver, network.circuit)
    encoding.require([where, *network.admissible()])
    bits = [bit for position in positions for bit in network.bits[position]]
    return {
        bit: value
        for bit, literal in zip(bits, encoding.literals(bits), strict=True)
        for value, opposite in ((0, literal), (1, -literal))
        if not solver.solve([opposite])
    }


def driven_by_inputs(network: Network) -> set[int]:
    """Return the inputs, and the components that only inputs drive, without any feedback."""
    settled, regulators = set(network.inputs()), network.regulators()
    while new := {p for p, r in enumerate(regulators) if p not in settled and settled >= set(r)}:
        settled |= new
    return settled
