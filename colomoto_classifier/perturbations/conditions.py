"""The conditions of a screen."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.attractors.reach import implied_bits
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_CONDITIONS
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.space import Space
from colomoto_classifier.messages import located
from colomoto_classifier.questions.conditions import (
    RangeScope,
    describe_condition,
    read_condition,
    shown_condition,
)
from colomoto_classifier.questions.ensembles import on_shared_components
from colomoto_classifier.questions.starts import refuse_hidden_states
from colomoto_classifier.readers.given.states import as_frame


def read_conditions(request: Request, inputs: Sequence[str], conditions: Any) -> list[Any]:
    """Return what `where` takes, for each row. A list of inputs stands for all their settings."""
    if (frame := None if isinstance(conditions, str) else as_frame(conditions)) is not None:
        conditions = frame.to_dict("records")
    conditions = list(one_or_many(conditions, Mapping))
    if not conditions:
        raise ClassifierError("conditions is empty; a model without inputs has no settings to try")
    components = request.network.components
    found = [components.find(one) for one in conditions]
    varied = [components[p] for p in dict.fromkeys(found) if p is not None]
    if None in found or any(component.name not in inputs for component in varied):
        _refuse_many(len(conditions))
        return list(conditions)
    _refuse_many(math.prod(component.max_level + 1 for component in varied))
    settings = product(*(range(component.max_level + 1) for component in varied))
    return [{c.name: level for c, level in zip(varied, one, strict=True)} for one in settings]


def with_condition(request: Request, condition: object) -> Request:
    """Observe only the states that also satisfy the condition."""
    network, tests = request.network, dict(request.range_tests)
    scope: Space = network
    if request.ranges:
        scope = RangeScope(
            network.circuit,
            network.components,
            network.bits,
            request.ranges,
            False,
            tests,
            saved_states=network.saved_states,
        )
    with located(f"the condition [{describe_condition(condition)}]"):
        holds = read_condition(scope, condition)
        if request.models:
            on_shared_components(replace(request, where=holds, range_tests=tests), request.models)
    refuse_hidden_states(network, condition)
    starts = request.own_starts or [request.start]
    both, before = network.circuit.all_of, request.before_ignoring
    return replace(
        request,
        where=both([request.where, holds]),
        before_ignoring=before and both([before, holds]),
        range_tests=tests,
        description=f"{request.description} under [{shown_condition(network, condition)}]",
    ).with_starts([_with_open_inputs(request, one, holds) for one in starts])


def _with_open_inputs(request: Request, start: Literal, condition: Literal) -> Literal:
    """A condition sets its inputs, so it overrides a start that holds them at one level."""
    network = request.network
    inputs = set(request.inputs()).intersection(network.read_by([condition]))
    implied = implied_bits(network, start, inputs) if start != TRUE else {}
    held = (network.bits[p] for p in inputs if implied.keys() >= set(network.bits[p]))
    values = {bit: TRUE if implied[bit] else FALSE for bits in held for bit in bits}
    return network.circuit.substitute([start], values)[0]


def stimuli(condition: object) -> int:
    """Return how many components a condition sets above 0; none for an expression."""
    levels = condition.values() if isinstance(condition, Mapping) else ()
    return sum(str(level) not in ("0", "*") for level in levels)


def _refuse_many(count: int) -> None:
    if count > MOST_CONDITIONS:
        raise ClassifierError(
            f"{count:,} conditions are too many for one screen (over {MOST_CONDITIONS:,}): "
            "vary only the inputs that you can set, and fix the others with where"
        )
