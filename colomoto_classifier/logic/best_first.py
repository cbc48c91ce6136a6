"""The sets of a family one by one, best first, without listing the rest.

A set's weight is one long integer: its price, then its size, then a bit for each member. Weights
add up along a path of the diagram, so the lightest paths are the cheapest sets, the smallest
among those, in model order; and a weight spells out its set.
"""

import heapq
from collections.abc import Iterator, Mapping
from functools import cache

from colomoto_classifier.logic.family import EMPTY_SET, NO_SET, Family


def ranked(family: Family, prices: Mapping[int, int] | None = None) -> Iterator[tuple[int, ...]]:
    """Yield each set as rising positions. Prices are by position, and not negative."""
    diagram = family.diagram
    if diagram.root == NO_SET:
        return
    by_bit = sorted((p for members in family.members for p in members), reverse=True)
    width = len(by_bit)
    weight_of = {
        position: ((prices[position] if prices else 0) * (width + 1) + 1 << width) - (1 << bit)
        for bit, position in enumerate(by_bit)
    }
    weights = [sorted(map(weight_of.__getitem__, members)) for members in family.members]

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

    def spelled(weight: int) -> tuple[int, ...]:
        bits, positions = -weight & (1 << width) - 1, []
        while bits:
            positions.append(by_bit[top := bits.bit_length() - 1])
            bits ^= 1 << top
        return tuple(positions)

    heap = [(lightest[diagram.root], [(0, diagram.root)], 0)]
    while heap:
        weight, choices, index = heapq.heappop(heap)
        yield spelled(weight)
        extra, node = choices[index]
        if index + 1 < len(choices):
            heapq.heappush(heap, (weight - extra + choices[index + 1][0], choices, index + 1))
        if further := detours(node):
            heapq.heappush(heap, (weight + further[0][0], further, 0))
