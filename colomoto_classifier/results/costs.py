"""The cheapest sets under measurement costs."""

import math
from collections.abc import Iterable, Iterator, Mapping

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import listing
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.states.options.costs import read_cost, read_costs

_HOW_TO_LEAVE_OUT = "avoiding()"


class _Assumed(int):
    """The type of a default cost, which tells it from an explicit `default=1`."""


ASSUMED_COST = _Assumed(1)


def by_cost(
    answer: Answer, costs: Mapping[str, float], default: float
) -> Iterator[tuple[tuple[int, ...], float]]:
    """Yield each set with its cost, cheapest first. Sums are exact: 0.1 + 0.2 ties with 0.3."""
    exact = dict.fromkeys(
        range(len(answer.components)), read_cost("default", default, _HOW_TO_LEAVE_OUT)
    )
    exact |= read_costs(answer.components, costs, _HOW_TO_LEAVE_OUT)
    scale = math.lcm(*(cost.denominator for cost in exact.values()))
    prices = {position: int(cost * scale) for position, cost in exact.items()}
    return (
        (positions, sum(prices[position] for position in positions) / scale)
        for positions in ranked(answer.family, prices)
    )


def warn_of_unpriced(
    components: Components, costs: Mapping[str, float], used: Iterable[int]
) -> None:
    priced = {components.position(name) for name, _ in costs.items()}
    if unpriced := [components.display_names[p] for p in dict.fromkeys(used) if p not in priced]:
        warn(
            f"no cost was given for {listing(unpriced)}, so 1 was assumed: "
            "give a cost for each, or pass default"
        )
