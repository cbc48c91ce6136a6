"""Decision trees as plain data. Equal subtrees are stored once, and no depth needs recursion."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple, TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.storage import record


@record("leaf")
class Leaf(NamedTuple):
    code: Code


@record("step")
class Step(NamedTuple):
    position: int
    branches: tuple[tuple[int, int], ...]
    """Each level that can still occur, with the number of the node that follows."""


Node: TypeAlias = Leaf | Step


@record("tree")
@dataclass(frozen=True)
class Tree:
    nodes: tuple[Node, ...]
    """A node comes after those below it, so the root is last."""

    @property
    def root(self) -> int:
        return len(self.nodes) - 1

    @cached_property
    def positions(self) -> tuple[int, ...]:
        return tuple(sorted({node.position for node in self.nodes if isinstance(node, Step)}))

    @cached_property
    def leaves(self) -> list[int]:
        """By node, how many paths lead from it to a leaf."""
        counts: list[int] = []
        for node in self.nodes:
            counts.append(1 if isinstance(node, Leaf) else sum(counts[n] for _, n in node.branches))
        return counts


class Forest:
    """The subtrees that a search has built, by number, with their costs and sizes."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.costs: list[int] = []
        self.sizes: list[int] = []
        """In nodes, as if nothing were shared."""
        self.markers: list[int] = []
        """Those that a subtree reads, as a bit mask."""
        self._numbers: dict[Node, int] = {}

    def leaf(self, code: Code) -> int:
        return self._number(Leaf(code), 0, 1, 0)

    def step(self, marker: int, price: int, branches: Iterable[tuple[int, int]]) -> int:
        node = Step(marker, tuple(sorted(branches)))
        below = [number for _, number in node.branches]
        cost = price + max(self.costs[number] for number in below)
        size = 1 + sum(self.sizes[number] for number in below)
        markers = reduce(operator.or_, (self.markers[number] for number in below), 1 << marker)
        return self._number(node, cost, size, markers)

    def tree(self, root: int, positions: list[int]) -> Tree:
        """Copy one tree out, and put each marker's position in its place."""
        kept, pending = {root}, [root]
        while pending:
            if isinstance(node := self.nodes[pending.pop()], Step):
                new = {number for _, number in node.branches} - kept
                kept |= new
                pending += new
        renumbered = {number: new for new, number in enumerate(sorted(kept))}
        return Tree(
            tuple(
                Step(positions[n.position], tuple((k, renumbered[to]) for k, to in n.branches))
                if isinstance(n, Step)
                else n
                for n in map(self.nodes.__getitem__, renumbered)
            )
        )

    def _number(self, node: Node, cost: int, size: int, markers: int) -> int:
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
            self.costs.append(cost)
            self.sizes.append(size)
            self.markers.append(markers)
        return number
