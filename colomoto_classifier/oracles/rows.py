"""Answers about listed states or samples. Sets of rows are bit masks, so no pair is stored."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property, reduce
from operator import and_
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import MOST_BLOCKS_TO_SPLIT, MOST_PAIRS_TO_LIST
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.family import Group, grouped
from colomoto_classifier.logic.masks import first_of
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.arrays import distinct_rows, index_of, mask_of_flags
from colomoto_classifier.oracles.protocol import Difference, Example, Pair, Pairs, Patterns

_MOST_BYTES_TO_SIEVE = 10_000_000

Block: TypeAlias = tuple[int, int]
"""All pairs of a row of the first mask with a row of the second."""


class _Column(NamedTuple):
    """The rows that can show each level, and those whose cell is empty."""

    at_level: list[int]
    unknown: int

    def agreeing(self, block: Block) -> list[Block]:
        """Split a block into the parts that this column does not separate."""
        left, right = block
        known = left ^ (empty := left & self.unknown)
        parts = [(some, right & rows) for rows in self.at_level if (some := known & rows)]
        return [part for part in [*parts, (empty, right)] if all(part)]

    def known_at_level(self) -> list[int]:
        return [rows ^ self.unknown for rows in self.at_level]


class RowOracle:
    def __init__(
        self,
        components: Components,
        levels: ArrayLike,
        codes: Sequence[Code],
        names: Sequence[str] = (),
    ) -> None:
        """Take the levels and the phenotype of each row, and what messages call it."""
        self.levels, self.codes, self._names = np.asarray(levels, np.int8), codes, names
        self._index = index_of(self.levels, (one.max_level + 1 for one in components))
        self.columns = [_Column(some, reduce(and_, some)) for some in self._index.at_level]
        rank_of = {code: rank for rank, code in enumerate(sorted(set(codes)))}
        self.ranks = np.array([rank_of[code] for code in codes])
        """For each row, the number of its phenotype."""
        self.rows_of = {code: mask_of_flags(self.ranks == rank) for code, rank in rank_of.items()}
        self._trusted = self._index.all_rows

    def groups(self) -> list[Group]:
        return grouped(tuple(filter(None, column.known_at_level())) for column in self.columns)

    def pairs(self, positions: Sequence[int]) -> Pairs:
        return RowPairs(self, positions)

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        columns = [self.columns[position] for position in positions]
        for rows, others in self.blocks:
            while others and (block := _agreeing_block([(rows, others)], columns, tolerate)):
                yield self.pair_in(block)
                others &= ~self.rows_of[self.codes[first_of(block[1])]]

    def variation(self, position: int) -> Pair | None:
        by_level = self.columns[position].known_at_level()
        for rows in self.rows_of.values():
            if all(rows & ~at_level for at_level in by_level):
                first = rows & -rows
                same = next((at_level for at_level in by_level if at_level & first), first)
                return self.pair_in((first, rows & ~same or first))
        return None

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        if (found := self._index.patterns(self._trusted, positions, limit)) is None:
            return None
        return tuple((levels, self.codes[first_of(rows)]) for levels, rows in found)

    def rules(self, positions: Sequence[int]) -> None:
        return None

    def phenotypes_showing(self, readings: Mapping[int, LevelSet]) -> list[Code]:
        rows, codes = self._trusted & self._index.showing(readings.items()), list[Code]()
        while rows and len(codes) < 2:
            codes.append(self.codes[first_of(rows)])
            rows &= ~self.rows_of[codes[-1]]
        return sorted(codes)

    def sharing_a_pattern(self, positions: Sequence[int]) -> int:
        """Return the rows that read exactly like some row of another phenotype."""
        firsts, patterns = distinct_rows(self.levels[:, positions], np.zeros_like(self.ranks))
        return mask_of_flags(
            np.isin(patterns, patterns[self.ranks != self.ranks[firsts][patterns]])
        )

    @cached_property
    def blocks(self) -> list[Block]:
        """All pairs of rows with different phenotypes: each phenotype with the later ones."""
        blocks, later = [], self._index.all_rows
        for rows in self.rows_of.values():
            if later := later ^ rows:
                blocks.append((rows, later))
        return blocks

    def pair_in(self, block: Block) -> Pair:
        first, second = map(self._example, sorted(map(first_of, block)))
        return first, second

    def _example(self, row: int) -> Example:
        name = self._names[row] if self._names else ""
        return Example(tuple(self.levels[row].tolist()), self.codes[row], name)


class RowPairs:
    def __init__(self, oracle: RowOracle, positions: Sequence[int]) -> None:
        self._oracle, self._positions = oracle, list(positions)
        self._columns = [oracle.columns[position] for position in positions]
        self._blocks = oracle.blocks

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        block = self._block_agreeing_on(markers)
        return block and self._oracle.pair_in(block)

    def difference_within(self, size: int) -> Difference | None:
        return next((found for found in self.differences() or () if len(found) <= size), None)

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        block = self._block_agreeing_on(markers)
        if block is None:
            return None
        difference = []
        for marker, column in enumerate(self._columns):
            if parts := column.agreeing(block):
                block = max(parts, key=_pairs_in)
            else:
                difference.append(marker)
        return tuple(difference)

    def differences(self) -> Iterator[Difference] | None:
        if sum(map(_pairs_in, self._blocks)) > MOST_PAIRS_TO_LIST:
            return None
        levels, ranks = self._oracle.levels[:, self._positions], self._oracle.ranks
        return _differences(levels, ranks)

    def _block_agreeing_on(self, markers: Collection[int]) -> Block | None:
        blocks, columns = self._blocks, [self._columns[marker] for marker in markers]
        if len(blocks) > MOST_BLOCKS_TO_SPLIT and not any(column.unknown for column in columns):
            rows = self._oracle.sharing_a_pattern([self._positions[marker] for marker in markers])
            blocks = [(some, right) for left, right in blocks if (some := left & rows)]
        return _agreeing_block(blocks, columns, 0)


def _differences(levels: NDArray[np.int8], ranks: NDArray[np.intp]) -> Iterator[Difference]:
    """Yield the difference of every pair, smallest first, skipping most that are not minimal."""
    packed = [np.zeros((0, -(-levels.shape[1] // 8)), dtype=np.uint8)]
    for rank in range(ranks.max()):
        few, many = sorted((levels[ranks == rank], levels[ranks > rank]), key=len)
        known = many != UNKNOWN
        packed += [np.packbits((row != many) & (row != UNKNOWN) & known, axis=1) for row in few]
    sets = np.concatenate(packed)
    sets = sets[np.bitwise_count(sets).sum(axis=1).argsort(kind="stable")]
    sieved = 0
    while len(sets):
        smallest, sets = sets[0], sets[1:]
        yield tuple(np.flatnonzero(np.unpackbits(smallest)).tolist())
        if sieved < _MOST_BYTES_TO_SIEVE:
            sieved += sets.size
            sets = sets[(smallest & ~sets).any(axis=1)]


def _agreeing_block(blocks: list[Block], columns: Sequence[_Column], slack: int) -> Block | None:
    """Return a part of a block whose pairs differ on at most `slack` of the columns."""
    pending = [(block, 0, slack) for block in blocks]
    while pending:
        block, depth, slack = pending.pop()
        if depth == len(columns):
            return block
        if slack:
            pending.append((block, depth + 1, slack - 1))
        pending += [(part, depth + 1, slack) for part in columns[depth].agreeing(block)]
    return None


def _pairs_in(block: Block) -> int:
    return block[0].bit_count() * block[1].bit_count()
