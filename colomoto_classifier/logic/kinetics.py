"""What a MaBoSS model says beyond its rules: how fast nodes switch, and how cells start.

Nodes are Boolean, and are given by their position in the network.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.storage import record

RateCases: TypeAlias = tuple[tuple[Literal, float], ...]
"""Conditions that exclude each other, each with its rate. Where none holds, the rate is 0."""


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

    def without(self, positions: Collection[int]) -> "Kinetics":
        """Return the kinetics in which these nodes follow their rules at rate 1."""
        return replace(
            self,
            rates={p: rates for p, rates in self.rates.items() if p not in positions},
            unknown_rates={p: why for p, why in self.unknown_rates.items() if p not in positions},
        )

    def invalid_rates(self) -> dict[int, float]:
        """Return the nodes that have a negative or non-finite rate, each with one such rate."""
        return {
            position: rate
            for position, (up, down) in self.rates.items()
            for _, rate in (*up, *down)
            if not 0 <= rate < math.inf
        }
