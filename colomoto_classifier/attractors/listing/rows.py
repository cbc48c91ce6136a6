"""Long lists of states as arrays: a row for each state, and a code for each component's levels."""

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import Cube, LevelSet

CodedRows: TypeAlias = NDArray[np.unsignedinteger[Any]]
Item = TypeVar("Item")

_CELLS_IN_A_BATCH = 500_000
_SECONDS_IN_A_BATCH = 0.1


def level_sets(max_level: int) -> list[LevelSet]:
    """Return the range of levels that each code stands for. Codes sort as their ranges do.

    >>> [f"{levels:03b}" for levels in level_sets(2)]
    ['001', '010', '011', '100', '110', '111']
    """
    return [
        (2 << high) - (1 << low) for high in range(max_level + 1) for low in range(high, -1, -1)
    ]


def from_bits(
    components: Components, can_be_on: NDArray[Any], can_be_off: NDArray[Any]
) -> CodedRows:
    """Code the trap spaces that allow these values of each threshold bit."""
    high, free = can_be_on, can_be_on & can_be_off
    if can_be_on.shape[1] == len(components):
        return np.asarray(high + free, np.uint8)
    sizes = [component.max_level for component in components]
    starts = np.cumsum([0, *sizes[:-1]])
    high, free = (np.add.reduceat(bits, starts, axis=1, dtype=np.uint16) for bits in (high, free))
    largest = len(level_sets(max(sizes))) - 1
    return np.asarray(high * (high + 1) // 2 + free, np.min_scalar_type(largest))


def sorted_rows(components: Components, batches: Sequence[CodedRows]) -> CodedRows:
    """Return the rows of all batches, sorted."""
    rows = np.concatenate([np.zeros((0, len(components)), np.uint8), *batches])
    # As big-endian bytes, whole rows compare in one step.
    keys = np.ascontiguousarray(rows, rows.dtype.newbyteorder(">"))
    return rows[np.argsort(keys.view(f"V{keys.itemsize * len(components)}").ravel())]


def decoded(
    component: Component, codes: CodedRows, show: Callable[[Component, LevelSet], object]
) -> NDArray[Any]:
    """Return one component's column: of integers if all that is shown in it is one."""
    ranges = level_sets(component.max_level)
    shown = {code: show(component, ranges[code]) for code in np.flatnonzero(np.bincount(codes))}
    only_levels = all(isinstance(value, int) for value in shown.values())
    table = np.zeros(len(ranges), np.int64 if only_levels else object)
    for code, value in shown.items():
        table[code] = value
    return table[codes]


def to_cubes(components: Components, rows: CodedRows) -> list[Cube]:
    ranges = level_sets(max(component.max_level for component in components))
    return list(map(tuple, np.array(ranges, object)[rows].tolist()))


def from_cubes(components: Components, cubes: Sequence[Cube]) -> CodedRows:
    """Levels move one step at a time, so those of an attractor are always a range."""
    ranges = level_sets(max(component.max_level for component in components))
    codes = {levels: code for code, levels in enumerate(ranges)}
    rows = [list(map(codes.__getitem__, cube)) for cube in cubes]
    return np.array(rows, np.min_scalar_type(len(ranges) - 1))


def in_batches(items: Iterable[Item], width: int) -> Iterator[list[Item]]:
    """Batches start small, so that a stopped search loses few rows."""
    largest = math.ceil(_CELLS_IN_A_BATCH / width)
    batch: list[Item] = []
    size, start = 1, time.monotonic()
    for item in items:
        batch.append(item)
        if len(batch) == size or time.monotonic() - start > _SECONDS_IN_A_BATCH:
            yield batch
            batch, size, start = [], min(2 * len(batch), largest), time.monotonic()
    if batch:
        yield batch
