"""Follow many paths at once, to see how long their transients and their cycles are.

The paths are bit-parallel: binary digit k of every integer belongs to path k.
"""

import random
from collections.abc import Mapping
from functools import reduce
from operator import and_, or_, xor
from typing import NamedTuple

from colomoto_classifier.attractors.reduction import Reduced
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.masks import Masks, gates_under

_PATHS = 2048
_ALL = (1 << _PATHS) - 1


class Periods(NamedTuple):
    """After `transient` steps, the core is on a cycle whose length divides one of `lengths`."""

    transient: int
    lengths: frozenset[int]

    def joined(self, other: "Periods") -> "Periods":
        lengths = self.lengths | other.lengths
        divisors = {p for p in lengths for q in lengths if p < q and q % p == 0}
        return Periods(max(self.transient, other.transient), lengths - divisors)

    @property
    def steps(self) -> int:
        """How many steps it takes to reach any cycle and go round it."""
        return self.transient + max(self.lengths, default=0)


class Simulation:
    def __init__(self, network: Reduced, most_steps: int) -> None:
        self._network, self._most_steps = network, most_steps
        self._gates = gates_under(network.circuit, network.rules.values())
        self._masks = Masks(_ALL)
        self._random = random.Random(0)

    def anywhere(self) -> Periods | None:
        """Follow random start states. Return None if some path does not close in time."""
        coins = self._random.getrandbits
        return self._followed({bit: coins(_PATHS) for bit in self._network.rules})

    def around(self, state: Mapping[Literal, bool]) -> Periods | None:
        """Follow this start state, and others that differ from it in a few bits."""
        coins = self._random.getrandbits
        flips = (reduce(and_, (coins(_PATHS) for _ in range(5))) & ~1 for _ in state)
        values = zip(state.items(), flips, strict=True)
        return self._followed({bit: _ALL * on ^ flip for (bit, on), flip in values})

    def _followed(self, state: dict[Literal, int]) -> Periods | None:
        """Find the cycles as Brent does, by comparing with a state saved at doubling times."""
        network = self._network
        state |= {bit: _ALL * (value == TRUE) for bit, value in network.fixed.items()}
        self._masks.update(state)
        self._masks.evaluate(gates_under(network.circuit, [network.start]))
        is_open = self._masks.of[network.start]
        history, saved = [[state[bit] for bit in network.core.bits]], 0
        by_length: dict[int, int] = {}

        def differ(early: int, late: int) -> int:
            return reduce(or_, map(xor, history[early], history[late]), 0)

        while is_open:
            if (now := len(history)) > 3 * self._most_steps:
                return None
            state = self._step(state)
            history.append([state[bit] for bit in network.core.bits])
            if closed := is_open & ~differ(saved, now):
                by_length[now - saved] = by_length.get(now - saved, 0) | closed
                is_open ^= closed
            if now > 2 * saved:
                saved = now
        transient = 0
        for length, paths in by_length.items():
            while transient + length < len(history) and paths & differ(
                transient, transient + length
            ):
                transient += 1
        return Periods(transient, frozenset(by_length))

    def _step(self, state: dict[Literal, int]) -> dict[Literal, int]:
        self._masks.update(state)
        self._masks.evaluate(self._gates)
        return {bit: self._masks.of[rule] for bit, rule in self._network.rules.items()}
