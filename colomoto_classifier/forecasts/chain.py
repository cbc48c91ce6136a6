"""Gillespie's algorithm on many cells at once: in each step, every cell makes one transition."""

import math
from itertools import compress, pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.bitwise import Bits, Evaluator, pack, unpack
from colomoto_classifier.forecasts.transitions import transitions_of
from colomoto_classifier.limits import MOST_TRANSITIONS_BETWEEN_TIMES
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network

# Cells are simulated in batches whose arrays stay in the processor's cache.
_BYTES_OF_A_BATCH, _LEAST_BATCH, _MOST_BATCH = 2_000_000, 2_048, 16_384
# Below this many cells, one strided pass beats a NumPy call for each row.
_FEW_CELLS = 256

Number = TypeVar("Number", bound=np.number)


class Chain:
    """The Markov chain of a network. States have a row for each of its bits."""

    def __init__(self, network: Network, random: np.random.Generator) -> None:
        bits, every = list(network.boolean_rules()), transitions_of(network)
        transitions = sorted(one for one in every if one.is_valid)
        self._network, self._invalid = network, [one for one in every if not one.is_valid]
        self._meets_invalid = Evaluator(
            network.circuit, bits, [one.condition for one in self._invalid]
        )
        row_of = {bit: row for row, bit in enumerate(bits)}
        kinetics = network.kinetics or Kinetics()
        self._random, self.tick = random, kinetics.time_tick
        self._schedule = [
            (time, row_of[network.bits[position][0]], chance)
            for time, position, chance in kinetics.schedule
        ]
        self.last_event = max((time for time, *_ in self._schedule), default=0.0)
        self._enabled = Evaluator(network.circuit, bits, [one.condition for one in transitions])
        self._rows = np.array([row_of[one.bit] for one in transitions], dtype=np.intp)
        self._rates = np.array([one.rate for one in transitions])
        batch = _BYTES_OF_A_BATCH // (len(transitions) + 1)
        self._batch = min(max(batch, _LEAST_BATCH), _MOST_BATCH)

    def advance(self, states: Bits, since: float | None, until: float) -> None:
        """Let the cells run from one time, or from their start, to another."""
        # In discrete time, MaBoSS ends a step at each scheduled event, and counts anew from there.
        now, origin = since or 0.0, 0.0
        for time, row, chance in self._schedule:
            if time > until:
                break
            if since is None or time > since:
                self._wait(states, now - origin, time - origin, ends_step=True)
                states[row], now = self._random.random(states.shape[1]) < chance, time
            origin = time
        self._wait(states, now - origin, until - origin, ends_step=False)

    def _wait(self, states: Bits, since: float, until: float, ends_step: bool) -> None:
        duration = until - since
        if self.tick:
            first, last = (round(time / self.tick, 9) for time in (since, until))
            steps = (math.ceil(last) if ends_step else math.floor(last)) - math.floor(first)
            duration = (steps + 0.5) * self.tick
        if duration:
            self._in_batches(states, duration, MOST_TRANSITIONS_BETWEEN_TIMES)

    def step(self, states: Bits, steps: int) -> NDArray[np.float64]:
        """Let each cell make this many transitions, or all it can. Return how long each took."""
        return self._in_batches(states, math.inf, steps)

    def _in_batches(self, states: Bits, duration: float, steps: int) -> NDArray[np.float64]:
        clocks = np.zeros(states.shape[1])
        for first in range(0, len(clocks), self._batch):
            cells = slice(first, first + self._batch)
            states[:, cells] = self._run(states[:, cells].copy(), clocks[cells], duration, steps)
        return clocks

    def _run(self, states: Bits, clocks: NDArray[np.float64], duration: float, steps: int) -> Bits:
        """Change the states, which must be contiguous, and the clocks in place."""
        width = len(clocks)
        running, flat = np.ones(width, dtype=np.bool_), states.reshape(-1)
        for done in range(1, steps + 1):
            if self._invalid:
                self._refuse_invalid_rates(states)
            enabled = self._enabled(pack(states))
            possible = np.flatnonzero(enabled.any(axis=1))
            if not len(possible):
                return states
            chosen, total = self._choose(unpack(enabled[possible], width), self._rates[possible])
            with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
                if self.tick:
                    later = np.where(total > 0, clocks + self.tick, math.inf)
                else:
                    later = clocks + self._random.standard_exponential(width) / total
            running &= later < duration
            cells = np.flatnonzero(running)
            if not len(cells):
                return states
            np.copyto(clocks, later, where=running)
            flat[(self._rows[possible] * width)[chosen[cells]] + cells] ^= True
            if len(cells) < width // 4:
                rest = clocks[cells]
                states[:, cells] = self._run(states.take(cells, 1), rest, duration, steps - done)
                clocks[cells] = rest
                return states
        if duration < math.inf:
            raise ClassifierError(
                f"some cells make over {MOST_TRANSITIONS_BETWEEN_TIMES:,} transitions from one of "
                "the times to the next, as they oscillate: ask for earlier times"
            )
        return states

    def _refuse_invalid_rates(self, states: Bits) -> None:
        """As in MaBoSS, a rate need only be valid where a cell comes to use it."""
        met = unpack(self._meets_invalid(pack(states)), states.shape[1])
        for rate, bit, _ in compress(self._invalid, map(np.any, met)):
            (position,) = self._network.read_by([bit])
            raise ClassifierError(
                f"a rate of {self._network.components.display_names[position]} is {rate:g}: "
                "a forecast needs rates that are finite and not negative"
            )

    def _choose(
        self, enabled: Bits, rates: NDArray[np.float64]
    ) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
        """Return for each cell one of its enabled transitions, and the sum of their rates.

        A rate is drawn first, and then one of the transitions that have it. Models have few
        distinct rates, so nearly all the work is on bytes.
        """
        width, small = enabled.shape[1], np.min_scalar_type(len(rates))
        counted = _running_sum(enabled.view(np.uint8).astype(small, copy=False))
        last_of_rate = np.append(rates[1:] != rates[:-1], True)
        ends = counted[last_of_rate]
        counts = ends.copy()
        counts[1:] -= ends[:-1]
        sums = _running_sum(counts * rates[last_of_rate, None])
        end, count = ends[0], counts[0]
        if len(sums) > 1:
            rate = (sums[:-1] <= self._random.random(width) * sums[-1]).sum(axis=0, dtype=small)
            at = rate.astype(np.intp) * width + np.arange(width)
            end, count = ends.take(at), counts.take(at)
        rank = end - (self._random.random(width) * count).astype(small)
        chosen = (counted < rank).view(np.uint8).sum(axis=0, dtype=small)
        return chosen.astype(np.intp), sums[-1]


def _running_sum(rows: NDArray[Number]) -> NDArray[Number]:
    """Add to each row all those above it, in place."""
    if rows.shape[1] < _FEW_CELLS:
        return np.cumsum(rows, axis=0, out=rows)
    for above, row in pairwise(rows):
        row += above
    return rows
