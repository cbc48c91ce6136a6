"""Is there a tree within a budget for the states of the pool?"""

from collections.abc import Iterator
from itertools import islice

from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.hitting import Hitting
from colomoto_classifier.plans.pool import Pool

_PROBES_A_CELL = 16
_PROBES_KEPT = 200


class Fitting:
    """Depth-first search, pruned by probes.

    A probe is one state. Its path must tell it from every state of another phenotype, so the
    next marker must lie in a hitting set of its differences that the budget can pay.
    """

    def __init__(self, pool: Pool, hitting: Hitting, effort: Effort) -> None:
        self._pool, self._hitting, self._effort = pool, hitting, effort
        self.widest = max(map(len, pool.at_level), default=2)
        # A cell changes as the pool grows and a path does not, but many paths lead to one cell.
        self._too_little_for_cell: dict[int, int] = {}
        self._too_little_for_path: dict[int, int] = {}
        self._fits: dict[int, tuple[int, int]] = {}
        self._last_choice: dict[int, int] = {}
        self._probes: dict[int, None] = {}
        """The states that have ruled markers out, the latest last."""

    def longer(self, path: int, marker: int, level: int) -> int:
        """Return a path with one more reading. The empty path is 0."""
        return path | 1 << marker * self.widest + level

    def first_marker(self, path: int, cell: int, budget: int) -> int | None:
        """Return the root of a tree for a cell of several phenotypes, or None if there is none."""
        return None if self._cost(path, cell, budget) is None else self._fits[cell][1]

    def forget_trees(self) -> None:
        self._fits.clear()
        self._last_choice.clear()

    def candidates(self, cell: int, budget: int) -> Iterator[int]:
        """Yield the markers that a tree for the cell may start with, the most telling first."""
        pool, hitting = self._pool, self._hitting
        phenotypes = list(pool.phenotypes(cell))
        self._effort.spend(5 + len(phenotypes))
        depth = min(budget // hitting.least_price, len(phenotypes))
        if not hitting.free and len(phenotypes) > self.widest**depth:
            return
        viable, asked = hitting.affordable(budget), set[int]()

        def narrow(probe: int) -> None:
            nonlocal viable
            if viable and probe not in asked:
                asked.add(probe)
                usable = hitting.usable(pool.differences(probe, cell), budget, viable)
                if usable != viable:
                    viable = usable
                    self._promote(probe)

        for probe in self._latest_probes(cell, _PROBES_A_CELL):
            narrow(probe)
        for states in phenotypes[:2]:
            narrow((states & -states).bit_length() - 1)
        if not viable:
            return
        gains, prices = pool.gains(cell, viable), hitting.prices
        for marker in sorted(gains, key=lambda m: -gains[m] / (prices[m] or 1e-3)):
            if viable >> marker & 1:
                yield marker
                # What refuted that marker is likely to refute others.
                for probe in self._latest_probes(cell, 1):
                    narrow(probe)

    def _cost(self, path: int, cell: int, budget: int) -> int | None:
        if self._pool.is_pure(cell):
            return 0
        if cell in self._fits and self._fits[cell][0] <= budget:
            return self._fits[cell][0]
        if self._is_too_little(path, cell, budget):
            return None
        for marker in self._in_order(path, cell, budget):
            if (cost := self._cost_with(marker, path, cell, budget)) is not None:
                self._fits[cell], self._last_choice[path] = (cost, marker), marker
                return cost
            if not self._hitting.prices[marker]:
                break  # A free reading never makes a tree dearer.
        self._too_little_for_cell[cell] = self._too_little_for_path[path] = budget
        return None

    def _in_order(self, path: int, cell: int, budget: int) -> Iterator[int]:
        last = self._last_choice.get(path)
        if last is not None and self._hitting.prices[last] <= budget:
            yield last
        yield from (marker for marker in self.candidates(cell, budget) if marker != last)

    def _cost_with(self, marker: int, path: int, cell: int, budget: int) -> int | None:
        self._effort.spend(5)
        price, dearest = self._hitting.prices[marker], 0
        parts = [(self.longer(path, marker, k), part) for k, part in self._pool.parts(cell, marker)]
        if any(self._is_too_little(longer, part, budget - price) for longer, part in parts):
            return None
        for longer, part in sorted(parts, key=lambda one: -one[1].bit_count()):
            if (cost := self._cost(longer, part, budget - price)) is None:
                return None
            dearest = max(dearest, cost)
        return price + dearest

    def _is_too_little(self, path: int, cell: int, budget: int) -> bool:
        by_cell, by_path = self._too_little_for_cell, self._too_little_for_path
        return budget <= by_cell.get(cell, -1) or budget <= by_path.get(path, -1)

    def _latest_probes(self, cell: int, count: int) -> list[int]:
        return list(islice((p for p in reversed(self._probes) if cell >> p & 1), count))

    def _promote(self, probe: int) -> None:
        self._probes.pop(probe, None)
        self._probes[probe] = None
        if len(self._probes) > _PROBES_KEPT:
            del self._probes[next(iter(self._probes))]
