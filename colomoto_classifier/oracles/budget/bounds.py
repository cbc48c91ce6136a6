"""Quick bounds on the errors where cells are empty. They spare most sets an exact vertex cover."""

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.budget.conflicts import distinct_rows
from colomoto_classifier.oracles.budget.partition import Indices
from colomoto_classifier.oracles.budget.weights import Weights, sums_by

# The graph is stored whole, so this keeps the memory bounded.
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
