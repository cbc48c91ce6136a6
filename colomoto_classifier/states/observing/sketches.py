"""Count the models of a partly specified network, without listing them."""

import math
from collections.abc import Iterator
from functools import partial, reduce

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.ensembles import Sketch
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observed import Observed

_MOST_NODES = 2_000_000
_ROUNDS_TO_FINISH = 200


def count_models(sketch: Sketch) -> Iterator[int]:
    """Rules that share no unknown function are chosen independently, so their counts multiply."""
    from biodivine_aeon import BddVariableSet

    from colomoto_classifier.logic.bdd import to_bdds

    circuit = sketch.circuit
    parts: list[tuple[set[Literal], list[Literal]]] = [
        (set(table), []) for table in sketch.unknowns.values()
    ]
    for condition in sketch.allowed:
        rows, conditions = set(circuit.support([condition])), [condition]
        for part in [part for part in parts if not rows.isdisjoint(part[0])]:
            parts.remove(part)
            rows, conditions = rows | part[0], conditions + part[1]
        parts.append((rows, conditions))

    def count(rows: set[Literal], conditions: list[Literal]) -> int:
        names = {row: f"x{row}" for row in sorted(rows)}
        variables = BddVariableSet(list(names.values()))
        (bdd,) = to_bdds(circuit, [circuit.all_of(conditions)], variables, names, _MOST_NODES)
        return bdd.cardinality()

    try:
        yield math.prod(count(*part) for part in parts)
    except InterruptedError:
        raise ClassifierError(
            "the models cannot be counted, as an unknown function has too many arguments; "
            "classify needs no count"
        ) from None


def count_observed_models(observed: Observed) -> Iterator[tuple[int, int]]:
    """Yield how many models have an observed state, and how many there are.

    All but the truth tables is quantified away, one variable at a time and the cheapest first.
    """
    from biodivine_aeon import Bdd, BddVariableSet

    from colomoto_classifier.logic.bdd import to_bdds, variables_in_order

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
    circuit, rows = plain.space.circuit, {r for t in request.sketch.unknowns.values() for r in t}
    order = variables_in_order(circuit, [*rows, *plain.constraints])
    names = {variable: f"x{variable}" for variable in order}
    variables, both = BddVariableSet(list(names.values())), partial(Bdd.l_and, limit=_MOST_NODES)
    others = {variables.find_variable(names[one]) for one in order if one not in rows}
    try:
        bdds = to_bdds(circuit, circuit.conjuncts(plain.constraints), variables, names, _MOST_NODES)
        parts = [(bdd, bdd.support_set()) for bdd in bdds]
        while costs := {
            variable: cost
            for variable in others
            if (cost := sum(bdd.node_count() for bdd, read in parts if variable in read))
        }:
            variable = min(costs, key=costs.__getitem__)
            assert variable
            joined = reduce(both, (bdd for bdd, read in parts if variable in read))
            rest = joined.r_exists(variable)
            parts = [
                *(part for part in parts if variable not in part[1]),
                (rest, rest.support_set()),
            ]
        some = reduce(both, (bdd for bdd, _ in parts), variables.mk_true())
    except InterruptedError:
        raise too_hard from None
    yield some.cardinality() >> len(others), total
