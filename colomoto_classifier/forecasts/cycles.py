"""Which phenotypes a cell can still show, by following all of its paths on BDDs.

A trap space can hold states that no cycle in it visits, so it does not tell this.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import TypeAlias

import numpy as np

from colomoto_classifier.attractors.asynchronous.saturation import StateGraph
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.bitwise import Bits, Evaluator, pack, unpack
from colomoto_classifier.limits import MOST_NODES_OF_PATHS
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network

_Constants: TypeAlias = frozenset[tuple[Literal, Literal]]
"""Bits, each with TRUE or FALSE."""


class Cycles:
    def __init__(self, network: Network, readouts: Sequence[Literal]) -> None:
        self._circuit, self._rules = network.circuit, network.boolean_rules()
        self._readouts = readouts
        self._evaluator = cache(self._follow_paths)

    def prospects(self, states: Bits, is_free: Bits) -> Bits | None:
        """Return what lies ahead of some cells, or None if their paths are too many.

        `is_free` marks the bits that can still change in each. The rows say for each readout
        whether it can come to fail, then whether it can come to hold, and last whether every
        attractor within reach has several phenotypes.
        """
        bits, moves = list(self._rules), is_free.any(axis=1)
        is_constant = ~moves & (states.all(axis=1) == states.any(axis=1))
        moving = frozenset(bits[row] for row in np.flatnonzero(moves))
        constants = frozenset(
            (bits[row], TRUE if states[row, 0] else FALSE) for row in np.flatnonzero(is_constant)
        )
        evaluator = self._evaluator(moving, constants)
        return unpack(evaluator(pack(states)), states.shape[1]) if evaluator else None

    def _follow_paths(self, moving: frozenset[Literal], constants: _Constants) -> Evaluator | None:
        readouts = self._circuit.substitute(self._readouts, dict(constants))
        try:
            graph = StateGraph(self._circuit, self._flips_above(readouts, moving, dict(constants)))
            varies, can_fail, can_hold = graph.bits.variables.mk_false(), [], []
            for holds in map(graph.bits.bdd, readouts):
                can_fail.append(graph.closure(holds.l_not(), False, MOST_NODES_OF_PATHS))
                can_hold.append(graph.closure(holds, False, MOST_NODES_OF_PATHS))
                varies = varies.l_or(can_fail[-1].l_and(can_hold[-1]), limit=MOST_NODES_OF_PATHS)
            is_mixed = graph.closure(varies.l_not(), False, MOST_NODES_OF_PATHS).l_not()
        except (InterruptedError, ClassifierError):
            return None
        functions = list(map(graph.bits.literal, [*can_fail, *can_hold, is_mixed]))
        return Evaluator(self._circuit, list(self._rules), functions)

    def _flips_above(
        self,
        readouts: Sequence[Literal],
        moving: frozenset[Literal],
        constants: Mapping[Literal, Literal],
    ) -> dict[Literal, Literal]:
        """Return when each bit changes, for the bits that the readouts depend on."""
        circuit, flips = self._circuit, dict[Literal, Literal]()
        pending = circuit.support(readouts)
        for bit in pending:
            if bit not in flips:
                rule = self._rules[bit] if bit in moving else bit
                flips[bit] = circuit.xor(bit, *circuit.substitute([rule], constants))
                pending += circuit.support([flips[bit]])
        return flips
