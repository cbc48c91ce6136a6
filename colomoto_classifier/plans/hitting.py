"""Hitting sets of difference sets, within a total price."""

from bisect import bisect_right
from collections.abc import Sequence

from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.plans.effort import Effort


class Hitting:
    """Branch and bound. Prices rise with the marker, so a set's lowest bit is its cheapest."""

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
