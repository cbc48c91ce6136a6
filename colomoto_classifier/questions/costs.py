"""The `costs` option. Costs are exact, so that 0.1 + 0.2 ties with 0.3."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import listing, option
from colomoto_classifier.questions.ensembles import on_all_models


def read_costs(
    components: Components, costs: Mapping[str, float], way_out: str, request: Request | None = None
) -> dict[int, Fraction]:
    """Return the costs by position. `way_out` is how the user rules a component out.

    A price list may name components that only some models of the request have.
    """
    if not hasattr(costs, "items"):
        raise ClassifierError(f"costs must be a dict such as {{'ATP': 2.5}}, not {costs!r}")
    exact = {name: read_cost(name, cost, way_out) for name, cost in costs.items()}
    names = on_all_models(request, exact) if request else exact
    return {components.position(name): exact[name] for name in names}


def read_default(default: object, way_out: str) -> Fraction:
    """Without a default, a missing cost is tried as 0: an answer that even then does without the
    component is the cheapest whatever it costs.
    """
    return Fraction(0) if default is None else read_cost("default", default, way_out)


def refuse_unpriced(components: Components, positions: Iterable[int]) -> None:
    if unpriced := [components.display_names[p] for p in dict.fromkeys(positions)]:
        raise ClassifierError(
            f"the answer depends on the cost of {listing(unpriced)}, which is missing: add it to "
            f"the costs, or pass {option('default')} as the cost of all others"
        )


def read_cost(name: object, cost: object, way_out: str) -> Fraction:
    if not isinstance(cost, Real | Decimal) or not 0 <= float(cost) < math.inf:
        raise ClassifierError(
            f"the cost of {name} must be a finite number, 0 or more, not {cost!r}; "
            f"to rule a component out, use {way_out}"
        )
    return Fraction(int(cost) if isinstance(cost, bool) else str(cost))
