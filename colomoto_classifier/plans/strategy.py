"""All that is known about a plan, as data for its views."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats.account import Account
from colomoto_classifier.caveats.headline import headline
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import listing
from colomoto_classifier.plans.tree import Leaf, Step, Tree
from colomoto_classifier.results.scoring import on_given_rows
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
    """In a plan stored before release 0.4.0: the positions for which a cost of 1 was assumed."""
    stopped_because: str | None = None
    errors: int = 0
    """On a table, in the units of `Samples.max_errors`."""
    has_fewest_errors: bool = True
    """Whether it is proved that no plan of this cost has fewer."""

    @property
    def is_optimal(self) -> bool:
        return self.lower_bound == self.cost and self.has_fewest_errors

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

    @cached_property
    def account(self) -> Account:
        return Account(self.decoder.observed, self.decoder.limits)

    def headline(self) -> str:
        return self._heading()[0]

    def partial_notice(self) -> str | None:
        if self.is_optimal:
            return None
        if self.lower_bound == self.cost:
            return (
                f"NOT PROVED OPTIMAL: {self.stopped_because}. No cheaper plan is within the "
                "budget, but one of the same cost may have fewer errors."
            )
        return (
            f"NOT PROVED OPTIMAL: {self.stopped_because}. The plan is valid, but a cheaper one may "
            f"exist; none does with less than {self._amount(self.lower_bound)}."
        )

    def remarks(self, *, with_warnings: bool = True) -> Iterator[str]:
        yield from self._heading()[1:]
        yield from self.caveats()
        yield from self.account.remarks(shown=self.positions, with_warnings=with_warnings)

    def caveats(self) -> Iterator[str]:
        """Yield the remarks that are about the plan itself, and not about what was observed."""
        names = self.components.display_names
        if self.decoder.has_budget():
            yield from self._on_errors()
        if self.unpriced:
            unpriced = listing([names[position] for position in self.unpriced])
            yield f"No cost was given for {unpriced}: 1 is assumed."
        if not isinstance(self.route, Tree):
            yield (
                "The tree was not written out. Measure in this order until the phenotype is "
                f"decided: {', '.join(names[position] for position in self.route)}."
            )

    def lost_phenotypes(self) -> str | None:
        """Under a budget, say which phenotypes no leaf predicts."""
        if not (self.decoder.has_budget() and isinstance(self.route, Tree)):
            return None
        predicted = {node.code for node in self.route.nodes if isinstance(node, Leaf)}
        names = self._samples.phenotypes.names
        if not (lost := [f"[{name}]" for code, name in names.items() if code not in predicted]):
            return None
        advice = "lower max_errors" + (
            "" if self._samples.weights else ", or use weights='balanced'"
        )
        return f"The plan never predicts {listing(lost)}: {advice}."

    @property
    def _samples(self) -> Samples:
        return self.decoder.observed.as_samples("plan")

    def _on_errors(self) -> Iterator[str]:
        yield f"It gets {self._samples.wrong_of_all(self.errors)}."
        if (self._samples.table.levels[:, list(self.positions)] == UNKNOWN).any():
            yield "A row that lacks a reading on its path counts as wrong."
        if loss := self.lost_phenotypes():
            yield loss
        yield on_given_rows(self._samples, "plan")

    def _heading(self) -> list[str]:
        kind = "An optimal plan" if self.is_optimal else "A plan"
        worst = (
            f"{'its dearest path has' if self.has_costs else 'at most'} {self._amount(self.cost)}"
        )
        template = f"{kind} for {{}}: {worst if self.positions else 'no measurement'}"
        return headline(template, self.question, self.decoder.observed)

    def _amount(self, cost: Fraction) -> str:
        if self.has_costs:
            return f"a cost of {as_number(cost)}"
        return "1 measurement" if cost == 1 else f"{cost} measurements"


def as_number(cost: Fraction) -> float:
    return int(cost) if cost.denominator == 1 else float(cost)
