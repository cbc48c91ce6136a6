"""Choose a few columns of a Boolean matrix so that the rows which they miss weigh little.

This is a branch and bound. At each node it drops the columns that another one contains, which on
real candidates leaves a few dozen of thousands. Its weights are whole numbers, so it is exact.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.arrays import Indices

Flags: TypeAlias = NDArray[np.bool_]
RowWeights: TypeAlias = NDArray[np.float64]

_COLUMNS_AT_ONCE = 512


def cover(matrix: Flags, weights: RowWeights, most: int, slack: float) -> list[int] | None:
    """Return up to `most` columns that miss a weight of at most `slack`, if there are any."""
    return _cover(matrix, weights, np.arange(matrix.shape[1]), most, slack)


def _cover(
    matrix: Flags, weights: RowWeights, names: Indices, most: int, slack: float
) -> list[int] | None:
    report("choosing experiments")
    while True:
        can_be_hit = matrix.any(axis=1)
        slack -= weights[~can_be_hit].sum()
        matrix, weights = matrix[can_be_hit], weights[can_be_hit]
        if slack < 0 or (needed := weights.sum() - slack) <= 0:
            return None if slack < 0 else []
        gains = weights @ matrix
        if gains.max() >= needed and most:
            return [int(names[gains.argmax()])]
        if most < 2 or np.sort(gains)[-most:].sum() < needed:
            return None
        kept = _undominated(matrix)
        matrix, names, gains = matrix[:, kept], names[kept], gains[kept]
        if most == 2 and len(names) <= _COLUMNS_AT_ONCE:
            losses = (~matrix.T * weights) @ ~matrix
            best = list(np.unravel_index(losses.argmin(), losses.shape))
            return names[best].tolist() if losses.min() <= slack else None
        # First come the rows that are dear to miss and that few columns hit.
        order = np.argsort(matrix.sum(axis=1) / np.minimum(weights, slack + 1), kind="stable")
        if _least_loss(matrix[order], weights[order], most) > slack:
            return None
        hitting, is_left = np.flatnonzero(matrix[order[0]]), np.ones(len(names), bool)
        for column in hitting[np.argsort(-gains[hitting], kind="stable")]:
            is_left[column], missed = False, ~matrix[:, column]
            rest = matrix[missed][:, is_left], weights[missed], names[is_left]
            if (others := _cover(*rest, most - 1, slack)) is not None:
                return [int(names[column]), *others]
        # All that is left is to miss that row.
        matrix, names = matrix[:, is_left], names[is_left]


def _undominated(matrix: Flags) -> Indices:
    """Return the columns that no other contains; of equal ones, the first."""
    order, kept = np.argsort(-matrix.sum(axis=0), kind="stable"), np.zeros(0, np.intp)
    for start in range(0, len(order), _COLUMNS_AT_ONCE):
        block = order[start : start + _COLUMNS_AT_ONCE]
        rivals = ~matrix[:, np.concatenate([kept, block])]
        is_within = matrix[:, block].T.astype(np.float32) @ rivals.astype(np.float32) == 0
        kept = np.concatenate([kept, block[~np.tril(is_within, len(kept) - 1).any(axis=1)]])
    return kept


def _least_loss(matrix: Flags, weights: RowWeights, most: int) -> float:
    """Of rows that share no column, only `most` can be hit."""
    used, disjoint = 0, []
    for packed, weight in zip(np.packbits(matrix, axis=1), weights.tolist(), strict=True):
        if not (columns := int.from_bytes(packed.tobytes())) & used:
            used |= columns
            disjoint.append(weight)
    return float(sum(sorted(disjoint)[:-most]))
