"""Decide whether some tree classifies the states of the pool within a cost."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import islice

from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.pool import Pool


class Hitting:
    """Which markers lie in some hitting set that a cost can pay for.

    Prices rise with the marker, so the lowest bit of a set is its cheapest.
    """

    def __init__(self, prices: Sequence[int], effort: Effort) -> None:
        self.prices, self._effort = prices, effort
        self.free = self.affordable(0)
        self.least_price = next(filter(None, prices), 1)

    def affordable(self, max_cost: int) -> int:
        return (1 << bisect_right(self.prices, max_cost)) - 1

    def price(self, markers: int) -> int:
        return sum(self.prices[marker] for marker in elements_of(markers))

    def usable(self, differences: list[int], max_cost: int, wanted: int) -> int:
        """Return those wanted markers that lie in some hitting set within `max_cost`."""
        unpaid = [difference for difference in differences if not difference & self.free]
        return self._usable(unpaid, max_cost, wanted, 0)

    def _usable(self, differences: list[int], max_cost: int, wanted: int, chosen: int) -> int:
        if not differences:
            return wanted & (chosen | self.affordable(max_cost))
        if max_cost < 2 * self.least_price:
            last = self.affordable(max_cost)
            for difference in differences:
                if not (last := last & difference):
                    return 0
            return wanted & (chosen | last | self.free)
        differences, slack, packed = self._narrowed(differences, max_cost)
        if slack < 0:
            return 0
        wanted &= chosen | packed | self.affordable(slack)
        found = tried = 0
        for marker in elements_of(differences[0]):
            if found == wanted:
                break
            bit, untried = 1 << marker, ~tried
            rest = [d & untried for d in differences if not d & bit]
            found |= self._usable(
                rest, max_cost - self.prices[marker], wanted ^ found, chosen | bit
            )
            tried |= bit
        return found

    def _narrowed(self, differences: list[int], max_cost: int) -> tuple[list[int], int, int]:
        """Pack disjoint differences, each of which needs a marker of its own.

        Return the differences without the markers that this rules out, shortest first; what is
        left of `max_cost`, negative if it is exceeded; and the union of the packed differences.
        """
        self._effort.spend(5 + len(differences) // 3)
        differences.sort(key=int.bit_count)
        if not differences[0]:
            return differences, -1, 0
        prices, slack, packed = self.prices, max_cost, 0
        for difference in differences:
            if not difference & packed:
                packed |= difference
                slack -= prices[(difference & -difference).bit_length() - 1]
                if slack < 0:
                    return differences, -1, 0
        allowed = packed & self.affordable(max_cost) | self.affordable(slack)
        if allowed.bit_count() < len(prices):
            differences = sorted({d & allowed for d in differences}, key=int.bit_count)
        return differences, slack if differences[0] else -1, packed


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
