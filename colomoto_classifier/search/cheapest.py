"""The task behind `cheapest` on a partial result: the best classifiers, without all the others.

This is a best-first branch and bound for hitting sets, which starts with no difference set. When a
node hits all that are known, the oracle gives another one or confirms a classifier. Few are needed.
Weights are those of `ranked`, so ties fall as they do in a complete result.
"""

import heapq
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, count, islice
from typing import NamedTuple

from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import EMPTY_SET, NO_SET, Diagram, Family
from colomoto_classifier.logic.masks import count_disjoint, elements_of, mask_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Difference, Pairs
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.search.setting import Setting, markers_of, prepare

_DIFFERENCES_PER_REDUNDANT_SET = 200
_STEPS_BEFORE_GREEDY = 50


@dataclass(frozen=True)
class Unproved:
    """A cheap minimal classifier, for the case that the search is stopped before it proves one."""

    positions: tuple[int, ...]


def find_cheapest(
    question: Question,
    prices: Mapping[int, int],
    n: int,
    contain: Collection[int],
    avoid: Collection[int],
) -> Iterator[Setting | Unproved | tuple[int, ...]]:
    """Yield the setting, then the positions of the `n` cheapest minimal classifiers in order."""
    setting, oracle = prepare(question)
    yield setting
    members, required = list[tuple[int, ...]](), list[int]()
    for positions in markers_of(question, setting.groups, oracle):
        allowed = [position for position in positions if position not in avoid]
        if wanted := [position for position in allowed if position in contain]:
            required.append(len(members))
        if allowed:
            members.append(tuple(wanted[:1] or allowed))
    if len(required) == len(set(contain)):
        firsts = [positions[0] for positions in members]
        targets = _Targets(oracle.pairs(firsts), question.tolerate)
        listing = oracle.pairs(firsts).differences() if required else None
        search = _Search(targets, members, prices, question.max_size)
        for found in search.classifiers(required, listing):
            yield found
            if not (n := n - isinstance(found, tuple)):
                return


class _Targets:
    """The sets that a classifier is known to have to hit. Sets of markers are bit masks."""

    def __init__(self, pairs: Pairs, tolerate: int) -> None:
        self._pairs, self._tolerate = pairs, tolerate
        self._differences: list[int] = []
        self.known: list[int] = []

    def is_enough(self, markers: int) -> bool:
        """Tell whether the markers classify. If not, some known target is one that they miss."""
        if not all(target & markers for target in self.known):
            return False
        missed = next(
            (one for one in self._differences if (one & markers).bit_count() <= self._tolerate),
            None,
        )
        if missed is None:
            parts = readable_parts(elements_of(markers), self._tolerate)
            found = (one for one in map(self._pairs.difference_avoiding, parts) if one is not None)
            if (difference := next(found, None)) is None:
                return True
            self._differences.append(missed := mask_of(difference))
        # A classifier hits a difference set even when any `tolerate` elements have left it.
        leaving = [*elements_of(missed & markers), *elements_of(missed & ~markers)][
            : self._tolerate
        ]
        self.known.append(missed ^ mask_of(leaving))
        return False

    def of(self, difference: Difference) -> list[int]:
        """Return all the targets that a difference set stands for."""
        return list(
            map(mask_of, combinations(difference, max(0, len(difference) - self._tolerate)))
        )


class _Node(NamedTuple):
    """The sets that hold all `chosen` markers and otherwise only `allowed` ones."""

    chosen: int
    allowed: int
    justified: int = 0
    """The required markers that are the only one to hit some target, in all of these sets."""


