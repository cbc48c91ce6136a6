"""Among equally good trees, one that needs the fewest different markers."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.tree import Forest

_SETS_KEPT = 40

Node = TypeVar("Node", bound=Hashable)
Value = TypeVar("Value")


class Split(NamedTuple, Generic[Node]):
    """One way to go on from a node of the search: a marker, and what follows each level."""

    marker: int
    branches: list[tuple[int, Node]]


_Branches: TypeAlias = tuple[tuple[int, int], ...]


class FewestMarkers(Generic[Node]):
    """Dynamic programming over the sets of markers that the subtrees of a node can use.

    `choices` gives a node's equally good splits, or its phenotype if it is a leaf. The markers in
    `used` are needed elsewhere in the plan, and so count for nothing. The result is exact unless
    a node has more minimal sets than are kept.
    """

    def __init__(
        self,
        choices: Callable[[Node], Code | list[Split[Node]]],
        forest: Forest,
        prices: Sequence[int],
        effort: Effort,
        used: int,
    ) -> None:
        self._choices, self._forest, self._prices = choices, forest, prices
        self._effort, self._used = effort, used
        self._known: dict[Node, list[tuple[int, int]]] = {}

    def tree(self, node: Node) -> int:
        return self._trees(node)[0][1]

    def _trees(self, node: Node) -> list[tuple[int, int]]:
        """Return minimal sets of markers, smallest first, each with a tree that uses it."""
        if node not in self._known:
            choices = self._choices(node)
            if isinstance(choices, tuple):
                return [(0, self._forest.leaf(choices))]
            found = self._minimal(one for split in choices for one in self._with(split))
            self._known[node] = [
                (markers, self._forest.step(marker, self._prices[marker], branches))
                for markers, (marker, branches) in found
            ]
        return self._known[node]

    def _with(self, split: Split[Node]) -> list[tuple[int, tuple[int, _Branches]]]:
        partial: list[tuple[int, _Branches]] = [(1 << split.marker & ~self._used, ())]
        for level, node in split.branches:
            below = self._trees(node)
            partial = self._minimal(
                (markers | more, (*branches, (level, tree)))
                for markers, branches in partial
                for more, tree in below
            )
        return [(markers, (split.marker, branches)) for markers, branches in partial]

    def _minimal(self, options: Iterable[tuple[int, Value]]) -> list[tuple[int, Value]]:
        ordered = sorted(options, key=lambda option: option[0].bit_count())
        self._effort.spend(3 + 2 * len(ordered))
        kept: list[tuple[int, Value]] = []
        for markers, value in ordered:
            if all(smaller & ~markers for smaller, _ in kept):
                kept.append((markers, value))
                if len(kept) == _SETS_KEPT:
                    break
        return kept
