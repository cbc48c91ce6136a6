"""The observed states met so far. A lower bound on their cost holds for all observed states."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Protocol, TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.logic.row_index import RowIndex
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.protocol import Example, Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.plans.effort import Effort

if TYPE_CHECKING:
    from colomoto_classifier.oracles.rows import RowOracle

_MOST_FIRST_ROWS = 4000

PathReadings: TypeAlias = tuple[tuple[int, int], ...]
"""The readings that lead to a node of a tree: markers, each with its level."""


class StateSource(Protocol):
    """A source of observed states. Their levels are indexed by marker, not by position."""

    @property
    def must_differ(self) -> Callable[[Code, Code], bool] | None:
        """Which phenotypes must be told apart; None if all."""

    def first_states(self) -> list[Example]:
        """Return some states to start from, at least one."""

    def state(self, readings: PathReadings, unlike: Sequence[Example] = ()) -> Example | None:
        """Return a state with these readings; with `unlike`, a close one of no such phenotype."""

    def all_states(self, limit: int) -> list[Example] | None:
        """Return one state for each pattern of the markers, unless there are more than `limit`."""


class SatFinder:
    def __init__(self, oracle: SatOracle, positions: Sequence[int]) -> None:
        self._oracle, self._positions = oracle, positions
        observed = oracle.observed
        self.must_differ = observed.must_differ if observed.confused or observed.positive else None
        self._sampler = oracle.new_sampler()

    def first_states(self) -> list[Example]:
        return list(filter(None, [self.state(())]))

    def state(self, readings: PathReadings, unlike: Sequence[Example] = ()) -> Example | None:
        sampler, positions = self._sampler, self._positions
        assumed = [lit for m, level in readings for lit in sampler.at_level(positions[m], level)]
        if unlike:
            assumed += [-sampler.has(state.code) for state in unlike]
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

    def state(self, readings: PathReadings, unlike: Sequence[Example] = ()) -> Example | None:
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


def finder_for(oracle: Oracle, positions: Sequence[int]) -> StateSource:
    if isinstance(oracle, SatOracle):
        return SatFinder(oracle, positions)
    from colomoto_classifier.oracles.rows import RowOracle

    assert isinstance(oracle, RowOracle)
    return RowFinder(oracle, positions)


# A state keeps this many difference sets, plus one for each marker. With fewer than the markers,
# a path that must read them all could not be proved to need them.
_SPARE_DIFFERENCES = 200
_PHENOTYPES_IN_A_SCORE = 8
_PHENOTYPES_BEFORE_LISTING = 256
_STATES_LISTED_PER_PHENOTYPE = 16


class Pool:
    def __init__(self, finder: StateSource, level_counts: Sequence[int], effort: Effort) -> None:
        self._finder, self._effort = finder, effort
        self.states: list[Example] = []
        self._index = RowIndex.empty(level_counts)
        self.at_level, self.parts = self._index.at_level, self._index.parts
        self._of_phenotype: dict[Code, int] = {}
        self._fitting = {} if finder.must_differ else self._of_phenotype
        """By phenotype, the states that need not be told from it."""
        # By binary digit of a level, and by state: the markers whose level has that digit set.
        digits = (max(level_counts, default=2) - 1).bit_length()
        self._digits: list[list[int]] = [[] for _ in range(digits)]
        self._is_complete, self._phenotypes_before_listing = False, _PHENOTYPES_BEFORE_LISTING
        for state in finder.first_states():
            self._add(state)

    def showing(self, readings: PathReadings) -> int:
        subset = self._index.all_rows
        for marker, level in readings:
            subset &= self.at_level[marker][level]
        return subset

    def extend(self, readings: PathReadings, unlike: Sequence[Example] = ()) -> bool:
        """Add a state of a kind that the pool lacks, if `StateSource.state` has one."""
        if self._is_complete:
            return False
        self._effort.spend(100 + len(self.at_level))
        if state := self._finder.state(readings, unlike):
            self._add(state)
            if len(self._of_phenotype) >= self._phenotypes_before_listing:
                self._try_listing()
        return state is not None

    def first(self, subset: int) -> Example:
        return self.states[first_of(subset)]

    def one_of_each(self, subset: int) -> list[Example]:
        """Return a state of each phenotype in the subset."""
        states = []
        while subset:
            states.append(self.first(subset))
            subset &= ~self._of_phenotype[states[-1].code]
        return states

    def is_pure(self, subset: int) -> bool:
        """Tell whether no two of the states must be told apart."""
        while subset:
            code = self.first(subset).code
            if subset & ~self._fitting[code]:
                return False
            subset &= ~self._of_phenotype[code]
        return True

    def phenotypes(self, subset: int) -> Iterator[int]:
        """Yield parts of one phenotype that each need a leaf; several unless the subset is pure."""
        while subset:
            code = self.first(subset).code
            part, rest = subset & self._of_phenotype[code], subset & ~self._fitting[code]
            if rest or part == subset:
                yield part
            subset = rest or subset ^ part

    def differences(self, state: int, subset: int) -> list[int]:
        """Return the least sets of markers on which a state differs from other phenotypes."""
        levels, code, _ = self.states[state]
        left = subset & ~self._fitting[code]
        others = elements_of(left)
        rows, *higher = self._digits
        own = rows[state]
        differing = [own ^ rows[other] for other in others]
        for rows in higher:
            differing = [d | rows[state] ^ rows[o] for d, o in zip(differing, others, strict=True)]
        least: list[int] = []
        for _, other, difference in sorted(
            zip(map(int.bit_count, differing), others, differing, strict=True)
        ):
            if left >> other & 1:
                least.append(difference)
                # Skip the states whose difference set contains this one.
                agreeing = 0
                for marker in elements_of(difference):
                    agreeing |= self.at_level[marker][levels[marker]]
                left &= agreeing
                if not left or len(least) == len(self.at_level) + _SPARE_DIFFERENCES:
                    break
        self._effort.spend(5 + len(others) // 2 + sum(map(int.bit_count, least)) // 4)
        return least

    def gains(self, subset: int, markers: int) -> dict[int, float]:
        """Return the information on the phenotype that each marker gives.

        A marker is left out if it does not split the subset, or splits it as a cheaper one does.
        """
        classes = sorted(self.phenotypes(subset), key=int.bit_count)[-_PHENOTYPES_IN_A_SCORE:]
        before, gains, seen = _entropy(subset, classes), {}, {frozenset([subset])}
        for marker in elements_of(markers):
            parts = [part for states in self.at_level[marker] if (part := subset & states)]
            if (split := frozenset(parts)) not in seen:
                seen.add(split)
                gains[marker] = round(before - sum([_entropy(p, classes) for p in parts]), 6)
        self._effort.spend(markers.bit_count() + len(gains) * (2 + len(classes)))
        return gains

    def _try_listing(self) -> None:
        """A tree has a leaf for each phenotype. With many, listing beats proving leaf by leaf."""
        states = self._finder.all_states(_STATES_LISTED_PER_PHENOTYPE * len(self._of_phenotype))
        self._phenotypes_before_listing *= 4
        if states is not None:
            known, self._is_complete = set(self.states), True
            for state in dict.fromkeys(states):
                if state not in known:
                    self._add(state)

    def _add(self, state: Example) -> None:
        bit = self._index.add(state.levels)
        self.states.append(state)
        self._of_phenotype[state.code] = self._of_phenotype.get(state.code, 0) | bit
        if must_differ := self._finder.must_differ:
            alike = [code for code in self._of_phenotype if not must_differ(code, state.code)]
            self._fitting[state.code] = sum(map(self._of_phenotype.__getitem__, alike))
            for code in alike:
                self._fitting[code] |= bit
        for digit, rows in enumerate(self._digits):
            rows.append(sum(1 << m for m, level in enumerate(state.levels) if level >> digit & 1))


def _entropy(subset: int, classes: list[int]) -> float:
    """Return the entropy times the size. A state in none of the classes is a class of its own."""
    size = subset.bit_count()
    total = size * math.log(size)
    for states in classes:
        if count := (subset & states).bit_count():
            total -= count * math.log(count)
    return total
