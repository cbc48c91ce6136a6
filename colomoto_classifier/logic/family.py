"""A family of component sets, as plain data that can be pickled and walked without BRiAl."""

from array import array
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import TypeAlias

from colomoto_classifier.storage import record

Group: TypeAlias = dict[int, int]
"""Equivalent components by position, in order: 1 if equal to the first, -1 if its opposite."""

NO_SET, EMPTY_SET = 0, 1


def grouped(splits: Iterable[tuple[Hashable, ...]]) -> list[Group]:
    """Group the components that partition the states in the same way.

    `splits` has, for each position, the states at each of its levels. A component with a single
    level is constant, and is left out.
    """
    groups: dict[tuple[Hashable, ...], Group] = {}
    for position, parts in enumerate(splits):
        if parts[::-1] in groups:
            groups[parts[::-1]][position] = -1
        elif len(parts) > 1:
            groups.setdefault(parts, {})[position] = 1
    return list(groups.values())


@record("diagram")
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

    def add(self, variable: int, without: int, within: int) -> int:
        """Append a node, unless no set has its variable. Return the number that stands for it."""
        if within == NO_SET:
            return without
        self.variables.append(variable)
        self.without.append(without)
        self.within.append(within)
        return len(self.variables) + EMPTY_SET


@record("family")
@dataclass(frozen=True)
class Family:
    """A ZDD whose variables are groups of equivalent components: a set takes any one of each."""

    diagram: Diagram = field(default_factory=Diagram)
    members: tuple[tuple[int, ...], ...] = ()
    """By variable, the positions of the components in its group."""

    @classmethod
    def of_sets(cls, sets: Iterable[Sequence[int]], members: Iterable[tuple[int, ...]]) -> "Family":
        """Return the family of these sets of rising variables. None may lie inside another."""
        diagram = Diagram()
        add = cache(diagram.add)
        # `rests[k]` has what follows the first k variables of `path`, in the sets met so far.
        path, rests = list[int](), [NO_SET]

        def shorten_to(prefix: Sequence[int]) -> None:
            while path != list(prefix[: len(path)]):
                within = rests.pop()
                rests[-1] = add(path.pop(), rests[-1], within)

        for variables in sorted(sets, key=tuple, reverse=True):
            shorten_to(variables)
            rests += [NO_SET] * (len(variables) - len(path))
            path[:], rests[-1] = variables, EMPTY_SET
        shorten_to(())
        return cls(replace(diagram, root=rests[0]), tuple(members))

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

    @cached_property
    def smallest_by_component(self) -> dict[int, tuple[int, int]]:
        """For each position that some set holds: the least size of those, and how many have it."""
        none = len(self.members) + 1, 0
        below = [none, (0, 1)]
        for variable, without, within in self.diagram.nodes():
            size, count = below[within]
            below.append(_least(below[without], size + 1, count * len(self.members[variable])))
        above, through = [none] * len(below), [none] * len(self.members)
        above[self.diagram.root] = 0, 1
        for number in range(len(below) - 1, EMPTY_SET, -1):
            variable, without, within = self.diagram.node(number)
            (size, count), (rest, ways) = above[number], below[within]
            above[without] = _least(above[without], size, count)
            above[within] = _least(above[within], size + 1, count * len(self.members[variable]))
            through[variable] = _least(through[variable], size + 1 + rest, count * ways)
        return {
            position: smallest
            for members, smallest in zip(self.members, through, strict=True)
            for position in members
            if smallest[1]
        }

    def of_size(self, size: int) -> "Family":
        """Return the sets that have this many members."""
        # For each node, as bit masks: the sizes of its sets, and the sizes that its parents need.
        offered = [0, 1]
        for _, without, within in self.diagram.nodes():
            offered.append(offered[without] | offered[within] << 1)
        needed = [0] * len(offered)
        needed[self.diagram.root] = 1 << size
        for number in range(len(needed) - 1, EMPTY_SET, -1):
            if sizes := needed[number] & offered[number]:
                _, without, within = self.diagram.node(number)
                needed[without] |= sizes
                needed[within] |= sizes >> 1
        diagram, made = Diagram(), [dict[int, int](), {0: EMPTY_SET}]
        for number, (variable, without, within) in enumerate(self.diagram.nodes(), len(made)):
            sizes, by_size = needed[number] & offered[number], {}
            while sizes:
                sizes ^= 1 << (k := sizes.bit_length() - 1)
                children = made[without].get(k, NO_SET), made[within].get(k - 1, NO_SET)
                by_size[k] = diagram.add(variable, *children)
            made.append(by_size)
        root = made[self.diagram.root].get(size, NO_SET)
        return Family(replace(diagram, root=root), self.members)

    def from_position(self, first: int) -> "Family":
        """Return the sets without any lower position. Only for counting: no node is removed."""
        members = tuple([tuple([p for p in some if p >= first]) for some in self.members])
        return Family(self.diagram, members)

    def following(self, first: int) -> "Family":
        """Return the rest of each set whose lowest position is this one."""
        own = next(variable for variable, some in enumerate(self.members) if first in some)
        members = self.from_position(first).members
        reached = [False] * (len(self.diagram.variables) + 2)
        reached[self.diagram.root] = True
        for number in range(len(reached) - 1, EMPTY_SET, -1):
            if reached[number]:
                variable, without, within = self.diagram.node(number)
                reached[without] |= variable != own
                reached[within] |= bool(members[variable])
        # Each node has two copies: for paths that hold `first` already, and for those that do not.
        diagram, met, to_meet = Diagram(), [NO_SET, EMPTY_SET], [NO_SET, NO_SET]
        for is_reached, (variable, without, within) in zip(
            reached[2:], self.diagram.nodes(), strict=True
        ):
            made, new = met if variable > own else to_meet, NO_SET
            if is_reached and variable == own:
                new = met[within]
            elif is_reached:
                within = within if members[variable] else NO_SET
                new = diagram.add(variable, made[without], made[within])
            met.append(new if variable > own else NO_SET)
            to_meet.append(NO_SET if variable > own else new)
        return Family(replace(diagram, root=to_meet[self.diagram.root]), members)

    def _counts_below(self, shift: int = 0) -> list[int]:
        choices = list(map(len, self.members))
        counts = [0, 1]
        for variable, without, within in self.diagram.nodes():
            counts.append(counts[without] + (choices[variable] * counts[within] << shift))
        return counts


def _least(known: tuple[int, int], size: int, count: int) -> tuple[int, int]:
    """Update the least size so far, and the number of sets of that size, with more sets."""
    if size == known[0]:
        return size, count + known[1]
    return (size, count) if count and size < known[0] else known
