"""The weights of rows: whole numbers of any size, as all comparisons are exact."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Weights: TypeAlias = NDArray[Any]
"""Machine integers if their sum is exact as a float too, and otherwise Python's own."""

_EXACT_BITS = 52


def as_weights(weights: Sequence[int]) -> Weights:
    return np.array(weights, dtype=object if sum(weights) >> _EXACT_BITS else np.int64)


def rounded_down(weights: Weights) -> tuple[NDArray[np.int64], int]:
    """Drop as many low bits as fast counting needs, and return their number too.

    Errors counted with the result are a lower bound, too low by less than one for each row.
    """
    dropped = max(0, int(weights.sum()).bit_length() - _EXACT_BITS)
    return (weights >> dropped).astype(np.int64), dropped


def sums_by(groups: NDArray[np.intp], weights: Weights | None) -> Weights:
    """Return the weight of each group of rows. Without weights, each row counts 1."""
    if weights is None:
        return np.bincount(groups)
    sums = np.zeros(groups.max() + 1, dtype=weights.dtype)
    np.add.at(sums, groups, weights)
    return sums


def weight_of(flags: NDArray[np.bool_], weights: Weights | None) -> int:
    return int((flags if weights is None else weights[flags]).sum())
