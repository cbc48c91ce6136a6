"""The errors of a set: the fewest members to leave out so that it classifies the rest together.

A member in which the set fails must go. Among the others, that is a minimum vertex cover of the
graph that joins two members if they show one pattern with different phenotypes.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache, reduce
from itertools import compress
from operator import or_

import numpy as np

from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.oracles.arrays import distinct_rows, flags_of, mask_of_flags
from colomoto_classifier.oracles.budget.cover import cover_by_maxsat, settle_graph
from colomoto_classifier.oracles.members.clashes import Clash, Clashes, failing_alone


class MemberErrors:
    """A marker is an index into `positions`."""

    def __init__(self, clashes: Clashes, positions: Sequence[int], known: Sequence[int]) -> None:
        self._clashes, self._positions, self._known = clashes, positions, known
        self.markers = len(positions)

    def wrong(self, markers: Iterable[int]) -> int:
        """Return the members to leave out, as a bit mask."""
        return _left_out(self._clashes.complete(self._at(markers)))

    def of(self, markers: Iterable[int]) -> int:
        return self.wrong(markers).bit_count()

    def are_within(self, markers: Sequence[int], budget: int) -> bool:
        clashes, positions = self._clashes, self._at(markers)
        if not _is_within(clashes.known(positions), budget):
            return False
        return clashes.knows_all or _is_within(clashes.complete(positions), budget)

    def with_each(self, markers: Sequence[int], others: Sequence[int], budget: int) -> list[int]:
        """Return the errors with each of the others added; those above `budget` may be too low."""
        counts = []
        for extended in ([*markers, other] for other in others):
            least = failing_alone(self._clashes.known(self._at(extended))).bit_count()
            counts.append(least if 0 <= budget < least else self.of(extended))
        return counts

    def within_with_each(self, markers: Sequence[int], others: int, budget: int) -> int:
        return sum(1 << k for k in elements_of(others) if self.are_within([*markers, k], budget))

    def within_among(self, sets: Sequence[int], budget: int) -> list[bool]:
        return [self.are_within(elements_of(number), budget) for number in sets]

    def _at(self, markers: Iterable[int]) -> list[int]:
        chosen = (self._positions[marker] for marker in markers)
        return list(dict.fromkeys([*self._known, *chosen]))


def _is_within(clashes: frozenset[Clash], budget: int) -> bool:
    failing = failing_alone(clashes)
    spare = budget - failing.bit_count()
    return spare >= 0 and _has_cover(_without(failing, clashes), spare)


def _left_out(clashes: frozenset[Clash]) -> int:
    failing = failing_alone(clashes)
    return failing | _cover(_without(failing, clashes))


def _without(failing: int, clashes: Iterable[Clash]) -> frozenset[Clash]:
    rest = (tuple(filter(None, [members & ~failing for members in clash])) for clash in clashes)
    return frozenset(clash for clash in rest if len(clash) > 1)


@lru_cache(maxsize=1024)
def _has_cover(clashes: frozenset[Clash], budget: int) -> bool:
    # Of one clash, only the members of one phenotype can stay.
    for sizes in ([members.bit_count() for members in clash] for clash in clashes):
        if sum(sizes) - max(sizes) > budget:
            return False
    nodes, neighbours = _graph(clashes)
    verdict = settle_graph([node.bit_count() for node in nodes], neighbours, budget)
    return _cover(clashes).bit_count() <= budget if verdict is None else verdict


@lru_cache(maxsize=1024)
def _cover(clashes: frozenset[Clash]) -> int:
    nodes, neighbours = _graph(clashes)
    weights, everything = [node.bit_count() for node in nodes], (1 << len(nodes)) - 1
    cover = cover_by_maxsat(weights, neighbours.__getitem__, everything) if nodes else 0
    return sum(nodes[index] for index in elements_of(cover))


def _graph(clashes: Collection[Clash]) -> tuple[list[int], list[int]]:
    """Return the nodes, and the neighbours of each. A node is members with the same neighbours.

    So the graph does not depend on which clashes show its edges, and neither does its cover.
    No member may be on two sides of one clash.
    """
    against: dict[int, int] = {}
    for clash in clashes:
        everyone = sum(clash)
        for side in clash:
            against[side] = against.get(side, 0) | everyone ^ side
    if not against:
        return [], []
    count = max(against).bit_length()
    is_on_side = np.array([flags_of(side, count) for side in against]).T
    firsts, places = distinct_rows(is_on_side.view(np.int8))
    neighbours = [
        reduce(or_, compress(against.values(), is_on_side[k].tolist()), 0) for k in firsts
    ]
    by_neighbours: dict[int, int] = {}
    for member, place in enumerate(places.tolist()):
        if others := neighbours[place]:
            by_neighbours[others] = by_neighbours.get(others, 0) | 1 << member
    # The heaviest first, as they are the most worth keeping; then the earliest.
    order = sorted(by_neighbours.items(), key=lambda one: (-one[1].bit_count(), one[1] & -one[1]))
    nodes = [node for _, node in order]
    examples = np.array(list(map(first_of, nodes)))
    return nodes, [mask_of_flags(flags_of(others, count)[examples]) for others, _ in order]
