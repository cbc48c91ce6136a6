"""States as rows, indexed by what they read. A set of rows is a bit mask."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_

from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import LevelSet, levels_in


class RowIndex:
    """`at_level[column][level]` holds the rows that can show this level.

    A row with an empty cell, or one that stands for a cube, can show several.
    """

    def __init__(self, at_level: list[list[int]], size: int = 0) -> None:
        self.at_level, self.size = at_level, size

    @classmethod
    def empty(cls, level_counts: Iterable[int]) -> "RowIndex":
        return cls([[0] * count for count in level_counts])

    @property
    def all_rows(self) -> int:
        return (1 << self.size) - 1

    def add(self, levels: Levels) -> int:
        """Append a state, and return its mask."""
        row, self.size = 1 << self.size, self.size + 1
        for at_level, level in zip(self.at_level, levels, strict=True):
            at_level[level] |= row
        return row

    def showing(self, readings: Iterable[tuple[int, LevelSet]]) -> int:
        """Return the rows that can show one of the given levels in each of some columns."""
        rows = self.all_rows
        for column, levels in readings:
            at_level = self.at_level[column]
            if levels.bit_count() == 1:
                rows &= at_level[levels.bit_length() - 1]
            else:
                rows &= reduce(or_, map(at_level.__getitem__, levels_in(levels)), 0)
        return rows

    def parts(self, rows: int, column: int) -> list[tuple[int, int]]:
        """Split some rows by the levels that they can show in a column."""
        return [(k, part) for k, some in enumerate(self.at_level[column]) if (part := rows & some)]

    def patterns(
        self, rows: int, columns: Sequence[int], limit: int
    ) -> list[tuple[Levels, int]] | None:
        """Return what some rows can read, each pattern with its rows; None past `limit`."""
        found: list[tuple[Levels, int]] = [((), rows)] if rows else []
        for at_level in map(self.at_level.__getitem__, columns):
            found = [
                ((*levels, level), part)
                for levels, showing in found
                for level, some in enumerate(at_level)
                if (part := showing & some)
            ]
            if len(found) > limit:
                return None
        return found
