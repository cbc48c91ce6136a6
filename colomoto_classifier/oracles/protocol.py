"""What a search may ask about the observed states, whatever form they have."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeAlias, runtime_checkable

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.family import Group
from colomoto_classifier.logic.rule import Rule

Difference: TypeAlias = tuple[int, ...]
"""The markers on which two states of different phenotypes differ."""

Patterns: TypeAlias = tuple[tuple[Levels, Code], ...]
"""The readings that occur on some components, in rising order, each with its phenotype."""


class Example(NamedTuple):
    """One observed state. A row of a table has a name, and may have unknown levels."""

    levels: Levels
    code: Code
    name: str = ""


Pair: TypeAlias = tuple[Example, Example]


class Differences(Protocol):
    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        """Return a small difference without these markers; they must meet all earlier ones."""


class Pairs(Differences, Protocol):
    """The pairs of states with different phenotypes. A marker is an index into a list."""

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        """Return a pair that these markers confuse. Ask before any difference is taken."""

    def difference_within(self, size: int) -> Difference | None:
        """Return a difference of at most this size. Ask first, and only if they can be listed."""

    def differences(self) -> Iterator[Difference] | None:
        """Return differences that include every minimal one, or None if that is out of reach."""


@runtime_checkable
class CountedPairs(Pairs, Protocol):
    """Pairs under a budget of errors, where many sets are tested at once by counting."""

    def enough_with_each(self, markers: Sequence[int], others: int) -> int:
        """Return those of the others, a bit mask, that each make the markers enough."""

    def enough_among(self, sets: Sequence[int]) -> list[bool]:
        """Tell for each set, given as the bits of a number, whether it is enough."""


class Oracle(Protocol):
    def groups(self) -> list[Group]:
        """Return the components that are not constant, grouped by how they split the states."""

    def pairs(self, positions: Sequence[int]) -> Pairs:
        """Return the pairs, with these components as markers."""

    def variation(self, position: int) -> Pair | None:
        """Return two states of one phenotype on which the component differs."""

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        """Yield, for each two phenotypes, states that differ on `tolerate` of these at most."""

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        """Return what a classifier reads on the states, or None past `limit` patterns."""

    def rules(self, positions: Sequence[int]) -> dict[Code, Rule] | None:
        """Return a classifier's rules without listing its patterns, if that can be done."""

    def phenotypes_showing(self, readings: Mapping[int, LevelSet]) -> list[Code]:
        """Return up to two phenotypes that have a state with these readings."""
