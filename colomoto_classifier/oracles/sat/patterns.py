"""List what some components read on the observed states."""

from collections.abc import Sequence

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.row_index import RowIndex
from colomoto_classifier.oracles.protocol import Patterns
from colomoto_classifier.oracles.sat.sampler import Sampler

_LARGEST_POOL = 20_000


def has_more_phenotypes(sampler: Sampler, most: int) -> bool:
    """Tell whether over `most` phenotypes occur. Those found stay blocked in the sampler."""
    for _ in range(most + 1):
        if not sampler.solver.solve():
            return False
        holds = sampler.solver.true_literals()
        sampler.solver.add([-digit if digit in holds else digit for digit in sampler.code])
    return True


class PatternFinder:
    """Keeps a pool of the states found, so that most patterns need no call to the solver."""

    def __init__(self, sampler: Sampler) -> None:
        self._sampler = sampler
        self._index, self._codes = RowIndex([]), list[Code]()

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        if not 0 < self._index.size < _LARGEST_POOL:
            self._index = RowIndex.empty(len(bits) + 1 for bits in self._sampler.bits)
            self._codes = []
            self._sample((), [])
        found: list[tuple[Levels, tuple[int, ...], int]] = [((), (), self._index.all_rows)]
        for position in positions:
            options = [
                (level, tuple(self._sampler.at_level(position, level)), states, list[set[int]]())
                for level, states in enumerate(self._index.at_level[position])
            ]
            longer = []
            for levels, literals, states in found:
                for level, reading, states_at_level, impossible in options:
                    readings = literals + reading
                    if showing := states & states_at_level or self._sample(readings, impossible):
                        longer.append(((*levels, level), readings, showing))
                if len(longer) > limit:
                    return None
            found = longer
        return tuple([(levels, self._codes[s.bit_length() - 1]) for levels, _, s in found])

    def _sample(self, readings: tuple[int, ...], impossible: list[set[int]]) -> int:
        """Pool a state with these readings and return its mask, or keep the UNSAT core."""
        if any(map(set(readings).issuperset, impossible)):
            return 0
        if not self._sampler.solver.solve(readings):
            impossible.append(self._sampler.solver.core())
            return 0
        levels, code, _ = self._sampler.example()
        self._codes.append(code)
        return self._index.add(levels)
