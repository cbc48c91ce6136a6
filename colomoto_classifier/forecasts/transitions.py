"""The ways in which a cell can change, with their rates."""

from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network

# MaBoSS's mutants switch at a rate of 1e308, of which a sum would overflow.
_INSTANT = 1e200


class Transition(NamedTuple):
    """One bit flips at this rate wherever the condition holds."""

    rate: float
    bit: Literal
    condition: Literal


def transitions_of(network: Network) -> list[Transition]:
    """Return the transitions by rising rate. Without a rate of its own, a component has rate 1."""
    kinetics, circuit = network.kinetics or Kinetics(), network.circuit
    _check_rates(kinetics, network.components.display_names)
    rules, found = network.boolean_rules(), []
    for position, bits in enumerate(network.bits):
        if position not in kinetics.rates:
            found += [Transition(1.0, bit, circuit.xor(bit, rules[bit])) for bit in bits]
            continue
        (bit,), (up, down) = bits, kinetics.rates[position]
        by_rate: dict[float, list[Literal]] = {}
        for level, cases in ((-bit, up), (bit, down)):
            for condition, rate in cases:
                by_rate.setdefault(rate, []).append(circuit.all_of([level, condition]))
        found += [
            Transition(min(rate, _INSTANT), bit, circuit.any_of(conditions))
            for rate, conditions in by_rate.items()
        ]
    return sorted(one for one in found if one.rate and one.condition != FALSE)


def _check_rates(kinetics: Kinetics, names: tuple[str, ...]) -> None:
    for position, rate in kinetics.invalid_rates().items():
        raise ClassifierError(
            f"a rate of {names[position]} is {rate:g}: a forecast needs rates that are finite "
            "and not negative"
        )
