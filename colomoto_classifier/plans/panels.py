"""The cheapest fixed panel, which is a plan too, and the first bound on the cost."""

from collections import Counter
from collections.abc import Iterator

from colomoto_classifier.logic.masks import elements_of, mask_of
from colomoto_classifier.oracles.protocol import Pairs
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.hitting import Hitting


class Panels:
    """Implicit hitting set search: hit the known differences, then ask for one that is missed."""

    def __init__(self, pairs: Pairs, hitting: Hitting, effort: Effort) -> None:
        self._pairs, self._hitting, self._effort = pairs, hitting, effort
        self._differences: list[int] = []
        self.best = self._completed(0)
        self._is_cheapest = False

    def cheaper(self, lower_bound: int) -> Iterator[int]:
        """Yield ever cheaper panels. A later call goes on from the differences found."""
        hitting = self._hitting
        while not self._is_cheapest and (price := hitting.price(self.best)) > lower_bound:
            start = hitting.one(self._differences, price - 1)
            if start is None:
                self._is_cheapest = True
            elif hitting.price(panel := self._completed(start)) < price:
                self.best = panel
                yield panel
            self._effort.spend(1000 + 30 * len(hitting.prices))

    def _completed(self, panel: int) -> int:
        """Add to markers that meet all known differences until they are a panel."""
        prices, differences = self._hitting.prices, self._differences
        uses = Counter(marker for difference in differences for marker in elements_of(difference))
        while (missed := self._pairs.difference_avoiding(elements_of(panel))) is not None:
            differences.append(mask_of(missed))
            uses.update(missed)
            panel |= 1 << min(missed, key=lambda marker: prices[marker] / uses[marker])
        for marker in reversed(elements_of(panel)):
            rest = panel ^ 1 << marker
            if all(difference & rest for difference in differences):
                if (missed := self._pairs.difference_avoiding(elements_of(rest))) is None:
                    panel = rest
                else:
                    differences.append(mask_of(missed))
        return panel
