"""Find an observed state that shows some readings, for the pool."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Protocol, TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.protocol import Example, Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle

if TYPE_CHECKING:
    from colomoto_classifier.oracles.rows import RowOracle

_MOST_FIRST_ROWS = 4000

Readings: TypeAlias = tuple[tuple[int, int], ...]
"""The readings that lead to a node of a tree: markers, each with its level."""


class Finder(Protocol):
    """A source of observed states. Their levels are indexed by marker, not by position."""

    @property
    def must_differ(self) -> Callable[[Code, Code], bool] | None:
        """Which phenotypes must be told apart; None if all."""

    def first_states(self) -> list[Example]:
        """Return some states to start from, at least one."""

    def state(self, readings: Readings, unlike: Sequence[Example] = ()) -> Example | None:
        """Return a state with these readings; with `unlike`, a close one of no such phenotype."""

    def all_states(self, limit: int) -> list[Example] | None:
        """Return one state for each pattern of the markers, unless there are more than `limit`."""


class SatFinder:
    def __init__(self, oracle: SatOracle, positions: Sequence[int]) -> None:
        self._oracle, self._positions = oracle, positions
        observed = oracle.observed
        self.must_differ = observed.must_differ if observed.confused or observed.positive else None
        self._sampler = sampler = oracle.new_sampler()
        self._has = cache(lambda code: sampler.solver.all_of(sampler.having(code)))

    def first_states(self) -> list[Example]:
        return list(filter(None, [self.state(())]))

    def state(self, readings: Readings, unlike: Sequence[Example] = ()) -> Example | None:
        sampler, positions = self._sampler, self._positions
        assumed = [lit for m, level in readings for lit in sampler.at_level(positions[m], level)]
        if unlike:
            assumed += [-self._has(state.code) for state in unlike]
            sampler.solver.prefer(
                [
                    bit if k < level else -bit
                    for position, level in zip(positions, unlike[0].levels, strict=True)
                    for k, bit in enumerate(sampler.bits[position])
                ]
            )
        if not sampler.solver.solve(assumed):
            return None
        levels, code, _ = sampler.example()
        return Example(tuple([levels[position] for position in positions]), code)

    def all_states(self, limit: int) -> list[Example] | None:
        patterns = None if self.must_differ else self._oracle.patterns(self._positions, limit)
        return None if patterns is None else [Example(*pattern) for pattern in patterns]


class RowFinder:
    """Finds rows of a table. An empty cell can be any level, so it gets the one asked for."""

    must_differ = None

    def __init__(self, oracle: "RowOracle", positions: Sequence[int]) -> None:
        # NumPy is slow to import, and only tables need it.
        import numpy as np

        self._levels = np.asfortranarray(oracle.levels[:, list(positions)])
        self._ranks = oracle.ranks
        self._codes = oracle.codes
        self._rank_of = {code: rank for rank, code in enumerate(oracle.rows_of)}
        self._rows = np.arange(len(self._ranks))

    def first_states(self) -> list[Example]:
        rows = self._rows[:: 1 + len(self._rows) // _MOST_FIRST_ROWS]
        return [self._example(row, [0] * self._levels.shape[1]) for row in rows]

    def state(self, readings: Readings, unlike: Sequence[Example] = ()) -> Example | None:
        rows = self._rows[self._ranks != self._rank_of[unlike[0].code]] if unlike else self._rows
        for marker, level in readings:
            column = self._levels[rows, marker]
            rows = rows[(column == level) | (column == UNKNOWN)]
        if not len(rows):
            return None
        wished = list(unlike[0].levels) if unlike else [0] * self._levels.shape[1]
        for marker, level in readings:
            wished[marker] = level
        levels = self._levels[rows]
        distances = ((levels != wished) & (levels != UNKNOWN)).sum(axis=1)
        return self._example(rows[distances.argmin()], wished)

    def all_states(self, limit: int) -> list[Example] | None:
        if len(self._rows) > limit or (self._levels == UNKNOWN).any():
            return None
        rows = zip(self._levels.tolist(), self._codes, strict=True)
        return [Example(tuple(levels), code) for levels, code in rows]

    def _example(self, row: int, wished: Sequence[int]) -> Example:
        cells = zip(self._levels[row].tolist(), wished, strict=True)
        return Example(
            tuple(wish if level == UNKNOWN else level for level, wish in cells),
            self._codes[row],
        )


def finder_for(oracle: Oracle, positions: Sequence[int]) -> Finder:
    if isinstance(oracle, SatOracle):
        return SatFinder(oracle, positions)
    from colomoto_classifier.oracles.rows import RowOracle

    assert isinstance(oracle, RowOracle)
    return RowFinder(oracle, positions)
