"""Steady states as a constraint."""

from collections.abc import Sequence

from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.kinds.attractors import Identity
from colomoto_classifier.states.kinds.feedback import deciding_bits
from colomoto_classifier.states.kinds.kind import Kind, Listing
from colomoto_classifier.states.listing import tasks


class SteadyStates:
    """A steady state is its own attractor, so the network's bits choose it."""

    lazy = None

    def __init__(self, network: Network, mutated: Sequence[Network]) -> None:
        self._network, self._mutated = network, mutated

    def choices(self) -> list[Literal]:
        return list(map(is_steady, self._mutated))

    def inside(self) -> Literal:
        return TRUE

    def states(self, identified: bool) -> list[Literal]:
        return self.choices()

    def can(self, function: Literal) -> Literal:
        return function

    def identity(self) -> Identity:
        return Identity(tuple(deciding_bits(self._network, self._mutated)))


def is_steady(network: Network) -> Literal:
    """Return 'every component is at its target'."""
    circuit = network.circuit
    return circuit.all_of(
        circuit.equal(bit, target)
        for bits, targets in zip(network.bits, network.targets, strict=True)
        for bit, target in zip(bits, targets, strict=True)
    )


LISTING = Listing(
    "steady states", tasks.MAX_STEADY_STATES, tasks.list_steady_states, tasks.count_steady_states
)
KIND = Kind(
    "steady_states",
    "steady states",
    lambda request: SteadyStates(request.network, request.mutated()),
    listing=LISTING,
    is_steady=True,
    advice_if_empty="; use on='attractors' to observe the cyclic attractors",
)
