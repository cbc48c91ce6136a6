"""Work is counted, not timed, so that the same question always gives the same plan."""

import math
from collections.abc import Iterator
from contextlib import contextmanager


class _Exhausted(Exception):
    pass


class Effort:
    """Counts the work of a search, in units that take about a microsecond each."""

    def __init__(self) -> None:
        self.spent = 0
        self._limit = math.inf

    def spend(self, units: int) -> None:
        self.spent += units
        if self.spent > self._limit:
            raise _Exhausted

    @contextmanager
    def at_most(self, units: int) -> Iterator[None]:
        """Leave the block quietly when it has spent this much."""
        self._limit = self.spent + units
        try:
            yield
        except _Exhausted:
            pass
        finally:
            self._limit = math.inf
