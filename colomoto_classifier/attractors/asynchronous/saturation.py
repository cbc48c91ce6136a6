"""Attractors and reachable states, by saturation on BDDs.

A network is given by its flips: for each bit, the states in which it can change.
"""

import random
from collections.abc import Collection, Iterator, Mapping
from heapq import heappop, heappush

from biodivine_aeon import Bdd

from colomoto_classifier.attractors.asynchronous.small_bdd import SmallBdd
from colomoto_classifier.logic.bdd import NamedBits, both
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.graphs import close_together
from colomoto_classifier.messages import option

_SWEEPS_TO_SETTLE = 20
_CHANCE_TO_MOVE = 0.7
_TOO_LARGE = "a rule is too large to follow the asynchronous paths; use {}"


def only_attractor(circuit: Circuit, flips: Mapping[Literal, Literal]) -> SmallBdd | None:
    """Return the states of the attractor, or None if there are several."""
    graph = StateGraph(circuit, flips)
    state = graph.settled(graph.bits.variables.mk_true())
    while not (basin := graph.closure(state, forwards=False)).is_true():
        outside_basin = graph.closure(state, forwards=True).l_and_not(basin)
        if outside_basin.is_false():
            return None
        state = graph.settled(outside_basin)
    return SmallBdd(graph.closure(state, forwards=True), graph.bits)


class StateGraph:
    """Bits are numbered from the bottom of the BDD, where a move is cheapest."""

    def __init__(self, circuit: Circuit, flips: Mapping[Literal, Literal]) -> None:
        regulators = {bit: circuit.support([flip]) for bit, flip in flips.items()}
        order = close_together(regulators) if flips else []
        numbers = {bit: number for number, bit in enumerate(reversed(order))}
        self.bits = NamedBits(circuit, order, _TOO_LARGE.format(option("on", "attractors")))
        self._variables = list(map(self.bits.variable, numbers))
        self._flips = [self.bits.bdd(flips[bit]) for bit in numbers]
        self._neighbours = [set[int]() for _ in numbers]
        for bit, others in regulators.items():
            for other in set(others) - {bit}:
                self._neighbours[numbers[bit]].add(numbers[other])
                self._neighbours[numbers[other]].add(numbers[bit])
        self._random = random.Random(0)

    def attractors(self, inputs: Collection[Literal]) -> Iterator[Bdd]:
        """Yield sets that each hold at most one attractor for each setting of the inputs.

        This is Xie and Beerel's search: a state is in an attractor if all that it reaches leads
        back to it, and its basin holds no other one.
        """
        moving = list(set(self._variables).difference(map(self.bits.variable, inputs)))
        left = candidates = self.bits.variables.mk_true()
        while not left.is_false():
            pivots = candidates.r_pick(moving)
            basin, reached = (self.closure(pivots, forwards) for forwards in (False, True))
            beyond = reached.l_and_not(basin)
            if not (found := reached.l_and_not(beyond.r_exists(moving))).is_false():
                yield found
            left = left.l_and_not(basin)
            candidates = left if beyond.is_false() else beyond

    def settled(self, states: Bdd) -> Bdd:
        """Return the end of a random walk from one of the states: most likely in an attractor."""
        state = states.valuation_first()
        for _ in range(_SWEEPS_TO_SETTLE):
            for variable, flip in zip(self._variables, self._flips, strict=True):
                if self._random.random() < _CHANCE_TO_MOVE and flip(state):
                    state[variable] = not state[variable]
        return Bdd(state)

    def closure(self, states: Bdd, forwards: bool, most_nodes: int | None = None) -> Bdd:
        """Return the states that these reach, or that reach them.

        Saturation always flips the lowest bit that adds states. After that, only its regulators
        and targets need another try. Past `most_nodes`, AEON raises `InterruptedError`.
        """
        pending = list(range(len(self._flips)))
        is_pending = set(pending)
        while pending:
            is_pending.remove(number := heappop(pending))
            variable, flip = self._variables[number], self._flips[number]
            if forwards:
                moved = Bdd.apply2(states, flip, both, flip_output=variable)
            else:
                moved = Bdd.apply2(states, flip, both, flip_left=variable)
            if not moved.implies(states):
                states = states.l_or(moved, limit=most_nodes)
                for other in self._neighbours[number] - is_pending:
                    heappush(pending, other)
                    is_pending.add(other)
        return states
