"""All minimal trap spaces, if they are not too many."""

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report

if TYPE_CHECKING:
    from colomoto_classifier.states.listing.rows import Rows

MAX_ATTRACTORS = 100_000


def all_trap_spaces(network: Network, fixed: Mapping[Literal, int], advice: str) -> list[Cube]:
    """List the minimal trap spaces that have these bits fixed, or refuse when they are too many."""
    from colomoto_classifier.states.listing.rows import joined, to_cubes

    batches = list(trap_space_rows(network, fixed, advice))
    return to_cubes(network.components, joined(network.components, batches))


def trap_space_rows(
    network: Network, fixed: Mapping[Literal, int], advice: str
) -> Iterator["Rows"]:
    """Like `all_trap_spaces`, in batches as they are found."""
    from colomoto_classifier.states.listing.most_permissive import MostPermissive

    too_many = ClassifierError(f"the model has more than {MAX_ATTRACTORS:,} attractors: {advice}")
    inputs = [network.bits[position] for position in network.inputs()]
    only_inputs_fixed = {bit for bits in inputs for bit in bits} >= fixed.keys()
    # Each setting of the inputs has an attractor of its own.
    settings = math.prod(1 + len(set(bits) - fixed.keys()) for bits in inputs)
    if only_inputs_fixed and settings > MAX_ATTRACTORS:
        raise too_many
    engine, count = MostPermissive(network), 0
    report("listing attractors")
    for rows in engine.batches(engine.trap_spaces(fixed)):
        count += len(rows)
        if count > MAX_ATTRACTORS:
            raise too_many
        report("listing attractors", count)
        yield rows
