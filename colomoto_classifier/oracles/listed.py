"""Answers about a long list of given states, by comparing its rows.

As a circuit, such a list can need a path of its own for each state, on which SAT is slow.
"""

from bisect import insort
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import starmap

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.given import Listed
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.cubes import LevelSet, levels_in
from colomoto_classifier.logic.family import Group, grouped
from colomoto_classifier.oracles.protocol import Difference, Example, Pair, Patterns
from colomoto_classifier.oracles.sat.oracle import SatOracle

_PAIRS_AT_A_TIME = 200_000

Rows = NDArray[np.intp]
Words = NDArray[np.uint64]
"""Sets of markers. Each column is one set, and each row holds 64 of its bits."""


class ListedOracle(SatOracle):
    """Builds the solver only for the few queries that it inherits, such as long rules."""

    def __init__(self, observed: Observed, listed: Listed) -> None:
        super().__init__(observed)
        self._levels = np.array(listed.levels, dtype=np.uint8)
        self._codes = list(dict.fromkeys(listed.codes))
        numbers = {code: number for number, code in enumerate(self._codes)}
        self._classes = np.array([numbers[code] for code in listed.codes])

    def groups(self) -> list[Group]:
        return grouped(
            tuple((column == level).tobytes() for level in np.unique(column))
            for column in self._levels.T
        )

    def pairs(self, positions: Sequence[int]) -> "_ListedPairs":
        return _ListedPairs(self, self._levels[:, list(positions)], self._classes)

    def variation(self, position: int) -> Pair | None:
        ones, others = _clashes(self._classes[np.newaxis], self._levels[:, position])
        return self.pair(ones[0], others[0]) if len(ones) else None

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        return starmap(self.pair, self.pairs(positions).within(tolerate))

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        shown = self._levels[:, list(positions)].tolist()
        found = dict(zip(map(tuple, shown), self._classes.tolist(), strict=True))
        if len(found) > limit:
            return None
        return tuple((levels, self._codes[found[levels]]) for levels in sorted(found))

    def phenotypes_showing(self, readings: Mapping[int, LevelSet]) -> list[Code]:
        rows = np.arange(len(self._classes))
        for position, levels in readings.items():
            rows = rows[np.isin(self._levels[rows, position], levels_in(levels))]
        return [self._codes[number] for number in np.unique(self._classes[rows])[:2]]

    def pair(self, *rows: int) -> Pair:
        first, second = (
            Example(tuple(self._levels[row].tolist()), self._codes[self._classes[row]])
            for row in rows
        )
        return first, second


class _ListedPairs:
    def __init__(
        self, oracle: ListedOracle, levels: NDArray[np.uint8], classes: NDArray[np.intp]
    ) -> None:
        self._oracle, self._classes, self._markers = oracle, classes, levels.shape[1]
        digits = range(int(levels.max(initial=1)).bit_length())
        self._planes = [_packed(levels >> digit & 1 == 1) for digit in digits]
        """For each binary digit of a level, the markers that have it in each state."""

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        ones, others = self._confused(markers)
        return self._oracle.pair(ones[0], others[0]) if len(ones) else None

    def difference_within(self, size: int) -> Difference | None:
        rows = next(self.within(size), None)
        return rows and _members(self._differing(*map(np.array, rows)))

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        ones, others = self._confused(markers)
        return _members(_smallest(self._differing(ones, others))) if len(ones) else None

    def differences(self) -> Iterator[Difference]:
        """Compare all pairs, and drop the differences that contain a known one."""
        known: list[Words] = []
        for block, later, is_pair in self._blocks():
            sets = self._differing(block, later)[:, is_pair]
            for difference in known:
                if not (sets := _without_supersets(sets, difference)).size:
                    # A repeat does no harm, and lets the caller pause between blocks.
                    yield _members(difference)
                    break
            while sets.size:
                yield _members(difference := _smallest(sets))
                insort(known, difference, key=lambda words: int(np.bitwise_count(words).sum()))
                sets = _without_supersets(sets, difference)

    def within(self, size: int) -> Iterator[tuple[int, int]]:
        """For each two phenotypes, yield any one pair of rows that differs on `size` at most."""
        seen, classes = set[int](), self._classes
        for block, later, is_pair in self._blocks():
            is_close = np.bitwise_count(self._differing(block, later)).sum(axis=0) <= size
            down, across = np.nonzero(is_pair & is_close)
            ones, others = block[down, 0], later[0, across]
            keys = classes[ones] * len(classes) + classes[others]
            for key, first in zip(*np.unique(keys, return_index=True), strict=True):
                if key not in seen:
                    seen.add(key)
                    yield ones[first], others[first]

    def _blocks(self) -> Iterator[tuple[Rows, Rows, NDArray[np.bool_]]]:
        """Yield all pairs as grids of some rows by later rows, with flags for those that count."""
        rows = self._classes.argsort(kind="stable")
        classes, step = self._classes[rows], max(1, _PAIRS_AT_A_TIME // len(rows))
        for start in range(0, np.count_nonzero(classes < classes[-1]), step):
            block, later = slice(start, start + step), classes > classes[start]
            is_pair = classes[block, np.newaxis] < classes[later]
            yield rows[block, np.newaxis], rows[np.newaxis, later], is_pair

    def _confused(self, markers: Collection[int]) -> tuple[Rows, Rows]:
        mask = _packed(np.isin(np.arange(self._markers), list(markers))[np.newaxis])
        return _clashes(np.concatenate([plane & mask for plane in self._planes]), self._classes)

    def _differing(self, ones: Rows, others: Rows) -> Words:
        sets, *higher = (plane[:, ones] ^ plane[:, others] for plane in self._planes)
        for more in higher:
            sets |= more
        return sets


def _clashes(keys: NDArray[np.integer], values: NDArray[np.integer]) -> tuple[Rows, Rows]:
    """Return pairs of columns with equal keys and different values: some, if there are any."""
    order = np.lexsort(keys)
    ones, others = order[:-1], order[1:]
    clash = (keys[:, ones] == keys[:, others]).all(axis=0) & (values[ones] != values[others])
    return ones[clash], others[clash]


def _packed(flags: NDArray[np.bool_]) -> Words:
    padded = np.pad(flags, [(0, 0), (0, -flags.shape[1] % 64 if flags.shape[1] else 64)])
    return np.ascontiguousarray(np.packbits(padded, axis=1)).view(np.uint64).T.copy()


def _members(words: Words) -> Difference:
    return tuple(np.flatnonzero(np.unpackbits(words.flatten().view(np.uint8))).tolist())


def _smallest(sets: Words) -> Words:
    return sets[:, [np.bitwise_count(sets).sum(axis=0).argmin()]]


def _without_supersets(sets: Words, subset: Words) -> Words:
    return sets.compress((sets & subset != subset).any(axis=0), axis=1)
