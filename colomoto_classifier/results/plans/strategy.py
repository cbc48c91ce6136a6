"""All that is known about a plan, as data for its views."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import listing
from colomoto_classifier.plans.tree import Leaf, Step, Tree
from colomoto_classifier.results.background import Background
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.storage import record


class Fork(NamedTuple):
    """The readings of one component after which the plan goes on in the same way."""

    readings: tuple[int | str, ...]
    node: int

    def __str__(self) -> str:
        return " or ".join(map(str, self.readings))


@record("strategy")
@dataclass(frozen=True)
class Strategy:
    """The data behind a `Plan`, as an `Answer` is behind `Classifiers`."""

    question: str
    decoder: Decoder
    route: Tree | tuple[int, ...]
    """A tree or, where that was too large to build, the positions to read in order."""
    cost: Fraction
    lower_bound: Fraction
    has_costs: bool
    """False if every component costs 1."""
    unpriced: tuple[int, ...] = ()
    """The positions in the route that were given no cost, while others were."""
    stopped_because: str | None = None

    @property
    def components(self) -> Components:
        return self.decoder.components

    @property
    def positions(self) -> tuple[int, ...]:
        return self.route.positions if isinstance(self.route, Tree) else tuple(sorted(self.route))

    def forks(self, step: Step) -> list[Fork]:
        readings: dict[int, list[int | str]] = {}
        for level, node in step.branches:
            readings.setdefault(node, []).append(self.components[step.position].value_of(level))
        return [Fork(tuple(values), node) for node, values in readings.items()]

    def name(self, node: Step | Leaf) -> str:
        """Return what to measure, or the phenotype, as people call it."""
        if isinstance(node, Step):
            return self.components.display_names[node.position]
        return str(self.decoder.observed.phenotypes.name(node.code))

    def headline(self) -> str:
        kind = "An optimal plan" if self.lower_bound == self.cost else "A plan"
        if not self.positions:
            return f"{kind} for {self.question}: no measurement"
        worst = "its dearest path has" if self.has_costs else "at most"
        return f"{kind} for {self.question}: {worst} {self._amount(self.cost)}"

    def partial_notice(self) -> str | None:
        if self.lower_bound == self.cost:
            return None
        return (
            f"NOT PROVED OPTIMAL: {self.stopped_because}. The plan is valid, but a cheaper one may "
            f"exist; none does with less than {self._amount(self.lower_bound)}."
        )

    def remarks(self) -> Iterator[str]:
        names = self.components.display_names
        if self.unpriced:
            unpriced = listing([names[position] for position in self.unpriced])
            yield f"No cost was given for {unpriced}: 1 is assumed."
        if not isinstance(self.route, Tree):
            yield (
                "The tree was not written out. Measure in this order until the phenotype is "
                f"decided: {', '.join(names[position] for position in self.route)}."
            )

    def on_attractors(self) -> list[str]:
        """Return remarks on attractors that were not observed, or that mix phenotypes."""
        return self._background.remarks(is_stuck=False)

    @cached_property
    def _background(self) -> Background:
        return Background(self.decoder.observed, self.decoder.limits)

    def _amount(self, cost: Fraction) -> str:
        if self.has_costs:
            return f"a cost of {as_number(cost)}"
        return "1 measurement" if cost == 1 else f"{cost} measurements"


def as_number(cost: Fraction) -> float:
    return int(cost) if cost.denominator == 1 else float(cost)