class _Search:
    def __init__(
        self,
        targets: _Targets,
        members: Sequence[tuple[int, ...]],
        prices: Mapping[int, int],
        max_size: int | None,
    ) -> None:
        self._targets, self._members, self._prices = targets, tuple(members), prices
        self._max_size = len(members) if max_size is None else max_size
        width = max(map(max, members), default=0) + 1
        self._weight_of = {
            p: (prices[p] * (width + 1) + 1 << width) - (1 << width - 1 - p)
            for positions in members
            for p in positions
        }
        self._weights = [min(map(self._weight_of.__getitem__, some)) for some in members]
        # Each entry starts with a lower bound on its weight. The later of equal ones comes first.
        self._queue: list[tuple[int, int, _Node | Iterator[tuple[int, ...]], tuple[int, ...]]] = []
        self._ages = count(0, -1)
        self._minimal: list[int] = []
        """The minimal classifiers that were met. No superset of one is of interest."""
        self._targets_with: dict[int, list[int]] = {}
        """For each required marker all targets that have it, once all differences are listed."""

    def classifiers(
        self, required: Sequence[int], listing: Iterator[Difference] | None
    ) -> Iterator[Unproved | tuple[int, ...]]:
        """Yield the minimal classifiers that hold the required markers, lightest first.

        A required marker can be redundant in very many cheap sets. Only the list of all difference
        sets shows where it is needed, so each such set advances that `listing`.
        """
        everything, listed = (1 << len(self._members)) - 1, list[Difference]()
        self._push(0, _Node(mask_of(required), everything ^ mask_of(required)))
        for step in count():
            if not self._queue:
                return
            report("finding the cheapest sets", step)
            if step == _STEPS_BEFORE_GREEDY:
                yield from self._greedy(required)
            bound, _, entry, positions = heapq.heappop(self._queue)
            if not isinstance(entry, _Node):
                yield positions
                self._push_variant(entry)
            elif self._is_solved(entry, bound):
                # Only required markers can be redundant, or a lighter set would have come first.
                if (smaller := self._shrunk(entry.chosen, required)) == entry.chosen:
                    self._minimal.append(smaller)
                    self._push_variant(ranked(self._variants(smaller), self._prices))
                    continue
                self._minimal.append(self._shrunk(smaller, elements_of(smaller)))
                if listing:
                    listed += (more := list(islice(listing, _DIFFERENCES_PER_REDUNDANT_SET)))
                    if not more:
                        self._learn_all(set(listed), required)
                        listing = None

    def _is_solved(self, node: _Node, old_bound: int) -> bool:
        """Tell whether the chosen markers classify. If not, drop the node, requeue or split it."""
        chosen, allowed, justified = node
        if any(chosen & other == other for other in self._minimal):
            return False
        missed = [target & allowed for target in self._targets.known if not target & chosen]
        missed.sort(key=int.bit_count)
        if (missed and not missed[0]) or chosen.bit_count() + count_disjoint(
            missed
        ) > self._max_size:
            return False
        bound, reduced = self._dual_bound(chosen, missed)
        if bound > old_bound:
            self._push(bound, node)
        elif unjustified := [m for m in self._targets_with if not justified >> m & 1]:
            bit = 1 << unjustified[0]
            for target in self._targets_with[unjustified[0]]:
                if target & chosen == bit:
                    self._push(old_bound, _Node(chosen, allowed & ~target, justified | bit))
        elif missed:
            for marker in sorted(elements_of(missed[0]), key=reduced.__getitem__):
                allowed ^= 1 << marker
                child = _Node(chosen | 1 << marker, allowed, justified)
                self._push(max(old_bound, bound + reduced[marker]), child)
        elif self._targets.is_enough(chosen):
            return True
        else:
            self._push(old_bound, node)
        return False

    def _dual_bound(self, chosen: int, missed: list[int]) -> tuple[int, list[int]]:
        """Return a lower bound by dual ascent, and what choosing each marker would add to it.

        Each target in turn takes, from the weight of all its markers, the least that one has left.
        """
        reduced, spent = self._weights.copy(), 0
        bound = sum(reduced[marker] for marker in elements_of(chosen))
        for target in missed:
            if not target & spent:
                markers = elements_of(target)
                least = min(markers, key=reduced.__getitem__)
                bound, spent = bound + (share := reduced[least]), spent | 1 << least
                for marker in markers:
                    reduced[marker] -= share
        return bound, reduced

    def _shrunk(self, chosen: int, markers: Iterable[int]) -> int:
        """Drop from a classifier each of these markers, in turn, that it can do without."""
        for marker in markers:
            if self._targets.is_enough(chosen ^ 1 << marker):
                chosen ^= 1 << marker
        return chosen

    def _greedy(self, required: Sequence[int]) -> Iterator[Unproved]:
        """Yield a cheap minimal classifier with the required markers, if greed finds one."""
        chosen, weight = mask_of(required), self._weights.__getitem__
        while not self._targets.is_enough(chosen):
            missed = min((t for t in self._targets.known if not t & chosen), key=int.bit_count)
            if not missed:
                return
            chosen |= 1 << min(elements_of(missed), key=weight)
        added = sorted(elements_of(chosen ^ mask_of(required)), key=weight, reverse=True)
        chosen = self._shrunk(chosen, added)
        if chosen.bit_count() <= self._max_size and self._shrunk(chosen, required) == chosen:
            yield Unproved(next(ranked(self._variants(chosen), self._prices)))

    def _learn_all(self, differences: Collection[Difference], required: Sequence[int]) -> None:
        targets = sorted({target for one in differences for target in self._targets.of(one)})
        self._targets.known = targets
        self._targets_with = {m: [one for one in targets if one >> m & 1] for m in required}

    def _variants(self, chosen: int) -> Family:
        """Return the sets that have one of the interchangeable components for each marker."""
        diagram, root, markers = Diagram(), EMPTY_SET, elements_of(chosen)
        for variable in reversed(range(len(markers))):
            root = diagram.add(variable, NO_SET, root)
        return Family(replace(diagram, root=root), tuple(self._members[m] for m in markers))

    def _push(self, bound: int, node: _Node) -> None:
        heapq.heappush(self._queue, (bound, next(self._ages), node, ()))

    def _push_variant(self, variants: Iterator[tuple[int, ...]]) -> None:
        if (positions := next(variants, None)) is not None:
            weight = sum(map(self._weight_of.__getitem__, positions))
            heapq.heappush(self._queue, (weight, next(self._ages), variants, positions))
