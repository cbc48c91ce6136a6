"""The states of the minimal trap spaces, which are the most permissive attractors."""

from collections.abc import Sequence

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.kinds.conditions import implied_bits, never_oscillating
from colomoto_classifier.states.kinds.hypercubes import cube_states
from colomoto_classifier.states.listing.trap_spaces import all_trap_spaces
from colomoto_classifier.states.observed import Attractors


def trap_space_states(network: Network, where: Literal, code: Sequence[Literal]) -> Attractors:
    # mpbn's constraints would also drop the attractors in which a component oscillates through
    # the wanted level, so only those on components that cannot oscillate are passed down.
    fixed = implied_bits(network, where, never_oscillating(network))
    advice = "fix some inputs with `where` or `mutations`, or use on='asynchronous'"
    return cube_states(network, all_trap_spaces(network, fixed, advice), where, code)
