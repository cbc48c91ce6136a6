"""Decide whether some tree classifies the states of the pool within a cost."""

from collections.abc import Iterator
from itertools import islice

from colomoto_classifier.logic.masks import first_of
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.hitting import Hitting
from colomoto_classifier.plans.pool import Pool

_PROBES_PER_NODE = 16
_PROBES_KEPT = 200


class Fitting:
    """Depth-first search, pruned by looking at single states.

    The path of a state must tell it from every state of another phenotype. So the next marker must
    lie in a hitting set of its difference sets that is within the cost. The states that are tried
    in this way are called probes.
    """

    def __init__(self, pool: Pool, hitting: Hitting, effort: Effort) -> None:
        self._pool, self._hitting, self._effort = pool, hitting, effort
        self.most_levels = max(map(len, pool.at_level), default=2)
        # The highest cost known to fail. It is kept by subset, which many paths share, and by path,
        # which stays the same when the pool grows.
        self._fails_for_subset: dict[int, int] = {}
        self._fails_for_path: dict[int, int] = {}
        self._fits: dict[int, tuple[int, int]] = {}
        self._last_choice: dict[int, int] = {}
        self._probes: dict[int, None] = {}
        """The states that have ruled markers out, the latest last."""

    def longer(self, path: int, marker: int, level: int) -> int:
        """Add a reading to a path, which has a bit for each marker and level."""
        return path | 1 << marker * self.most_levels + level

    def first_marker(self, path: int, subset: int, max_cost: int) -> int | None:
        """Return the root of a tree for a subset with several phenotypes, if there is a tree."""
        return None if self._cost(path, subset, max_cost) is None else self._fits[subset][1]

    def forget_trees(self) -> None:
        self._fits.clear()
        self._last_choice.clear()

    def candidates(self, subset: int, max_cost: int) -> Iterator[int]:
        """Yield the markers that a tree for the subset may start with, by information gain."""
        pool, hitting = self._pool, self._hitting
        phenotypes = list(pool.phenotypes(subset))
        self._effort.spend(5 + len(phenotypes))
        depth = min(max_cost // hitting.least_price, len(phenotypes))
        if not hitting.free and len(phenotypes) > self.most_levels**depth:
            return
        viable, asked = hitting.affordable(max_cost), set[int]()

        def narrow(probe: int) -> None:
            nonlocal viable
            if viable and probe not in asked:
                asked.add(probe)
                usable = hitting.usable(pool.differences(probe, subset), max_cost, viable)
                if usable != viable:
                    viable = usable
                    self._promote(probe)

        for probe in self._latest_probes(subset, _PROBES_PER_NODE):
            narrow(probe)
        for states in phenotypes[:2]:
            narrow(first_of(states))
        if not viable:
            return
        gains, prices = pool.gains(subset, viable), hitting.prices
        for marker in sorted(gains, key=lambda m: -gains[m] / (prices[m] or 1e-3)):
            if viable >> marker & 1:
                yield marker
                # The probe that ruled that marker out is likely to rule out others.
                for probe in self._latest_probes(subset, 1):
                    narrow(probe)

    def _cost(self, path: int, subset: int, max_cost: int) -> int | None:
        if self._pool.is_pure(subset):
            return 0
        if subset in self._fits and self._fits[subset][0] <= max_cost:
            return self._fits[subset][0]
        if self._is_known_to_fail(path, subset, max_cost):
            return None
        for marker in self._in_order(path, subset, max_cost):
            if (cost := self._cost_with(marker, path, subset, max_cost)) is not None:
                self._fits[subset], self._last_choice[path] = (cost, marker), marker
                return cost
            if not self._hitting.prices[marker]:
                break  # A free reading never makes a tree dearer.
        self._fails_for_subset[subset] = self._fails_for_path[path] = max_cost
        return None

    def _in_order(self, path: int, subset: int, max_cost: int) -> Iterator[int]:
        last = self._last_choice.get(path)
        if last is not None and self._hitting.prices[last] <= max_cost:
            yield last
        yield from (marker for marker in self.candidates(subset, max_cost) if marker != last)

    def _cost_with(self, marker: int, path: int, subset: int, max_cost: int) -> int | None:
        self._effort.spend(5)
        price, dearest = self._hitting.prices[marker], 0
        parts = [
            (self.longer(path, marker, k), part) for k, part in self._pool.parts(subset, marker)
        ]
        if any(self._is_known_to_fail(longer, part, max_cost - price) for longer, part in parts):
            return None
        for longer, part in sorted(parts, key=lambda one: -one[1].bit_count()):
            if (cost := self._cost(longer, part, max_cost - price)) is None:
                return None
            dearest = max(dearest, cost)
        return price + dearest

    def _is_known_to_fail(self, path: int, subset: int, max_cost: int) -> bool:
        by_subset, by_path = self._fails_for_subset, self._fails_for_path
        return max_cost <= by_subset.get(subset, -1) or max_cost <= by_path.get(path, -1)

    def _latest_probes(self, subset: int, count: int) -> list[int]:
        return list(islice((p for p in reversed(self._probes) if subset >> p & 1), count))

    def _promote(self, probe: int) -> None:
        self._probes.pop(probe, None)
        self._probes[probe] = None
        if len(self._probes) > _PROBES_KEPT:
            del self._probes[next(iter(self._probes))]
