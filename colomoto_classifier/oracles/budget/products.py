"""The errors of all pairs of columns at once, by a matrix product for each phenotype."""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import combinations, pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.oracles.arrays import changes

Numbers: TypeAlias = NDArray[Any]

# An array of this many counts stays in the processor's cache.
_COUNTS_AT_ONCE = 1 << 17
_LINES_IN_A_BAND = 128
_READINGS_AT_ONCE = 1 << 22


class Products:
    """Counts on weighted rows. Weights are whole numbers with a sum below 2**53, so all is exact.

    A reading is a column at one of its levels, and readings are numbered column by column. A row
    whose level is negative shows no reading of that column.
    """

    def __init__(self, levels: Numbers, ranks: Numbers, weights: Numbers | None = None) -> None:
        order = np.argsort(ranks, kind="stable")
        levels, self._ranks = levels[order], ranks[order]
        self.total = len(ranks) if weights is None else int(weights.sum())
        exact = np.float32 if self.total < 1 << 24 else np.float64
        self._weights = (
            np.ones(len(ranks), exact) if weights is None else weights[order].astype(exact)
        )
        self._counts: Any = np.int16 if self.total < 1 << 15 else exact
        widths = np.maximum(levels.max(axis=0, initial=0).astype(np.intp) + 1, 2)
        self.firsts = np.concatenate([[0], widths.cumsum()])
        """The number of each column's first reading, and last the number of readings."""
        self._is_binary = bool((widths == 2).all() and (levels >= 0).all())
        self._levels = levels
        self._factors = (levels if self._is_binary else self.shows).astype(exact)

    @cached_property
    def shows(self) -> NDArray[np.bool_]:
        """By row and reading. Here and in `subsets`, the rows are sorted by phenotype."""
        columns = np.repeat(np.arange(len(self.firsts) - 1), np.diff(self.firsts))
        flags: NDArray[np.bool_] = (
            self._levels[:, columns] == np.arange(len(columns)) - self.firsts[columns]
        )
        return flags

    def errors_with_pairs(self, start: Sequence[int], first: int) -> Numbers:
        """Return the errors of `start` with any two of the columns from `first` on, as a matrix.

        Its diagonal has those with one column added.
        """
        columns, patterns, pure = len(self.firsts) - 1, [], 0
        for rows in self._patterns(start):
            if self._ranks[rows[0]] == self._ranks[rows[-1]]:
                pure += int(self._weights[rows].sum())
            else:
                patterns.append(rows)
        right = np.full((columns - first, columns - first), pure, self._counts)
        # The matrix is symmetric, so each band of its lines starts at the diagonal.
        for low in range(first, columns, _LINES_IN_A_BAND):
            high = min(low + _LINES_IN_A_BAND, columns)
            band = right[low - first : high - first, low - first :]
            for rows in patterns:
                if self._is_binary:
                    band += np.add(*self._binary(rows, None, low, high))[0]
                else:
                    by_reading = self._many_valued(rows, None, low, high)[0]
                    band += np.add.reduceat(by_reading, self.firsts[low:high] - self.firsts[low])
            right[low - first :, low - first : high - first] = band.T
        return self.total - right

    def right_after_readings(self, subsets: NDArray[np.bool_]) -> Iterator[Numbers]:
        """Yield the weight that is right in the rows with a reading, once a column splits them.

        `subsets` flags some rows in each of its lines. The answers come in batches, by subset,
        reading and column.
        """
        columns, width = len(self.firsts) - 1, self._factors.shape[1]
        step = max(1, min(_COUNTS_AT_ONCE // width**2, _READINGS_AT_ONCE // self._factors.size))
        for at in range(0, len(subsets), step):
            batch = subsets[at : at + step]
            rows = np.flatnonzero(batch.any(axis=0))
            if self._is_binary:
                right = np.stack(self._binary(rows, batch, 0, columns), axis=2)
                yield right.reshape(len(batch), -1, columns)
            else:
                yield self._many_valued(rows, batch, 0, columns)

    def _binary(
        self, rows: Numbers, subsets: Numbers | None, low: int, high: int
    ) -> tuple[Numbers, Numbers]:
        """Return what is right where a column of the band is 0, and where it is 1.

        Only the rows with both columns at 1 are counted. The other three counts follow from them.
        """
        most: list[Numbers] = []
        for both, ones, total in self._products(rows, subsets, low, high):
            second_only = ones[:, None, :] - both
            band = ones[:, : high - low, None]
            counts = [(total - band) - second_only, second_only, band - both, both]
            most = [np.maximum(m, c, out=m) for m, c in zip(most, counts, strict=False)] or counts
        return most[0] + most[1], most[2] + most[3]

    def _many_valued(self, rows: Numbers, subsets: Numbers | None, low: int, high: int) -> Numbers:
        """Return what is right by subset, reading in the band, and column."""
        products = self._products(rows, subsets, self.firsts[low], self.firsts[high])
        most = reduce(np.maximum, (counts for counts, _, _ in products))
        firsts = self.firsts[low:-1] - self.firsts[low]
        return np.add.reduceat(most, firsts, axis=2, dtype=most.dtype)

    def _products(
        self, rows: Numbers, subsets: Numbers | None, low: int, high: int
    ) -> Iterator[tuple[Numbers, Numbers, Numbers]]:
        """Yield for each phenotype the weight with two factors, with one, and in all, by subset.

        The first of two factors lies in the band from `low` to `high`; the others from `low` on.
        """
        factors, weights = self._factors[rows, low:], self._weights[None, rows]
        if subsets is not None:
            weights = weights * subsets[:, rows]
        lines = np.ones((high - low + 1, len(rows)), weights.dtype)
        lines[:-1] = factors[:, : high - low].T
        weighted = (weights[:, None, :] * lines).reshape(-1, len(rows))
        starts = np.flatnonzero(changes(self._ranks[rows]))
        totals = np.add.reduceat(weights, starts, axis=1).astype(self._counts)
        for k, (start, end) in enumerate(pairwise([*starts.tolist(), len(rows)])):
            product = (weighted[:, start:end] @ factors[start:end]).astype(self._counts, copy=False)
            product = product.reshape(len(weights), len(lines), -1)
            yield product[:, :-1], product[:, -1], totals[:, k, None, None]

    def _patterns(self, columns: Sequence[int]) -> list[Numbers]:
        parts = [np.arange(len(self._ranks))]
        for column in columns:
            levels = self._levels[:, column]
            readings = [levels == level for level in range(levels.max() + 1)]
            parts = [part for rows in parts for flags in readings if len(part := rows[flags[rows]])]
        return parts


def best_sets(
    levels: Numbers, ranks: Numbers, max_size: int, weights: Numbers | None = None
) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Yield, for each size from 0 to `max_size`, the fewest errors and a set that has them.

    `levels` has a row for each sample and no unknown cell, and `ranks` numbers the phenotypes. A
    set has at most that size; ties go to the smaller set, and then to the earlier columns.
    """
    products, width = Products(levels, ranks, weights), levels.shape[1]
    best: tuple[int, tuple[int, ...]] = products.total - int(np.bincount(ranks, weights).max()), ()
    yield best
    for size in range(1, max_size + 1):
        starts = combinations(range(width - 2), size - 2) if size > 1 else [()]
        for start in starts if best[0] and size <= width else ():
            first = max(start, default=-1) + 1
            errors = products.errors_with_pairs(start, first)
            errors = errors.diagonal() if size == 1 else errors
            if errors.min() < best[0]:
                added = np.unravel_index(errors.argmin(), errors.shape)
                best = int(errors.min()), (*start, *(first + int(k) for k in added))
        yield best
