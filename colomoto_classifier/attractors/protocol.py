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
        """A further condition on the choice, which is checked on each solution."""

    def choices(self) -> list[Literal]:
        """Return, for each mutant, 'the choice is one of its attractors'."""

    def inside(self) -> Literal:
        """Return 'the network's bits are a state of the chosen attractor'."""

    def states(self, identified: bool) -> list[Literal]:
        """Return, for each mutant, 'the bits are a state of one of its attractors'.

        It need not say which attractor is chosen; unless `identified`, `identity` means nothing.
        """

    def can(self, function: Literal) -> Literal:
        """Return 'some state of the chosen attractor satisfies this function of the bits'."""

    def identity(self) -> Identity:
        """Return the functions that tell the chosen attractor from all others."""


@runtime_checkable
class Countable(Attractors, Protocol):
    """Attractors that are held as a list or a BDD."""

    def count(self, condition: Literal) -> int:
        """Count the choices that satisfy a condition made by `can`."""
