"""The fewest rows to leave out: a minimum vertex cover of the confused pairs.

A row's phenotype is given as a number, its rank. In a tie the rows of the lower rank are kept.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.arrays import (
    Indices,
    distinct_rows,
    flags_of,
    index_of,
    mask_of_flags,
)
from colomoto_classifier.oracles.budget.weights import Weights, sums_by

_BITS_KEPT = 1 << 28


class Conflicts:
    """The graph of the rows that some columns confuse. It is never stored whole.

    A node is the rows that are equal in levels and phenotype, and weighs what they do.
    Nodes are numbered by their first row, so nothing depends on the order of columns or levels.
    """

    def __init__(
        self, levels: NDArray[np.int8], ranks: Indices, weights: Weights | None = None
    ) -> None:
        firsts, self.node_of_row = distinct_rows(levels, ranks)
        self.weights: list[int] = sums_by(self.node_of_row, weights).tolist()
        self.ranks: list[int] = ranks[firsts].tolist()
        self._levels, node_ranks = levels[firsts], ranks[firsts]
        self._index = index_of(self._levels, self._levels.max(axis=0) + 1)
        remembered = lru_cache(maxsize=_BITS_KEPT // len(firsts))
        self.of_rank = remembered(lambda rank: mask_of_flags(node_ranks == rank))
        self.neighbours = remembered(self._neighbours)

    def parts(self) -> Iterator[int]:
        """Yield each connected set of two nodes or more."""
        seen = bytearray(len(self.weights))
        for start in range(len(seen)):
            if seen[start] or not self.neighbours(start):
                continue
            part = pending = 1 << start
            while pending:
                node = first_of(pending)
                seen[node] = True
                new = self.neighbours(node) & ~part
                part, pending = part | new, pending & pending - 1 | new
            yield part

    def ranks_in(self, part: int) -> list[int]:
        return sorted({self.ranks[node] for node in elements_of(part)})

    def _neighbours(self, node: int) -> int:
        nodes = self._index.all_rows ^ self.of_rank(self.ranks[node])
        for at_level, level in zip(self._index.at_level, self._levels[node].tolist(), strict=True):
            if level != UNKNOWN and not (nodes := nodes & at_level[level]):
                break
        return nodes


def wrong_rows(
    levels: NDArray[np.int8], ranks: Indices, weights: Weights | None = None
) -> NDArray[np.bool_]:
    if not (levels == UNKNOWN).any():
        return _outside_majority(levels, ranks, weights)
    graph, cover = Conflicts(levels, ranks, weights), 0
    for part in graph.parts():
        first, *others = graph.ranks_in(part)
        if len(others) == 1:
            cover |= _by_flow(graph, part & ~graph.of_rank(first), part & graph.of_rank(first))
        else:
            cover |= _of_many_phenotypes(graph, part)
    return flags_of(cover, len(graph.weights))[graph.node_of_row]


def _outside_majority(
    levels: NDArray[np.int8], ranks: Indices, weights: Weights | None
) -> NDArray[np.bool_]:
    _, patterns = distinct_rows(levels, np.zeros_like(ranks))
    keys, groups = np.unique(patterns * len(ranks) + ranks, return_inverse=True)
    # The sort is stable, so of equal groups that of the lower rank comes first.
    heaviest_first = (-sums_by(groups, weights)).argsort(kind="stable")
    pattern_of, rank_of = np.divmod(keys[heaviest_first], len(ranks))
    winners = rank_of[np.unique(pattern_of, return_index=True)[1]]
    wrong: NDArray[np.bool_] = winners[patterns] != ranks
    return wrong


def _by_flow(graph: Conflicts, left: int, right: int) -> int:
    """Cover a bipartite graph by König's theorem: find a maximum flow, then its minimum cut."""
    spare = {node: graph.weights[node] for node in elements_of(left | right)}
    matched: dict[int, dict[int, int]] = defaultdict(dict)
    """For a right node, how many of its rows each left node has."""
    unfilled, stuck = right, 0
    for start in elements_of(left):
        while spare[start]:
            path, reached = _path(graph, start, unfilled, stuck, matched)
            if not path:
                # No later path can lead out of these nodes either.
                stuck |= reached
                break
            lefts, rights = path[::2], path[1::2]
            undone = list(zip(rights, lefts[1:], strict=False))
            rows = min(spare[start], spare[path[-1]], *(matched[r][node] for r, node in undone))
            for node, other in zip(lefts, rights, strict=True):
                matched[other][node] = matched[other].get(node, 0) + rows
            for other, node in undone:
                matched[other][node] -= rows
                if not matched[other][node]:
                    del matched[other][node]
            spare[start] -= rows
            spare[path[-1]] -= rows
            if not spare[path[-1]]:
                unfilled ^= 1 << path[-1]
    return left & ~stuck | right & stuck


