"""The sets of a family one by one, best first, without listing the rest.

A set's weight is one long integer: its price, then its size, then a bit for each member. Weights
add up along a path of the diagram, so the lightest paths are the cheapest sets, the smallest
among those, in model order. The low bits of a weight say which set it belongs to.
"""

import heapq
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import chain, islice

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_SETS_IN_A_SLICE
from colomoto_classifier.logic.family import EMPTY_SET, NO_SET, Family

# Jumping to an index, by counting sets, costs about as much as listing this many.
_STEPS_OF_A_JUMP = 100


def ranking_weights(
    members: Iterable[tuple[int, ...]], prices: Mapping[int, int] | None
) -> dict[int, int]:
    """Return the weight of each position, from the one with the lowest bit up."""
    by_bit = sorted(chain.from_iterable(members), reverse=True)
    width = len(by_bit)
    return {
        position: ((prices[position] if prices else 0) * (width + 1) + 1 << width) - (1 << bit)
        for bit, position in enumerate(by_bit)
    }


def ranked(
    family: Family, prices: Mapping[int, int] | None = None, *, last_first: bool = False
) -> Iterator[tuple[int, ...]]:
    """Yield each set as rising positions. Prices are by position, and not negative."""
    diagram = family.diagram
    if diagram.root == NO_SET:
        return
    weight_of = ranking_weights(family.members, prices)
    by_bit, width = list(weight_of), len(weight_of)
    sign = -1 if last_first else 1
    weights = [sorted([sign * weight_of[p] for p in members]) for members in family.members]

    lightest = [sum(weight_of.values()) + 1, 0]
    for variable, without, within in diagram.nodes():
        lightest.append(min(lightest[without], weights[variable][0] + lightest[within]))

    @cache
    def detours(node: int) -> list[tuple[int, int]]:
        """Return the ways to leave the lightest path from a node: extra weight, and where to."""
        found = []
        while node != EMPTY_SET:
            variable, without, within = diagram.node(node)
            edges = [(weight + lightest[within], within) for weight in weights[variable]]
            if without != NO_SET:
                edges.append((lightest[without], without))
            found += [(total - lightest[node], to) for total, to in edges if total > lightest[node]]
            node = min(edges)[1]
        return sorted(found)

    def members_of(weight: int) -> tuple[int, ...]:
        bits, positions = -sign * weight & (1 << width) - 1, []
        while bits:
            positions.append(by_bit[top := bits.bit_length() - 1])
            bits ^= 1 << top
        return tuple(positions)

    heap = [(lightest[diagram.root], [(0, diagram.root)], 0)]
    while heap:
        weight, choices, index = heapq.heappop(heap)
        yield members_of(weight)
        extra, node = choices[index]
        if index + 1 < len(choices):
            heapq.heappush(heap, (weight - extra + choices[index + 1][0], choices, index + 1))
        if further := detours(node):
            heapq.heappush(heap, (weight + further[0][0], further, 0))


def at_indices(family: Family, indices: range) -> list[tuple[int, ...]]:
    """Return the sets at these places in the order of `ranked`, without listing the others."""
    if indices[MOST_SETS_IN_A_SLICE:]:
        raise ClassifierError(
            f"this slice holds over {MOST_SETS_IN_A_SLICE:,} classifiers, too many for one list: "
            "iterate over the result, or take a shorter slice"
        )
    if indices.step < 0:
        return at_indices(family, indices[::-1])[::-1]
    if (found := _by_listing(family, indices)) is not None:
        return found
    found, start = [], 0
    for size, count in family.count_by_size.items():
        if some := _among(indices, start, count):
            found += _of_one_size(family.of_size(size), some)
        start += count
    return found


def _of_one_size(family: Family, indices: range) -> list[tuple[int, ...]]:
    """Return sets of one size by index. Their order is lexicographic, so go member by member."""
    found: list[tuple[int, ...]] = []
    pending: list[tuple[tuple[int, ...], Family, range]] = [((), family, indices)]
    while pending:
        begun, family, indices = pending.pop()
        if (rests := _by_listing(family, indices)) is not None:
            found += [begun + rest for rest in rests]
        else:
            pending += reversed(
                [((*begun, p), family.following(p), some) for p, some in _by_first(family, indices)]
            )
    return found


def _by_first(family: Family, indices: range) -> Iterator[tuple[int, range]]:
    """Split the indices by the first member of their sets, and count each part from there."""
    positions = sorted(p for v in set(family.diagram.variables) for p in family.members[v])

    @cache
    def up_to(position: int) -> int:
        return family.count - family.from_position(position + 1).count

    while indices:
        place = bisect_right(positions, indices[0], key=up_to)
        start = up_to(positions[place - 1]) if place else 0
        some = _among(indices, start, up_to(positions[place]) - start)
        yield positions[place], some
        indices = indices[len(some) :]


def _by_listing(family: Family, indices: range) -> list[tuple[int, ...]] | None:
    """Return the sets if they lie so near either end that listing is quicker than counting."""
    if not indices:
        return []
    most = _STEPS_OF_A_JUMP + 10 * len(indices)
    first, last, step = indices[0], indices[-1], min(indices.step, most)
    if last < most:
        return list(islice(ranked(family), first, last + 1, step))
    if (count := family.count) - first < most:
        backwards = ranked(family, last_first=True)
        return list(islice(backwards, count - 1 - last, count - first, step))[::-1]
    return None


def _among(indices: range, start: int, count: int) -> range:
    """Return the rising indices that fall on `count` places from `start`, counted from there."""
    first = indices.start - start
    return range(max(first, first % indices.step), min(indices.stop - start, count), indices.step)
