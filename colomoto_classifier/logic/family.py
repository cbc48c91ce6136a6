"""A family of component sets, as plain data that can be pickled and walked without BRiAl."""

from array import array
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

Group: TypeAlias = dict[int, int]
"""Interchangeable components by position, in order: 1 reads like the first, -1 the opposite."""

NO_SET, EMPTY_SET = 0, 1


def grouped(splits: Iterable[tuple[Hashable, ...]]) -> list[Group]:
    """Group the positions that split the states alike. Each comes with its parts, level by level.

    A position with a single part is constant, and is left out.
    """
    groups: dict[tuple[Hashable, ...], Group] = {}
    for position, parts in enumerate(splits):
        if parts[::-1] in groups:
            groups[parts[::-1]][position] = -1
        elif len(parts) > 1:
            groups.setdefault(parts, {})[position] = 1
    return list(groups.values())


@dataclass(frozen=True)
class Diagram:
    """The nodes of a ZDD, children first. Nodes 0 and 1 are `NO_SET` and `EMPTY_SET`."""

    root: int = NO_SET
    variables: "array[int]" = field(default_factory=lambda: array("i"))
    without: "array[int]" = field(default_factory=lambda: array("i"))
    within: "array[int]" = field(default_factory=lambda: array("i"))

    def nodes(self) -> Iterator[tuple[int, int, int]]:
        """Yield, from node 2 on, the variable, and the children without and with it."""
        return zip(self.variables, self.without, self.within, strict=True)

    def node(self, number: int) -> tuple[int, int, int]:
        return self.variables[number - 2], self.without[number - 2], self.within[number - 2]


@dataclass(frozen=True)
class Family:
    """The sets made by taking, for each variable in a set of the diagram, one of its members."""

    diagram: Diagram = field(default_factory=Diagram)
    members: tuple[tuple[int, ...], ...] = ()
    """By variable, the positions of the components that can stand for it."""

    @cached_property
    def count(self) -> int:
        return self._counts_below()[self.diagram.root]

    @cached_property
    def count_by_size(self) -> dict[int, int]:
        # One long integer holds a node's counts, each size in a field of `width` bits.
        width = self.count.bit_length()
        packed = self._counts_below(shift=width)[self.diagram.root]
        sizes = range(packed.bit_length() // width + 1) if width else ()
        counts = {size: packed >> size * width & (1 << width) - 1 for size in sizes}
        return {size: count for size, count in counts.items() if count}

    @cached_property
    def count_by_component(self) -> dict[int, int]:
        """How many sets hold each position, for those that some set holds."""
        below = self._counts_below()
        above = [0] * len(below)
        above[self.diagram.root] = 1
        through = [0] * len(self.members)
        for number in range(len(below) - 1, EMPTY_SET, -1):
            variable, without, within = self.diagram.node(number)
            above[without] += above[number]
            above[within] += above[number] * len(self.members[variable])
            through[variable] += above[number] * below[within]
        return {
            position: count
            for members, count in zip(self.members, through, strict=True)
            for position in members
            if count
        }

    def _counts_below(self, shift: int = 0) -> list[int]:
        choices = list(map(len, self.members))
        counts = [0, 1]
        for variable, without, within in self.diagram.nodes():
            counts.append(counts[without] + (choices[variable] * counts[within] << shift))
        return counts
