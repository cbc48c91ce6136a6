"""From a state, find updates that lead into a smaller trap space, by many random walks at once.

The walks are bit-parallel: binary digit k of every integer belongs to walker k. A value of a bit is
written as a literal.
"""

import random
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from colomoto_classifier.attractors.subspace import Subspace
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.graphs import Graph
from colomoto_classifier.logic.masks import Gates, Masks

_WALKERS = 256
_ALL_WALKERS = -1
_MOST_SWEEPS = 500

States = dict[Literal, int]
"""For each bit, the walkers that have it on."""


class WayIn(NamedTuple):
    updates: list[Literal]
    motif: tuple[Literal, ...]
    """A stable motif: values that hold after the updates, and sustain each other."""


class Walks:
    def __init__(
        self,
        gates: Callable[[Literal], Gates],
        rules: Mapping[Literal, Literal],
        regulators: Graph,
        subspace: Subspace,
    ) -> None:
        self._gates, self._rules, self._regulators = gates, rules, regulators
        self._subspace = subspace
        self._targets = {bit: list[Literal]() for bit in regulators}
        for bit, others in regulators.items():
            for other in others:
                self._targets[other].append(bit)
        self._masks = Masks(_ALL_WALKERS)
        self._values = self._masks.of
        self._free: Sequence[Literal] = ()
        self._random = random.Random(0)

    def escape(self, start: Mapping[Literal, bool], free: Sequence[Literal]) -> WayIn | None:
        """Return a path from the start into a stable motif, or None if no walk finds one.

        The walks stay in the trap space that leaves these bits free and fixes the rest as they are.
        """
        self._free = free
        for bit, value in start.items():
            self._masks.set(bit, -value)
            self._allow(bit, -value, 0)
        history = [{bit: self._values[bit] for bit in free}]
        while not (motif := self._motif(history[-1])):
            if len(history) > _MOST_SWEEPS:
                return None
            history += [self._sweep() for _ in range((len(history) + 1) // 2)]
        return WayIn(self._updates(history, motif), motif)

    def _sweep(self) -> States:
        """Update each free bit in turn, in 7 of 8 cases for some walkers and half for the rest."""
        coins = self._random.getrandbits
        for bit in self._free:
            resting = coins(_WALKERS) & (coins(_WALKERS) & coins(_WALKERS) | -1 << _WALKERS // 4)
            target = self._evaluate(self._rules[bit])
            self._masks.set(bit, target & ~resting | self._values[bit] & resting)
        return {bit: self._values[bit] for bit in self._free}

    def _updates(self, history: list[States], motif: Sequence[Literal]) -> list[Literal]:
        """Return the updates of the first walker to enter the motif, less those without effect."""
        arrived = [
            reduce(and_, (states[value] if value > 0 else ~states[-value] for value in motif))
            for states in history
        ]
        end = next(time for time, walkers in enumerate(arrived) if walkers)
        walker, needed, updates = arrived[end] & -arrived[end], set(map(abs, motif)), []
        for time in range(end, 0, -1):
            for bit in reversed(self._free):
                if bit in needed and (history[time][bit] ^ history[time - 1][bit]) & walker:
                    updates.append(bit)
                    needed.update(self._regulators[bit])
        return updates[::-1]

    def _motif(self, states: States) -> tuple[Literal, ...]:
        """Return a minimal set of values that some walker can never lose, if there is one."""
        bits = _fewest(self._kept(states, {}))
        motif = {bit: -bool(states[bit] & walker) for bit, walker in bits.items()}
        while (size := len(motif)) > 1:
            # Try to shrink the motif in three ways for each value, with a walker for each way: free
            # that value alone, it and all later ones, or it and all earlier ones.
            freed = {
                bit: 1 << k | (2 << k) - 1 << size | -1 << 2 * size + k
                for k, bit in enumerate(motif)
            }
            if not (bits := _fewest(self._kept(motif, freed))):
                break
            motif = {bit: motif[bit] for bit in bits}
        return tuple(bit if value else -bit for bit, value in motif.items())

    def _kept(self, states: States, freed: Mapping[Literal, int]) -> dict[Literal, int]:
        """Return for each bit the walkers whose smallest trap space fixes it."""
        kept = {bit: ~freed.get(bit, 0) for bit in states}
        for bit in self._free:
            self._allow(bit, states.get(bit, 0), ~kept.get(bit, 0))
        stale = set(kept)
        while not stale.isdisjoint(kept):
            for bit in filter(stale.__contains__, list(kept)):
                stale.remove(bit)
                on, walkers, gives = states[bit], kept[bit], self._subspace.gives(self._rules[bit])
                falls = on & walkers and on & self._evaluate(gives.zero)
                rises = ~on & walkers and ~on & self._evaluate(gives.one)
                if walkers & (falls | rises):
                    kept[bit] &= ~(falls | rises)
                    self._allow(bit, on, ~kept[bit])
                    stale.update(self._targets[bit])
                if not kept[bit]:
                    del kept[bit]
        return kept

    def _allow(self, bit: Literal, on: int, free: int) -> None:
        zero, one = self._subspace.allows[bit]
        self._masks.set(zero, free | ~on)
        self._masks.set(one, free | on)

    def _evaluate(self, function: Literal) -> int:
        self._masks.evaluate(self._gates(function))
        return self._values[function]


def _fewest(kept: Mapping[Literal, int]) -> dict[Literal, int]:
    """Choose a walker whose trap space fixes few bits but not none; map those bits to it."""
    walkers = reduce(or_, kept.values(), 0)
    for some in kept.values():
        walkers = walkers & ~some or walkers
    walker = walkers & -walkers
    return {bit: walker for bit, some in kept.items() if some & walker}
