"""The lightest classifiers, without all the others: for `cheapest`, additions and plans.

This is a best-first branch and bound for hitting sets, which starts with no difference set. When a
node hits all that are known, the oracle gives another one or confirms a classifier. Few are needed.
Sets of markers are bit masks. It needs no ZDD library, and nothing in it depends on timing.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, count, islice
from operator import and_
from typing import NamedTuple

from colomoto_classifier.logic.masks import count_disjoint, elements_of, mask_of
from colomoto_classifier.oracles.protocol import Difference, Differences
from colomoto_classifier.search.steps import missed_by, readable_parts

_DIFFERENCES_PER_REDUNDANT_SET = 200


class LeastWeight(NamedTuple):
    """No classifier that is still to come weighs less than `weight`."""

    weight: int
    classifier: int | None = None
    """A minimal classifier of just that weight, if this step has found one."""


class _Node(NamedTuple):
    """The sets that hold all `chosen` markers and otherwise only `allowed` ones."""

    chosen: int
    allowed: int
    justified: int = 0
    """The required markers that none of these sets can do without, as each is the only one to hit
    some target. The others must still get such a target, or the set would not be minimal.
    """
    missed: Sequence[int] = ()
    seen: int = 0
    """Of the first `seen` targets, only those in `missed` may lack a chosen marker."""


class LightestSets:
    """A target is a set of markers that every classifier hits. Weights are above 0."""

    def __init__(
        self,
        pairs: Differences,
        weights: Sequence[int],
        tolerate: int = 0,
        given: Sequence[int] = (),
    ) -> None:
        """The `given` markers are measured anyway. They come after those that have a weight."""
        self._pairs, self._weights, self._tolerate = pairs, list(weights), tolerate
        self._given, self._everything = mask_of(given), (1 << len(weights)) - 1
        self._least_weight = min(weights, default=0)
        self._differences: list[int] = []
        self.targets: list[int] = []
        # Each node has a lower bound on its weight. The later of equal ones comes first.
        self._queue: list[tuple[int, int, _Node]] = []
        self._ages = count(0, -1)
        self._minimal: dict[int, set[int]] = defaultdict(set)
        """By size, the minimal classifiers that were met. No superset of one is of interest."""
        self._targets_with: dict[int, list[int]] = {}
        """For each required marker all targets that have it, once all differences are listed."""

    def estimates(
        self,
        max_size: int | None = None,
        required: Sequence[int] = (),
        listing: Iterator[Difference] | None = None,
    ) -> Iterator[LeastWeight]:
        """Yield after each step. The classifiers that hold the required markers come in order.

        A required marker can be redundant in very many light sets. Only the list of all difference
        sets shows where it is needed, so each such set advances that `listing`.
        """
        listed, most = list[Difference](), len(self._weights) if max_size is None else max_size
        self._push(0, _Node(mask_of(required), self._everything ^ mask_of(required)))
        while self._queue:
            bound, _, node = heapq.heappop(self._queue)
            if not self._is_solved(node, bound, most):
                yield LeastWeight(bound)
                continue
            # Only required markers can be redundant, or a lighter set would have come first.
            if (minimal := self._shrunk(node.chosen, required)) == node.chosen:
                yield LeastWeight(bound, minimal)
            else:
                minimal = self._shrunk(minimal, elements_of(minimal))
                if listing:
                    listed += (more := list(islice(listing, _DIFFERENCES_PER_REDUNDANT_SET)))
                    if not more:
                        self._learn_all(set(listed), required)
                        listing = None
            self._minimal[minimal.bit_count()].add(minimal)

    def greedy(self, required: Sequence[int] = ()) -> int | None:
        """Return a light minimal classifier with the required markers, if greed finds one."""
        chosen, weights = mask_of(required), self._weights
        while not self._is_enough(chosen):
            uses = Counter(m for target in self.targets for m in elements_of(target))
            if not (missed := min((t for t in self.targets if not t & chosen), key=int.bit_count)):
                return None
            chosen |= 1 << min(elements_of(missed), key=lambda m: weights[m] // uses[m])
        added = sorted(elements_of(chosen ^ mask_of(required)), key=weights.__getitem__)
        chosen = self._shrunk(chosen, reversed(added))
        return chosen if self._shrunk(chosen, required) == chosen else None

    def _is_solved(self, node: _Node, old_bound: int, max_size: int) -> bool:
        """Tell whether the chosen markers classify. If not, drop the node, requeue or split it."""
        chosen, allowed, justified, missed, seen = node
        size = chosen.bit_count()
        smaller = (other for k, some in self._minimal.items() if k < size for other in some)
        if chosen in self._minimal.get(size, ()) or any(
            chosen & other == other for other in smaller
        ):
            return False
        missed = [t & allowed for t in chain(missed, self.targets[seen:]) if not t & chosen]
        missed.sort(key=int.bit_count)
        if (missed and not missed[0]) or size + count_disjoint(missed) > max_size:
            return False
        node = _Node(chosen, allowed, justified, missed, len(self.targets))
        own = sum(map(self._weights.__getitem__, elements_of(chosen)))
        more, reduced = self._dual_bound(missed)
        if own + more > old_bound:
            self._push(own + more, node)
        elif unjustified := [m for m in self._targets_with if not justified >> m & 1]:
            bit = 1 << unjustified[0]
            for target in self._targets_with[unjustified[0]]:
                if target & chosen == bit:
                    child = node._replace(allowed=allowed & ~target, justified=justified | bit)
                    self._push(old_bound, child)
        elif missed:
            # Any marker that does not hit all the targets needs at least one more.
            last, allowed = reduce(and_, missed), allowed & ~missed[0]
            # The most promising marker is pushed last, and each child may use those pushed before.
            for marker in sorted(elements_of(missed[0]), key=reduced.__getitem__)[::-1]:
                bit = 1 << marker
                least = self._weights[marker] + (0 if bit & last else self._least_weight)
                child = _Node(chosen | bit, allowed, justified, missed, node.seen)
                self._push(max(old_bound, own + max(least, more + reduced[marker])), child)
                allowed |= bit
        elif self._is_enough(chosen):
            return True
        else:
            self._push(old_bound, node)
        return False

    def _dual_bound(self, missed: list[int]) -> tuple[int, list[int]]:
        """Return a lower bound on hitting these targets, and what each marker would add to it.

        This is dual ascent: each target in turn takes, from the weight of all its markers, the
        least that one has left.
        """
        reduced, spent, bound = self._weights.copy(), 0, 0
        for target in missed:
            if not target & spent:
                markers = elements_of(target)
                share = min(map(reduced.__getitem__, markers))
                bound += share
                for marker in markers:
                    reduced[marker] -= share
                    if not reduced[marker]:
                        spent |= 1 << marker
        return bound, reduced

    def _is_enough(self, chosen: int) -> bool:
        """Tell whether the markers classify. If not, some known target is one that they miss."""
        if not all(target & chosen for target in self.targets):
            return False
        measured, tolerate = chosen | self._given, self._tolerate
        known = (one for one in self._differences if (one & measured).bit_count() <= tolerate)
        if (missed := next(known, None) if tolerate else None) is None:
            if (difference := missed_by(elements_of(measured), self._pairs, tolerate)) is None:
                return True
            self._differences.append(missed := mask_of(difference))
        # A classifier hits a difference set even when any `tolerate` elements have left it.
        leaving = [*elements_of(missed & measured), *elements_of(missed & ~measured)][:tolerate]
        self.targets.append(missed ^ mask_of(leaving))
        return False

    def _shrunk(self, chosen: int, markers: Iterable[int]) -> int:
        """Drop from a classifier each of these markers, in turn, that it can do without."""
        for marker in markers:
            if self._is_enough(chosen ^ 1 << marker):
                chosen ^= 1 << marker
        return chosen

    def _learn_all(self, differences: Collection[Difference], required: Sequence[int]) -> None:
        parts = (part for one in differences for part in readable_parts(one, self._tolerate))
        targets = sorted(set(map(mask_of, parts)))
        self.targets += targets
        self._targets_with = {m: [one for one in targets if one >> m & 1] for m in required}

    def _push(self, bound: int, node: _Node) -> None:
        heapq.heappush(self._queue, (bound, next(self._ages), node))
