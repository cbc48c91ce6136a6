"""Which members some components confuse with each other. Sets of members are bit masks."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, reduce
from operator import or_
from typing import TypeAlias

import numpy as np

from colomoto_classifier.attractors.observed import Members, Observed, Rows
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.components import Components, Levels
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.oracles.budget.masks import first_of, indices_of, mask_of
from colomoto_classifier.oracles.protocol import Patterns
from colomoto_classifier.oracles.sat.sampler import Sampler

Clash: TypeAlias = tuple[int, ...]
"""For one pattern of readings: the members that show it, for each of two or more phenotypes."""

_BITS_REMEMBERED = 1 << 27


class Clashes:
    """Finds them among the known observations. Where those are not all, a solver adds more."""

    def __init__(self, observed: Observed, members: Members) -> None:
        self._observed, self._members = observed, members
        self.knows_all = members.rows is not None
        self.table = Table(observed.components, members.rows or Rows([], [], []))

    def known(self, positions: Sequence[int]) -> frozenset[Clash]:
        return self.table.clashes(positions)

    def complete(self, positions: Sequence[int]) -> frozenset[Clash]:
        """Return enough clashes to show every two members that these components confuse."""
        if self.knows_all:
            return self.known(positions)
        clashes = set(self.known(positions))
        for pair in self._finder.pairs_beyond(clashes, positions):
            for row in pair:
                self.table.add(*row)
        return frozenset(clashes)

    @cached_property
    def _finder(self) -> "_Finder":
        return _Finder(self._observed, self._members)


class Table:
    """Observations as rows. A block is the rows that can show one pattern, as a bit mask."""

    def __init__(self, components: Components, rows: Rows) -> None:
        self._codes, self._owners = list(rows.codes), list(rows.owners)
        columns = np.array(rows.cubes, dtype=object).reshape(-1, len(components)).T
        self._at_level = [
            [mask_of(column & 1 << level > 0) for level in range(component.max_level + 1)]
            for component, column in zip(components, columns, strict=True)
        ]
        # Sets of components that share a member share many of their blocks.
        bits = len(rows.codes) + 4 * max(rows.owners, default=0).bit_length() + 2000
        self._clash = lru_cache(maxsize=_BITS_REMEMBERED // bits)(self._clash_in)

    def add(self, cube: Cube, code: Code, owners: int) -> None:
        for at_level, levels in zip(self._at_level, cube, strict=True):
            for level in levels_in(levels):
                at_level[level] |= 1 << len(self._codes)
        self._codes.append(code)
        self._owners.append(owners)

    def clashes(self, positions: Sequence[int]) -> frozenset[Clash]:
        blocks = [*filter(self._clash, [(1 << len(self._codes)) - 1])]
        for at_level in map(self._at_level.__getitem__, positions):
            parts = {block & rows for block in blocks for rows in at_level}
            blocks = list(filter(self._clash, parts))
        return frozenset(map(self._clash, blocks))

    def patterns(self, positions: Sequence[int], wrong: int, limit: int) -> Patterns | None:
        """Return what the members that are not `wrong` show, or None past `limit` patterns."""
        kept = mask_of(np.array([bool(owners & ~wrong) for owners in self._owners]))
        found: list[tuple[Levels, int]] = [((), kept)]
        for at_level in map(self._at_level.__getitem__, positions):
            found = [
                ((*levels, level), block & rows)
                for levels, block in found
                for level, rows in enumerate(at_level)
                if block & rows
            ]
            if len(found) > limit:
                return None
        return tuple((levels, self._codes[first_of(block)]) for levels, block in found if block)

    def _clash_in(self, block: int) -> Clash:
        """Return nothing if the block has only one phenotype."""
        codes, owners, showing = self._codes, self._owners, dict[Code, int]()
        for row in indices_of(block).tolist():
            showing[codes[row]] = showing.get(codes[row], 0) | owners[row]
        return tuple(sorted(showing.values())) if len(showing) > 1 else ()


class _Finder:
    """Two observations of different phenotypes in one solver, each with a group that has it."""

    def __init__(self, observed: Observed, members: Members) -> None:
        self._solver = solver = Solver()
        self._copies = first, second = Sampler(observed, solver), Sampler(observed, solver)
        solver.add([solver.differ(first.code, second.code)])
        self._differs = [solver.differ(a, b) for a, b in zip(first.bits, second.bits, strict=True)]
        self._groups = list(members.groups.values())
        self._has = [copy.literals(list(members.groups)) for copy in self._copies]
        self._partners = [solver.variable() for _ in self._groups]
        solver.add(self._partners)
        for partner, has in zip(self._partners, self._has[1], strict=True):
            solver.add([-partner, has])

    def pairs_beyond(
        self, clashes: set[Clash], positions: Sequence[int]
    ) -> Iterator[list[tuple[Cube, Code, int]]]:
        """Yield pairs that confuse members which no clash does yet, and add their clashes."""
        agreeing, settled = [-self._differs[position] for position in positions], 0
        for group, has in zip(self._groups, self._has[0], strict=True):
            # A member that is confused with itself is left out, whoever its neighbours are.
            while not group & (alone := failing_alone(clashes)):
                known = settled | alone | confused_with(group, clashes)
                others = zip(self._partners, self._groups, strict=True)
                ruled_out = [-partner for partner, other in others if other & known]
                if not self._solver.solve([has, *agreeing, *ruled_out]):
                    break
                pair = list(map(self._row, self._copies, self._has))
                clashes.add(tuple(owners for *_, owners in pair))
                yield pair
            settled |= group

    def _row(self, copy: Sampler, has: Sequence[int]) -> tuple[Cube, Code, int]:
        example, holding = copy.example(), self._solver.true_literals()
        owners = (group for group, own in zip(self._groups, has, strict=True) if own in holding)
        return tuple(1 << level for level in example.levels), example.code, sum(owners)


def failing_alone(clashes: Iterable[Clash]) -> int:
    """Return the members that show one pattern with two phenotypes."""
    failing = 0
    for clash in clashes:
        earlier = 0
        for members in clash:
            failing |= earlier & members
            earlier |= members
    return failing


def confused_with(alike: int, clashes: Iterable[Clash]) -> int:
    """Return the neighbours of some members that are in the same clashes, and do not fail alone."""
    neighbours = 0
    for clash in clashes:
        if any(map(alike.__and__, clash)):
            neighbours |= reduce(or_, (members for members in clash if not members & alike), 0)
    return neighbours