def _path(
    graph: Conflicts, start: int, unfilled: int, stuck: int, matched: dict[int, dict[int, int]]
) -> tuple[list[int], int]:
    """Return an alternating path to an unfilled node, if there is one, and the nodes reached."""
    before, queue, reached = {start: start}, [start], stuck | 1 << start
    for node in queue:
        new = graph.neighbours(node) & ~reached
        if new & unfilled:
            path = [first_of(new & unfilled), node]
            while path[-1] != start:
                path.append(before[path[-1]])
            return path[::-1], reached
        reached |= new
        for other in elements_of(new):
            before[other] = node
            for partner in matched[other]:
                if not reached >> partner & 1:
                    before[partner], reached = other, reached | 1 << partner
                    queue.append(partner)
    return [], reached


def _of_many_phenotypes(graph: Conflicts, part: int) -> int:
    nodes = elements_of(part)
    if all(graph.neighbours(node) == part ^ 1 << node for node in nodes):
        return part ^ 1 << max(nodes, key=lambda node: (graph.weights[node], -graph.ranks[node]))
    return cover_by_maxsat(graph.weights, graph.neighbours, part)


def cover_by_maxsat(weights: Sequence[int], neighbours: Callable[[int], int], part: int) -> int:
    """Return a lightest vertex cover of a connected part of any graph. Sets are bit masks."""
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    variables = {node: variable for variable, node in enumerate(elements_of(part), 1)}
    formula = WCNF()
    for node, variable in variables.items():
        formula.append([variable], weight=weights[node])
        earlier = elements_of(neighbours(node) & (1 << node) - 1)
        formula.hard += [[-variable, -variables[other]] for other in earlier]
    with RC2Stratified(formula, adapt=True, exhaust=True, minz=True) as solver:
        kept = set(solver.compute())
    return sum(1 << node for node, variable in variables.items() if variable not in kept)


# The quick bounds store the whole graph, so this keeps the memory bounded.
_MOST_NODES = 3000
_TINY = 1e-20


def settle(
    levels: NDArray[np.int8], ranks: Indices, budget: int, weights: Weights | None = None
) -> bool | None:
    """Tell whether the errors are within the budget, or None if the bounds leave it open."""
    firsts, node_of_row = distinct_rows(levels, ranks)
    if len(firsts) > _MOST_NODES:
        return None
    graph = _graph(levels[firsts], ranks[firsts], sums_by(node_of_row, weights))
    return settle_graph(*graph, budget)


def settle_graph(weights: list[int], neighbours: list[int], budget: int) -> bool | None:
    """Like `settle`, for a vertex cover of any graph. Neighbours are bit masks."""
    if _left_out_greedily(weights, neighbours) <= budget:
        return True
    return False if _lost_in_cliques(weights, neighbours) > budget else None


def _graph(
    levels: NDArray[np.int8], ranks: Indices, weights: Weights
) -> tuple[list[int], list[int]]:
    """Return the weights and neighbours of the confused nodes, those most worth keeping first."""
    confused = np.packbits(np.arange(ranks.max() + 1)[:, None] != ranks, axis=1)[ranks]
    # UNKNOWN is -1, so as an index it picks the last row of `shown`.
    shown = np.array([*range(levels.max(initial=0) + 1), UNKNOWN], dtype=np.int8)[:, None]
    for column in levels.T.copy():
        fits = (shown == column) | (shown == UNKNOWN) | (column == UNKNOWN)
        confused &= np.packbits(fits, axis=1).take(column, axis=0)
    nodes = np.flatnonzero(confused.any(axis=1))
    edges = np.unpackbits(confused[nodes], axis=1).take(nodes, axis=1)
    weights = weights[nodes]
    shares = (weights / weights.max(initial=1)).astype(np.float32) + _TINY
    order = (edges @ shares / shares).argsort(kind="stable")
    packed = np.packbits(edges[order].take(order, axis=1), axis=1, bitorder="little")
    return weights[order].tolist(), [int.from_bytes(row.tobytes(), "little") for row in packed]


def _left_out_greedily(weights: list[int], neighbours: list[int]) -> int:
    dropped = left_out = 0
    for node, weight in enumerate(weights):
        if dropped >> node & 1:
            left_out += weight
        else:
            dropped |= neighbours[node]
    return left_out


def _lost_in_cliques(weights: list[int], neighbours: list[int]) -> int:
    """Return a lower bound from disjoint cliques of rows, of which only one row each can stay."""
    spare, alive, lost = weights.copy(), (1 << len(weights)) - 1, 0
    for start in range(len(spare)):
        while spare[start] and (common := neighbours[start] & alive):
            clique = [start]
            while common:
                clique.append((common & -common).bit_length() - 1)
                common &= neighbours[clique[-1]]
            rows = min([spare[node] for node in clique])
            lost += rows * (len(clique) - 1)
            for node in clique:
                spare[node] -= rows
                if not spare[node]:
                    alive ^= 1 << node
    return lost
