"""What every kind of observed states provides."""

from typing import NamedTuple, Protocol, runtime_checkable

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.solver import LazyConstraint


class Identity(NamedTuple):
    """Functions that, taken together, differ between any two attractors."""

    base: tuple[Literal, ...]
    oscillation: tuple[Literal, ...] = ()
    """Those that are all false on a steady state."""


class Attractors(Protocol):
    """Some attractors as a constraint. Variables of the kind's own choose one of them."""

    @property
    def lazy(self) -> LazyConstraint | None:
        """What the choice must satisfy besides."""

    def choices(self) -> list[Literal]:
        """Return, for each mutant, 'the choice is one of its attractors'."""

    def inside(self) -> Literal:
        """Return 'the network's bits are a state of the chosen attractor'."""

    def states(self, identified: bool) -> list[Literal]:
        """Return, for each mutant, 'the bits are a state of one of its attractors'.

        It may leave the choice open, and if not `identified` the identity too.
        """

    def can(self, function: Literal) -> Literal:
        """Return 'some state of the chosen attractor satisfies this function of the bits'."""

    def identity(self) -> Identity: ...


@runtime_checkable
class Countable(Protocol):
    """Attractors that are at hand, as a list or a BDD."""

    def count(self, condition: Literal) -> int:
        """Count the choices that satisfy a condition made by `can`."""
