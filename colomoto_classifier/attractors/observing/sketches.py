"""Count the models of a partly specified network, without listing them."""

import math
from collections.abc import Iterable, Iterator

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.ensembles import Sketch

_MOST_NODES = 2_000_000
_ROUNDS_TO_FINISH = 200


def count_models(sketch: Sketch) -> Iterator[int]:
    """Rules that share no unknown function are chosen independently, so their counts multiply."""
    from colomoto_classifier.logic.bdd import NamedBits

    circuit = sketch.circuit

    def count(rows: set[Literal], conditions: list[Literal]) -> int:
        bits = NamedBits(circuit, sorted(rows), most_nodes=_MOST_NODES)
        return bits.bdd(circuit.all_of(conditions)).cardinality()

    try:
        yield math.prod(count(*part) for part in _by_shared_rows(sketch, circuit, sketch.allowed))
    except InterruptedError:
        raise ClassifierError(
            "the models cannot be counted, as an unknown function has too many arguments; "
            "classify needs no count"
        ) from None


def count_observed_models(observed: Observed) -> Iterator[tuple[int, int]]:
    """Yield how many models have an observed state, and how many there are."""
    from colomoto_classifier.logic.bdd import NamedBits, eliminated, variables_in_order

    request = observed.request
    assert request
    assert request.sketch
    (total,) = count_models(request.sketch)
    if not (request.has_where or kind_of(request.on).is_steady):
        yield total, total
        return
    too_hard = ClassifierError("the models with an observed state cannot be counted")
    if not (plain := observed.finished(_ROUNDS_TO_FINISH)):
        raise too_hard
    # A kind may have replaced a row that can have only one value by that value.
    circuit, constraints = plain.space.circuit, [*plain.constraints, *request.sketch.allowed]
    rows = {row: None for table in request.sketch.unknowns.values() for row in table}
    others = [one for one in variables_in_order(circuit, constraints) if one not in rows]
    bits = NamedBits(circuit, [*others, *rows], most_nodes=_MOST_NODES)
    # What the regulations allow must be in a part from the start, as that keeps it small.
    conditions = _by_shared_rows(request.sketch, circuit, circuit.conjuncts(constraints))
    roots = [circuit.all_of(some) for _, some in conditions]
    try:
        some = eliminated(bits.bdds(roots), list(map(bits.variable, others)), _MOST_NODES)
    except InterruptedError:
        raise too_hard from None
    yield some.cardinality() >> len(others), total


def _by_shared_rows(
    sketch: Sketch, circuit: Circuit, conditions: Iterable[Literal]
) -> list[tuple[set[Literal], list[Literal]]]:
    """Group the conditions that read the same truth tables, each group with all of their rows."""
    parts = [(set(table), list[Literal]()) for table in sketch.unknowns.values()]
    for condition in conditions:
        read, rows, joined = circuit.support([condition]), set[Literal](), [condition]
        for part in [part for part in parts if not part[0].isdisjoint(read)]:
            parts.remove(part)
            rows, joined = rows | part[0], joined + part[1]
        parts.append((rows, joined))
    return parts
