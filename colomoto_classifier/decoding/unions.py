"""Project the observed states onto many sets, by way of ever smaller unions of those sets."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from itertools import chain
from typing import Generic, Protocol, Self, TypeVar

from colomoto_classifier.limits import MOST_NODES_OF_A_PROJECTION, MOST_NODES_OF_A_UNION


class _Projected(Protocol):
    def onto(self, positions: Collection[int]) -> Self: ...


Projected = TypeVar("Projected", bound=_Projected)


class _Branch(Generic[Projected]):
    def __init__(self, sets: list[tuple[int, ...]]) -> None:
        self.sets, self.waiting = sets, len(sets)
        self.uses = Counter(chain.from_iterable(sets))
        self.relation: Projected | None = None
        self.is_tried = False
        self._pivot = -1
        self._halves: dict[bool, _Branch[Projected]] = {}

    def half_with(self, positions: tuple[int, ...]) -> "_Branch[Projected]":
        if self._pivot < 0:
            self._pivot = min(self.uses, key=lambda p: abs(2 * self.uses[p] - len(self.sets)))
        side = self._pivot in positions
        if side not in self._halves:
            self._halves[side] = _Branch([s for s in self.sets if (self._pivot in s) == side])
        half = self._halves[side]
        half.waiting -= 1
        return half if half.waiting else self._halves.pop(side)


class UnionTree(Generic[Projected]):
    """A binary tree that splits the sets on one member, and caches the projection of each union."""

    def __init__(
        self,
        project: Callable[[Collection[int], int], Projected | None],
        sets: Iterable[tuple[int, ...]],
    ) -> None:
        """`project` starts from the observed states, and gives up past a number of nodes."""
        self._project, self._waiting = project, dict.fromkeys(sets)
        self._root = _Branch[Projected](list(self._waiting))
        self._too_many = float("inf")

    def onto(self, positions: tuple[int, ...]) -> Projected | None:
        if positions not in self._waiting:
            return self._project(positions, MOST_NODES_OF_A_PROJECTION)
        del self._waiting[positions]
        branch, relation = self._root, None
        while len(branch.sets) > 1:
            if not branch.is_tried:
                branch.is_tried = True
                branch.relation = relation.onto(branch.uses) if relation else self._union(branch)
            branch, relation = branch.half_with(positions), branch.relation
        if relation:
            return relation.onto(positions)
        return self._project(positions, MOST_NODES_OF_A_PROJECTION)

    def _union(self, branch: _Branch[Projected]) -> Projected | None:
        if len(branch.uses) >= self._too_many:
            return None
        relation = self._project(branch.uses, MOST_NODES_OF_A_UNION)
        if relation is None:
            # Failing takes long, so the next try is clearly smaller.
            self._too_many = 0.85 * len(branch.uses)
        return relation
