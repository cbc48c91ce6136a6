"""Sets of patterns of the markers, as cubes that are packed into numbers.

A cube has a field for each marker, with a bit for each level that it allows and a spare one on top.

>>> fields = Fields([1, 2])
>>> shown = fields.canonical([fields.cube([0b01, 0b100]), fields.cube([0b10, 0b100])])
>>> [fields.levels(cube) for cube in shown]
[(3, 4)]
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce
from itertools import accumulate
from operator import and_, or_
from typing import TypeAlias

from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.masks import elements_of

Shown: TypeAlias = frozenset[int]
"""All that a candidate shows in one well."""

Expected: TypeAlias = tuple[tuple[tuple[Cube, ...], ...], ...]
"""By behaviour and well, the cubes that are shown, unpacked."""

_MOST_REMEMBERED = 1 << 17


class Fields:
    def __init__(self, max_levels: Sequence[int]) -> None:
        self.shifts = list(accumulate((top + 2 for top in max_levels), initial=0))[:-1]
        pairs = list(zip(max_levels, self.shifts, strict=True))
        self.of_marker = [(2 << top) - 1 << shift for top, shift in pairs]
        self.everything = sum(self.of_marker)
        self._spare = sum(2 << top << shift for top, shift in pairs)
        self._canonical = lru_cache(_MOST_REMEMBERED)(self._split)

    def __reduce__(self) -> tuple[type, tuple[list[int]]]:
        return Fields, ([field.bit_count() - 1 for field in self.of_marker],)

    def cube(self, levels: Iterable[int]) -> int:
        return sum(one << shift for one, shift in zip(levels, self.shifts, strict=True))

    def levels(self, cube: int) -> Cube:
        pairs = zip(self.of_marker, self.shifts, strict=True)
        return tuple((cube & field) >> shift for field, shift in pairs)

    def canonical(self, cubes: Iterable[int]) -> Shown:
        """Return disjoint cubes that depend only on the patterns, not on how they were given."""
        shown = frozenset(cubes)
        return shown if len(shown) < 2 else self._canonical(shown)

    def unread(self, markers: Iterable[int]) -> int:
        """Return what frees all other markers, when it is added to a cube."""
        return self.everything - sum(map(self.of_marker.__getitem__, markers))

    def share_a_pattern(self, one: Shown, other: Shown) -> bool:
        # Adding a full field carries into its spare bit unless the field was empty.
        full, spare = self.everything, self._spare
        return any((a & b) + full & spare == spare for a in one for b in other)

    def _split(self, shown: Shown) -> Shown:
        varying = reduce(or_, shown) ^ reduce(and_, shown)
        field = next(field for field in self.of_marker if field & varying)
        levels_of: dict[Shown, int] = {}
        for level in (1 << k for k in elements_of(field)):
            if rest := self.canonical(cube & ~field for cube in shown if cube & level):
                levels_of[rest] = levels_of.get(rest, 0) | level
        return frozenset(cube | levels for rest, levels in levels_of.items() for cube in rest)
