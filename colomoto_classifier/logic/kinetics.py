"""What a MaBoSS model says beyond its rules: how fast nodes switch, and how cells start.

Nodes are Boolean, and are given by their position in the network.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.storage import record

RateCases: TypeAlias = tuple[tuple[Literal, float], ...]
"""Conditions that exclude each other, each with its rate. Where none holds, the rate is 0."""

INSTANT = 1e200
"""A rate from here up means 'at once'. MaBoSS's mutants switch at up to 1e308."""


@record("rates")
class Rates(NamedTuple):
    """The rate at which a node rises while it is off, and at which it falls while it is on."""

    up: RateCases
    down: RateCases


@record("initial group")
class InitialGroup(NamedTuple):
    """Nodes whose initial levels are drawn together, independently of all other nodes."""

    positions: tuple[int, ...]
    states: tuple[tuple[tuple[int, ...], float], ...]
    """Distinct levels of those nodes, each with its probability. These are positive, with sum 1."""


@record("kinetics")
@dataclass(frozen=True)
class Kinetics:
    """The rates and the initial distribution of a MaBoSS model."""

    rates: Mapping[int, Rates] = field(default_factory=dict)
    """A node that is not listed follows its rule at rate 1."""
    initial: tuple[InitialGroup, ...] = ()
    """A node is in at most one group. One that is in none starts on in half of the cells."""
    unknown_rates: Mapping[int, str] = field(default_factory=dict)
    """For the nodes whose rates the model sets but that could not be computed: why not."""
    unknown_initial: str | None = None
    """Why the initial state could not be read, if the model sets one and it could not."""
    held: Mapping[str, int] = field(default_factory=dict)
    """The nodes that were taken for mutated, as a rate of 0 keeps them at this initial level."""
    schedule: tuple[tuple[float, int, float], ...] = ()
    """By rising time: a time, a node, and the probability that it is then set on, and else off."""
    time_tick: float | None = None
    """In discrete time, how long each transition takes. The rates then only choose among them."""
    files: tuple[str, ...] = ()
    """The .cfg files that were read."""

    @property
    def has_unit(self) -> bool:
        """Whether some rate is neither 0 nor 1, so that time has a unit."""
        return any(rate not in (0, 1) for up, down in self.rates.values() for _, rate in up + down)

    def _without_rates(self, position: int) -> "Kinetics":
        """Return the kinetics in which this node follows its rule at rate 1."""
        return replace(
            self,
            rates={p: rates for p, rates in self.rates.items() if p != position},
            unknown_rates={p: why for p, why in self.unknown_rates.items() if p != position},
        )

    def with_fixed(self, position: int) -> "Kinetics":
        """Return the kinetics in which a mutation holds this node, whatever the schedule says."""
        schedule = tuple(event for event in self.schedule if event[1] != position)
        return replace(self._without_rates(position), schedule=schedule)

    def with_rule(self, position: int, rule: Literal) -> "Kinetics":
        """Return the kinetics in which a node follows a new rule, as fast as it did the old one."""
        if position not in self.rates:
            return self
        match [list({rate for _, rate in cases}) for cases in self.rates[position]]:
            case [[up], [down]]:
                own = Rates(((rule, up),), ((-rule, down),))
                return replace(self, rates={**self.rates, position: own})
        if not self.has_unit:
            return self._without_rates(position)
        why = "it has no single rate up and down that its mutated rule could keep"
        return replace(self, unknown_rates={**self.unknown_rates, position: why})
