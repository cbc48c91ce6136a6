"""Which members some components confuse with each other. Sets of members are bit masks."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, reduce
from operator import or_
from typing import TypeAlias

import numpy as np

from colomoto_classifier.attractors.observed import Members, Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.masks import first_of
from colomoto_classifier.logic.row_index import RowIndex
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.oracles.arrays import indices_of, mask_of_flags
from colomoto_classifier.oracles.protocol import Example, Patterns
from colomoto_classifier.oracles.sat.sampler import Sampler

Clash: TypeAlias = tuple[int, ...]
"""For one pattern of readings: the members that show it, for each of two or more phenotypes."""

_BITS_REMEMBERED = 1 << 27


class Clashes:
    """Finds them among the known observations. Where those are not all, a solver adds more.

    A block is the observations that can show one pattern, as a bit mask.
    """

    def __init__(self, observed: Observed, members: Members) -> None:
        self._observed, self._members = observed, members
        self.knows_all = members.rows is not None
        cubes, codes, owners = members.rows or ([], [], [])
        self._codes, self._owners = list(codes), list(owners)
        columns = np.array(cubes, dtype=object).reshape(-1, len(observed.components)).T
        at_level = [
            [mask_of_flags(column & 1 << level > 0) for level in range(component.max_level + 1)]
            for component, column in zip(observed.components, columns, strict=True)
        ]
        self._index = RowIndex(at_level, len(codes))
        # Sets of components that share a member share many of their blocks.
        bits = len(codes) + 4 * max(owners, default=0).bit_length() + 2000
        self._clash = lru_cache(maxsize=_BITS_REMEMBERED // bits)(self._clash_in)

    def known(self, positions: Sequence[int]) -> frozenset[Clash]:
        blocks = [*filter(self._clash, [self._index.all_rows])]
        for at_level in map(self._index.at_level.__getitem__, positions):
            parts = {block & rows for block in blocks for rows in at_level}
            blocks = list(filter(self._clash, parts))
        return frozenset(map(self._clash, blocks))

    def complete(self, positions: Sequence[int]) -> frozenset[Clash]:
        """Return enough clashes to show every two members that these components confuse."""
        if self.knows_all:
            return self.known(positions)
        clashes = set(self.known(positions))
        for pair in self._finder.pairs_beyond(clashes, positions):
            for example, owners in pair:
                self._index.add(example.levels)
                self._codes.append(example.code)
                self._owners.append(owners)
        return frozenset(clashes)

    def patterns(self, positions: Sequence[int], wrong: int, limit: int) -> Patterns | None:
        """Return what the members that are not `wrong` show, or None past `limit` patterns."""
        kept = mask_of_flags(np.array([bool(owners & ~wrong) for owners in self._owners]))
        if (found := self._index.patterns(kept, positions, limit)) is None:
            return None
        return tuple((levels, self._codes[first_of(block)]) for levels, block in found)

    @cached_property
    def _finder(self) -> "_PairFinder":
        return _PairFinder(self._observed, self._members)

    def _clash_in(self, block: int) -> Clash:
        """Return nothing if the block has only one phenotype."""
        codes, owners, showing = self._codes, self._owners, dict[Code, int]()
        for row in indices_of(block).tolist():
            showing[codes[row]] = showing.get(codes[row], 0) | owners[row]
        return tuple(sorted(showing.values())) if len(showing) > 1 else ()


class _PairFinder:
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
    ) -> Iterator[list[tuple[Example, int]]]:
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
                clashes.add(tuple(owners for _, owners in pair))
                yield pair
            settled |= group

    def _row(self, copy: Sampler, has: Sequence[int]) -> tuple[Example, int]:
        example, holding = copy.example(), self._solver.true_literals()
        owners = (group for group, own in zip(self._groups, has, strict=True) if own in holding)
        return example, sum(owners)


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
