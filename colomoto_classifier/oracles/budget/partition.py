"""The errors of many sets at once, on a table without unknown cells."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.oracles.arrays import Indices, changes

_NUMBERS_AT_ONCE = 1 << 20
_WORD_BITS = 64


class Partition(NamedTuple):
    """The rows of the patterns that show several phenotypes, by pattern and then by phenotype.

    A group is the rows of one pattern and one phenotype.
    """

    rows: Indices
    patterns: Indices
    groups: Indices
    """For each of the rows, the number of its pattern and of its group."""
    first_groups: Indices
    """For each pattern, the number of its first group."""


class Counts:
    def __init__(
        self, columns: NDArray[np.int8], ranks: Indices, weights: NDArray[np.int64] | None
    ) -> None:
        """Take a row of small levels for each column, and each sample's phenotype and weight."""
        self._columns, self._ranks, self._weights = columns, ranks, weights
        self._levels = int(columns.max(initial=0)) + 1
        self.whole = self._mixed(np.argsort(ranks, kind="stable"), np.zeros_like(ranks))

    def errors(self, partition: Partition) -> int:
        if not len(partition.rows):
            return 0
        sums = np.bincount(partition.groups, self._weights_of(partition.rows))
        return int(sums.sum() - np.maximum.reduceat(sums, partition.first_groups).sum())

    def split_at_once(self, columns: Sequence[int]) -> Partition | None:
        """Return the partition by these columns from one sort, or None if rows are too wide."""
        if self._packed is None:
            return None
        words, phenotype_bits, column_masks = self._packed
        keys = words & int(column_masks[list(columns)].sum()) + (1 << phenotype_bits) - 1
        rows = keys.argsort()
        return self._mixed(rows, keys[rows] >> phenotype_bits)

    def refined(self, partition: Partition, column: int) -> Partition:
        levels = self._columns[column][partition.rows]
        order = levels.argsort(kind="stable")
        return self._mixed(
            partition.rows[order], (partition.patterns * self._levels + levels)[order]
        )

    def errors_with_each(self, partition: Partition, columns: Indices) -> Indices:
        """Return the errors that are left when each of these columns, on its own, is added."""
        rows = len(partition.rows)
        if not rows or not len(columns):
            return np.zeros_like(columns)
        counters = (int(partition.groups[-1]) + 1) * self._levels
        step = max(1, _NUMBERS_AT_ONCE // (rows + counters))
        majorities = (
            np.maximum.reduceat(
                self._count_rows(partition, columns[at : at + step]), partition.first_groups
            )
            for at in range(0, len(columns), step)
        )
        right: Indices = np.concatenate([m.sum(axis=(0, 1), dtype=np.intp) for m in majorities])
        weights = self._weights_of(partition.rows)
        return (rows if weights is None else int(weights.sum())) - right

    def floor_with_each(self, partition: Partition, columns: Indices) -> Indices:
        """Return a lower bound on the errors with each of these columns and any one other.

        That other column splits a pattern by its levels, and each part gets one phenotype right.
        """
        step = max(1, _NUMBERS_AT_ONCE // (len(partition.rows) * self._levels))
        floors = []
        for at in range(0, len(columns), step):
            counts = self._count_rows(partition, columns[at : at + step])
            by_pattern = np.split(counts, partition.first_groups[1:])
            lost = [np.sort(one, axis=0)[: -self._levels].sum(axis=(0, 1)) for one in by_pattern]
            floors.append(np.sum(lost, axis=0))
        return np.concatenate(floors).astype(np.intp)

    def errors_of_each(self, sets: Sequence[int]) -> list[int] | None:
        """Take sets of columns as the bits of numbers. Return None unless a row fits in a word."""
        if self._packed is None:
            return None
        rows, phenotype_bits, column_masks = self._packed
        chosen = np.array(sets)[:, None] >> np.arange(len(column_masks)) & 1
        masks = chosen @ column_masks + (1 << phenotype_bits) - 1
        total = len(rows) if self._weights is None else int(self._weights.sum())
        errors, step = list[int](), max(1, _NUMBERS_AT_ONCE // 8 // len(rows))
        for at in range(0, len(sets), step):
            keys, weights = masks[at : at + step, None] & rows, None
            if self._weights is not None:
                weights = self._weights[keys.argsort()].ravel()
            keys = np.sort(keys).ravel()
            new_group = changes(keys)
            new_group[:: len(rows)] = True
            starts = np.flatnonzero(new_group)
            new_set = starts % len(rows) == 0
            first_groups = np.flatnonzero(changes(keys[starts] >> phenotype_bits) | new_set)
            if weights is None:
                sums = np.diff(starts, append=len(keys))
            else:
                sums = np.add.reduceat(weights, starts)
            majorities = np.maximum.reduceat(sums, first_groups)
            right = np.add.reduceat(majorities, np.flatnonzero(new_set[first_groups]))
            errors += (total - right).tolist()
        return errors

    @cached_property
    def _packed(self) -> tuple[Indices, int, Indices] | None:
        """Each row as a word, how many low bits are its phenotype, and each column's bits."""
        rows, masks = self._ranks.copy(), []
        phenotype_bits = used = int(self._ranks.max()).bit_length()
        for column in self._columns:
            bits = int(column.max()).bit_length()
            if used + bits >= _WORD_BITS:
                return None
            rows |= column.astype(np.intp) << used
            masks.append((1 << bits) - 1 << used)
            used += bits
        return rows, phenotype_bits, np.array(masks, dtype=np.intp)

    def _weights_of(self, rows: Indices) -> NDArray[np.int64] | None:
        return None if self._weights is None else self._weights[rows]

    def _count_rows(self, partition: Partition, columns: Indices) -> Indices:
        """Return the weight of the rows by group, level and column."""
        width, groups = len(columns), int(partition.groups[-1]) + 1
        keys = self._columns[columns].take(partition.rows, axis=1) + partition.groups * self._levels
        keys += np.arange(width)[:, None] * (groups * self._levels)
        weights = None if self._weights is None else np.tile(self._weights[partition.rows], width)
        counts = np.bincount(keys.ravel(), weights, minlength=width * groups * self._levels)
        return counts.reshape(width, groups, self._levels).transpose(1, 2, 0)

    def _mixed(self, rows: Indices, keys: Indices) -> Partition:
        """Split sorted rows where the key changes, and drop the patterns of one phenotype."""
        new_pattern = changes(keys)
        new_group = new_pattern | changes(self._ranks[rows])
        patterns = new_pattern.cumsum() - 1
        kept = (np.bincount(patterns[new_group]) > 1)[patterns]
        new_pattern, new_group = new_pattern[kept], new_group[kept]
        groups = new_group.cumsum() - 1
        return Partition(rows[kept], new_pattern.cumsum() - 1, groups, groups[new_pattern])
