"""All that is known about a plan, as data for its views."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import Account, flattered
from colomoto_classifier.caveats.report import Report, heading
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.plans.tree import Leaf, Step, Tree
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

    @property
    def measured(self) -> tuple[int, ...]:
        return tuple(p for p in self.positions if p not in self.decoder.observed.known)

    def is_known(self, node: Step | Leaf) -> bool:
        return isinstance(node, Step) and node.position in self.decoder.observed.known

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

    @property
    def notice(self) -> Fact | None:
        least = None if self.lower_bound == self.cost else self._amount(self.lower_bound)
        return None if self.is_optimal else wording.plan_not_proved(self.stopped_because, least)

    def report(self) -> Report:
        headline, facts = self.heading()
        facts += [*self.own_facts(), *self.account.facts(self.positions)]
        return Report(headline, facts, self.account.warnings(), self.notice)

    def heading(self) -> tuple[str, list[Fact]]:
        kind = "An optimal plan" if self.is_optimal else "A plan"
        worst = (
            f"{'its dearest path has' if self.has_costs else 'at most'} {self._amount(self.cost)}"
        )
        template = f"{kind} for {{}}: {worst if self.measured else 'no measurement'}"
        return heading(template, self.question, self.decoder.observed)

    def own_facts(self) -> Iterator[Fact]:
        """Yield those that are about the plan itself, and not about what was observed."""
        names, samples = self.components.display_names, self.decoder.observed
        if isinstance(samples, Samples) and samples.max_errors:
            yield wording.rows_wrong(samples.wrong_of_all(self.errors))
            if (samples.table.levels[:, list(self.positions)] == UNKNOWN).any():
                yield wording.gaps_are_wrong()
            yield from filter(None, [self.lost_phenotypes(), flattered(samples, "plan")])
        if self.unpriced:
            yield wording.assumed_costs([names[position] for position in self.unpriced])
        if not isinstance(self.route, Tree):
            yield wording.measure_in_order([names[position] for position in self.route])

    def lost_phenotypes(self) -> Fact | None:
        """Under a budget, tell which phenotypes no leaf predicts."""
        if not (self.decoder.has_budget() and isinstance(self.route, Tree)):
            return None
        samples = self.decoder.observed.as_samples("plan")
        predicted = {node.code for node in self.route.nodes if isinstance(node, Leaf)}
        lost = [
            (name, 1) for code, name in samples.phenotypes.names.items() if code not in predicted
        ]
        return wording.lost_phenotypes(lost, may_weigh=not samples.weights) if lost else None

    def _amount(self, cost: Fraction) -> str:
        if self.has_costs:
            return f"a cost of {as_number(cost)}"
        return "1 measurement" if cost == 1 else f"{cost} measurements"


def as_number(cost: Fraction) -> float:
    return int(cost) if cost.denominator == 1 else float(cost)
