"""All minimal trap spaces as a list, if they are not too many."""

import math
from collections.abc import Mapping

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.cubes import Cube

MAX_ATTRACTORS = 100_000


def all_trap_spaces(network: Network, fixed: Mapping[Literal, int], advice: str) -> list[Cube]:
    """List the minimal trap spaces that have these bits fixed, or refuse when they are too many."""
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    too_many = ClassifierError(f"the model has more than {MAX_ATTRACTORS:,} attractors: {advice}")
    inputs = [network.bits[position] for position in network.inputs()]
    only_inputs_fixed = {bit for bits in inputs for bit in bits} >= fixed.keys()
    # Each setting of the inputs has an attractor of its own.
    settings = math.prod(1 + len(set(bits) - fixed.keys()) for bits in inputs)
    if only_inputs_fixed and settings > MAX_ATTRACTORS:
        raise too_many
    engine = MostPermissive(network)
    count = engine.count_trap_spaces(MAX_ATTRACTORS + 1, fixed)
    if count > MAX_ATTRACTORS:
        raise too_many
    return engine.trap_spaces(count, fixed)
