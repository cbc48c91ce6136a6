"""Rows in NumPy's arrays: to and from bit masks, and which of them are equal."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.row_index import RowIndex
from colomoto_classifier.logic.table import UNKNOWN

Indices: TypeAlias = NDArray[np.intp]


def mask_of_flags(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def flags_of(mask: int, length: int) -> NDArray[np.bool_]:
    packed = np.frombuffer(mask.to_bytes(length // 8 + 1, "little"), dtype=np.uint8)
    return np.unpackbits(packed, count=length, bitorder="little").view(bool)


def indices_of(mask: int) -> Indices:
    """Like `elements_of`, and quicker for a large set."""
    return np.flatnonzero(flags_of(mask, mask.bit_length()))


def index_of(levels: NDArray[np.int8], level_counts: Iterable[int]) -> RowIndex:
    """Index the rows of a table, in which an empty cell can be any level."""
    at_level = [
        [mask_of_flags((column == level) | (column == UNKNOWN)) for level in range(count)]
        for column, count in zip(levels.T, level_counts, strict=True)
    ]
    return RowIndex(at_level, len(levels))


def distinct_rows(
    levels: NDArray[np.integer], start: Indices | None = None
) -> tuple[Indices, Indices]:
    """Give one number to rows with equal levels and equal `start`, in order of appearance.

    Return the first row of each number, and the number of each row.
    """
    keys, bound = np.zeros(len(levels), np.intp) if start is None else start, len(levels)
    for column in levels.T:
        base = int(column.max(initial=0)) + 2
        if bound * base >= 1 << 62:
            keys, bound = np.unique(keys, return_inverse=True)[1], len(levels)
        keys, bound = keys * base + column + 1, bound * base
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    order = firsts.argsort()
    return firsts[order], order.argsort()[numbers]


def changes(values: Indices) -> NDArray[np.bool_]:
    """Flag the first of each run of equal values."""
    flags = np.ones(len(values), dtype=bool)
    np.not_equal(values[1:], values[:-1], out=flags[1:])
    return flags
