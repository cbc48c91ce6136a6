"""The ways in which a cell can change, with their rates."""

import math
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.kinetics import INSTANT, Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing


class Transition(NamedTuple):
    """One bit flips at this rate wherever the condition holds."""

    rate: float
    bit: Literal
    condition: Literal

    @property
    def is_valid(self) -> bool:
        return 0 <= self.rate < math.inf


def transitions_of(network: Network) -> list[Transition]:
    """Without a rate of its own, a component has rate 1."""
    kinetics, circuit = network.kinetics or Kinetics(), network.circuit
    _refuse_unknown_rates(kinetics, network.components.display_names)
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
        # A sum of instant rates must not overflow.
        found += [
            Transition(INSTANT if INSTANT < rate < math.inf else rate, bit, circuit.any_of(when))
            for rate, when in by_rate.items()
        ]
    return [one for one in found if one.rate and one.condition != FALSE]


def _refuse_unknown_rates(kinetics: Kinetics, names: tuple[str, ...]) -> None:
    for cause in kinetics.unknown_rates.values():
        lacking = [names[p] for p, why in kinetics.unknown_rates.items() if why == cause]
        raise ClassifierError(
            f"a forecast lacks the rates of {listing(lacking)} ({cause}). Mend that in the model's "
            "files or, to take all rates as equal, forecast on model.to_minibn()"
        )
