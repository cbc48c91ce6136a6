"""Answers about the rows of a table. Sets of rows are bit masks, so no pair is ever stored."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import LevelSet, levels_in
from colomoto_classifier.logic.family import Group, grouped
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.budget.conflicts import Conflicts
from colomoto_classifier.oracles.budget.cover import wrong_rows
from colomoto_classifier.oracles.budget.errors import Errors
from colomoto_classifier.oracles.budget.masks import first_of, mask_of
from colomoto_classifier.oracles.budget.pairs import BudgetPairs
from colomoto_classifier.oracles.budget.weights import as_weights, weight_of
from colomoto_classifier.oracles.protocol import Difference, Example, Pair, Pairs, Patterns

_MOST_PAIRS_TO_LIST = 50_000
_MOST_BYTES_TO_SIEVE = 10_000_000

Block: TypeAlias = tuple[int, int]
"""All pairs of a row of the first mask with a row of the second."""


class _Column(NamedTuple):
    """The rows that show each level, and those whose cell is empty."""

    at_level: list[int]
    unknown: int

    def agreeing(self, block: Block) -> list[Block]:
        """Split a block into the parts that this column does not separate."""
        left, right = block
        parts = [(left & rows, right & (rows | self.unknown)) for rows in self.at_level]
        parts.append((left & self.unknown, right))
        return [part for part in parts if all(part)]


class RowOracle:
    def __init__(self, samples: Samples) -> None:
        self.samples = samples
        self.columns = [
            _Column(
                [mask_of(levels == k) for k in range(c.max_level + 1)], mask_of(levels == UNKNOWN)
            )
            for c, levels in zip(samples.components, samples.table.levels.T, strict=True)
        ]
        self.ranks = np.array([rank for (rank,) in samples.codes])
        self.weights = as_weights(samples.weights) if samples.weights else None
        # Where phenotypes tie, the commoner one is kept.
        self.priorities = np.argsort(-np.bincount(self.ranks), kind="stable").argsort()[self.ranks]
        if samples.rare_wins_ties:
            self.priorities = self.priorities.max() - self.priorities
        self.rows_of = {code: mask_of(self.ranks == code[0]) for code in samples.phenotypes.names}
        self.all_rows = self._trusted = (1 << len(self.ranks)) - 1

    def groups(self) -> list[Group]:
        return grouped(tuple(filter(None, column.at_level)) for column in self.columns)

    def pairs(self, positions: Sequence[int]) -> Pairs:
        pairs, budget = RowPairs(self, positions), self.samples.max_errors
        return BudgetPairs(pairs, self.errors(positions), budget) if budget else pairs

    def errors(self, positions: Sequence[int]) -> Errors:
        return Errors(self.samples.table.levels[:, list(positions)], self.priorities, self.weights)

    def wrong_rows(self, positions: Sequence[int]) -> NDArray[np.bool_]:
        """Flag the fewest rows to leave out so that these columns classify the rest."""
        return wrong_rows(
            self.samples.table.levels[:, list(positions)], self.priorities, self.weights
        )

    def errors_of(self, positions: Sequence[int]) -> int:
        return weight_of(self.wrong_rows(positions), self.weights)

    def has_tie(self, positions: Sequence[int]) -> bool:
        """Tell whether other rows are left out once ties go the other way."""
        levels, contrary = self.samples.table.levels[:, list(positions)], -self.priorities
        others = wrong_rows(levels, contrary - contrary.min(), self.weights)
        return bool((self.wrong_rows(positions) != others).any())

    def trusted_by(self, positions: Sequence[int]) -> "RowOracle":
        """Return an oracle whose patterns are those of the rows that this classifier gets right."""
        if not self.samples.max_errors:
            return self
        oracle = copy(self)
        oracle._trusted = mask_of(~self.wrong_rows(positions))
        return oracle

    def contradictions(self, positions: Sequence[int]) -> NDArray[np.intp]:
        """Number from 1 each connected group of rows that these columns confuse; 0 is none."""
        graph = Conflicts(self.samples.table.levels[:, list(positions)], self.ranks)
        groups = np.zeros(len(graph.weights), dtype=np.intp)
        for number, part in enumerate(graph.parts(), 1):
            groups[elements_of(part)] = number
        return groups[graph.node_of_row]

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        """Yield one pair for each two phenotypes that these columns confuse."""
        columns, later = [self.columns[position] for position in positions], self.all_rows
        for rows in self.rows_of.values():
            others = later = later ^ rows
            while others and (block := _agreeing_block([(rows, others)], columns, tolerate)):
                yield self.pair_in(block)
                others &= ~self.rows_of[self.samples.codes[first_of(block[1])]]

    def variation(self, position: int) -> Pair | None:
        column = self.columns[position]
        for rows in self.rows_of.values():
            if all(rows & ~at_level for at_level in column.at_level):
                first = rows & -rows
                same = next((at_level for at_level in column.at_level if at_level & first), first)
                return self.pair_in((first, rows & ~same or first))
        return None

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        found: list[tuple[Levels, int]] = [((), self.trusted_by(positions)._trusted)]
        for column in map(self.columns.__getitem__, positions):
            found = [
                ((*prefix, level), showing)
                for prefix, rows in found
                for level, at_level in enumerate(column.at_level)
                if (showing := rows & (at_level | column.unknown))
            ]
            if len(found) > limit:
                return None
        return tuple((levels, self.samples.codes[first_of(rows)]) for levels, rows in found)

    def rules(self, positions: Sequence[int]) -> None:
        return None

    def phenotypes_showing(self, readings: Mapping[int, LevelSet]) -> list[Code]:
        rows = self._trusted
        for position, levels in readings.items():
            column = self.columns[position]
            rows &= column.unknown + sum(column.at_level[level] for level in levels_in(levels))
        return [code for code, labelled in self.rows_of.items() if labelled & rows][:2]

    def pair_in(self, block: Block) -> Pair:
        table = self.samples.table
        first, second = (
            Example(
                tuple(table.levels[row].tolist()), self.samples.codes[row], table.row_names[row]
            )
            for row in sorted(map(first_of, block))
        )
        return first, second


class RowPairs:
    def __init__(self, oracle: RowOracle, positions: Sequence[int]) -> None:
        self._oracle, self._positions = oracle, list(positions)
        self._columns = [oracle.columns[position] for position in positions]
        self._blocks: list[Block] = []
        later = oracle.all_rows
        for rows in oracle.rows_of.values():
            if later := later ^ rows:
                self._blocks.append((rows, later))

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
        if sum(map(_pairs_in, self._blocks)) > _MOST_PAIRS_TO_LIST:
            return None
        levels, ranks = self._oracle.samples.table.levels[:, self._positions], self._oracle.ranks
        return _differences(levels, ranks)

    def _block_agreeing_on(self, markers: Collection[int]) -> Block | None:
        return _agreeing_block(self._blocks, [self._columns[marker] for marker in markers], 0)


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
