"""The patterns of some components together with their phenotypes, as one diagram."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from colomoto_classifier.algebra.brial import BooleSet

Bit: TypeAlias = tuple[int, int]
"""`(position, k)` for "the component is at least k", or `(PHENOTYPE, k)` for digit k of a code."""

PHENOTYPE = -1


class Relation(NamedTuple):
    points: BooleSet
    """A ZDD in which each point is the set of its variables that are 1."""
    variables: dict[Bit, int]

    def onto(self, positions: Collection[int]) -> "Relation":
        """Return the patterns of fewer components."""
        kept, others = {}, []
        for bit, variable in self.variables.items():
            if bit[0] in positions or bit[0] == PHENOTYPE:
                kept[bit] = variable
            else:
                others.append(variable)
        return Relation(forgetting(self.points, others), kept)

    def moved(self, places: Mapping[Bit, int], most_nodes: int) -> "Relation | None":
        """Reorder the ZDD by moving bits to unused variables; None if it exceeds `most_nodes`."""
        points = self.points
        may_outgrow = 1 << len(self.variables) > most_nodes
        for step, bit in enumerate(sorted(places, key=places.__getitem__, reverse=True)):
            if (old := self.variables[bit]) != places[bit]:
                points = points.subset1(old).change(places[bit]).union(points.subset0(old))
            if may_outgrow and step % 4 == 3 and points.n_nodes() > most_nodes:
                return None
        return Relation(points, {**self.variables, **places})

    def code_variables(self) -> list[int]:
        return [self.variables[bit] for bit in sorted(self.variables) if bit[0] == PHENOTYPE]

    def read_bits(self) -> list[Bit]:
        """Return the bits of the components, from the top of the diagram."""
        return sorted(
            (b for b in self.variables if b[0] != PHENOTYPE), key=self.variables.__getitem__
        )


def forgetting(points: BooleSet, variables: Iterable[int]) -> BooleSet:
    """Project the points, by quantifying these variables existentially."""
    for variable in variables:
        points = points.subset0(variable).union(points.subset1(variable))
    return points


def split(points: BooleSet, variables: Sequence[int]) -> dict[tuple[int, ...], BooleSet]:
    """Return the cofactor of the points for each assignment that these variables take."""
    parts = {tuple[int, ...](): points}
    for variable in variables:
        parts = {
            (*values, value): part
            for values, some in parts.items()
            for value, part in enumerate([some.subset0(variable), some.subset1(variable)])
            if not part.empty()
        }
    return parts
