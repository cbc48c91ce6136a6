"""The observed states B with their phenotypes: what every search starts from."""

from dataclasses import dataclass
from typing import NamedTuple

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.space import Space
from colomoto_classifier.states.phenotypes import Phenotypes


class Attractors(NamedTuple):
    """Some attractors, cut down to the observed states."""

    constraint: Literal
    number: int
    mixed: int
    """How many of them hold states of several phenotypes."""


@dataclass(frozen=True)
class Observed:
    space: Space
    constraints: tuple[Literal, ...]
    """A state is observed when all of these hold."""
    phenotypes: Phenotypes
    description: str
    """What the states are, such as 'steady states'."""
    advice_if_empty: str = ""
    attractors: int | None = None
    mixed_attractors: int | None = None
    warnings: tuple[str, ...] = ()

    @property
    def components(self) -> Components:
        return self.space.components
