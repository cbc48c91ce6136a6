"""Run cells on until their fates are known.

A cell never leaves the smallest trap space around it, so its fate is known once that has a single
phenotype. In a minimal one with several, its paths decide. Where those are too many to follow, it
is mixed once it is seen to change its phenotype inside a minimal trap space.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.subspace import Subspace
from colomoto_classifier.forecasts.bitwise import Bits, Evaluator, Packed, pack, unpack
from colomoto_classifier.forecasts.chain import Chain
from colomoto_classifier.forecasts.cycles import Cycles
from colomoto_classifier.limits import LEAST_TRANSITIONS, MOST_TRANSITIONS
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_LEAST_SHARE_SETTLING = 0.002
_FIRST_STEPS = 4
_STEPS_BETWEEN_LOOKS = 8


class Outcome(NamedTuple):
    """Each array has a column or an entry for each cell."""

    codes: Bits
    """The values of the phenotypes' literals, for a cell that is neither of the next two."""
    mixed: NDArray[np.bool_]
    unsettled: NDArray[np.bool_]
    times: NDArray[np.float64]
    """Roughly when its smallest trap space last shrank."""


class Fates:
    def __init__(self, network: Network, phenotypes: Phenotypes, chain: Chain) -> None:
        circuit, rules = network.circuit, network.boolean_rules()
        subspace = Subspace(circuit, rules, rules)
        self._chain, self._circuit, self._phenotypes = chain, circuit, phenotypes
        # A subspace is a row for each bit that says 'it allows 0', and then those for 1.
        self._allows = [subspace.allows[bit][value] for value in (0, 1) for bit in rules]
        self._gives = [subspace.gives(rule)[value] for value in (0, 1) for rule in rules.values()]
        self._targets = Evaluator(circuit, self._allows, self._gives)
        # A subspace also holds bit patterns that are no level.
        is_level = network.admissible(network.read_by(phenotypes.literals))
        can = [
            subspace.gives(circuit.all_of([sign * literal, *is_level])).one
            for sign in (-1, 1)
            for literal in phenotypes.literals
        ]
        self._can = Evaluator(circuit, self._allows, can)
        self._shows = Evaluator(circuit, list(rules), phenotypes.literals)
        self._cycles = Cycles(network, phenotypes.literals)

    def settle(self, states: Bits) -> Outcome:
        """Run the cells on, in rounds of growing length. This changes the states."""
        total = states.shape[1]
        codes = np.zeros((len(self._phenotypes.literals), total), dtype=np.bool_)
        mixed, unsettled = np.zeros(total, dtype=np.bool_), np.ones(total, dtype=np.bool_)
        cells, clocks, times = np.arange(total), np.zeros(total), np.zeros(total)
        free_bits, done = np.full(total, -1), 0
        in_minimal, has_changed, is_watching = np.zeros_like(mixed), np.zeros_like(mixed), False
        patience = min(2 * len(states), LEAST_TRANSITIONS // 4)
        while True:
            report("waiting for the cells to settle", total - len(cells), total)
            spaces = self._trap_spaces(pack(states))
            can = unpack(self._can(spaces), len(cells))
            can_fail, can_hold = np.split(can, 2)

            is_free = unpack(np.bitwise_and(*np.split(spaces, 2)), len(cells))
            shrunk = (free := is_free.sum(axis=0)) != free_bits[cells]
            times[cells[shrunk]], free_bits[cells] = clocks[cells[shrunk]], free
            is_open = (can_fail & can_hold).any(axis=0)
            # The solver is asked only about cells that have stayed in a trap space for long.
            if done > patience and (stuck := is_open & ~shrunk & ~in_minimal[cells]).any():
                in_minimal[cells[stuck]] = self._are_minimal(unpack(spaces, len(cells))[:, stuck])

            is_settling = (~is_open).mean() >= _LEAST_SHARE_SETTLING
            is_last = done >= (MOST_TRANSITIONS if is_settling else LEAST_TRANSITIONS)
            if (cycling := is_open & (in_minimal[cells] | is_last)).any():
                prospects = self._cycles.prospects(states[:, cycling], is_free[:, cycling])
                is_watching = prospects is None
                if prospects is not None:
                    can[:, cycling], mixed[cells[cycling]] = prospects[:-1], prospects[-1]
                else:
                    mixed[cells[has_changed]] = True

            known = mixed[cells] | ~(can_fail & can_hold).any(axis=0)
            codes[:, cells], unsettled[cells[known]] = can_hold, False
            if known.all() or is_last:
                return Outcome(codes, mixed, unsettled, times)
            cells, states = cells[~known], states.compress(~known, axis=1)
            steps = min(max(_FIRST_STEPS, done // 2), MOST_TRANSITIONS - done)
            stride = _STEPS_BETWEEN_LOOKS if is_watching else steps
            durations, changed = self._watched(states, steps, stride)
            has_changed = changed & in_minimal[cells]
            clocks[cells] += durations
            done += steps

    def _watched(
        self, states: Bits, steps: int, stride: int
    ) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """Run the cells on. Return how long each took, and if it showed another phenotype."""
        first = self._shows(pack(states))
        durations, changes = np.zeros(states.shape[1]), np.zeros_like(first)
        for done in range(0, steps, stride):
            durations += self._chain.step(states, min(stride, steps - done))
            changes |= self._shows(pack(states)) ^ first
        return durations, unpack(np.bitwise_or.reduce(changes), len(durations))

    def _trap_spaces(self, states: Packed) -> Packed:
        """Widen each state until its rules give no value that it does not allow."""
        spaces = np.concatenate([~states, states])
        while not np.array_equal(wider := spaces | self._targets(spaces), spaces):
            spaces = wider
        return spaces

    def _are_minimal(self, spaces: Bits) -> NDArray[np.bool_]:
        """Look for a smaller trap space in each. One answer of the solver decides many cells."""
        (solver, allows), count = self._solver, spaces.shape[1]
        packed, free = pack(spaces), np.tile(np.logical_and(*np.split(spaces, 2)), (2, 1))
        packed_free = pack(free)
        minimal, undecided = np.zeros(count, dtype=np.bool_), np.ones(count, dtype=np.bool_)
        while undecided[cell := undecided.argmax()]:
            report("looking for oscillations", count - int(undecided.sum()), count)
            shrinks = solver.variable()
            solver.add([-shrinks, *(-allows[free[:, cell]]).tolist()])
            if solver.solve([shrinks, *(-allows[~spaces[:, cell]]).tolist()]):
                inner = np.isin(allows, list(solver.true_literals()))
                around = np.bitwise_and.reduce(packed[inner]) & np.bitwise_or.reduce(packed[~inner])
                undecided &= ~unpack(around, count)
            else:
                # The proof holds for a space with the same needed values and no other free bit.
                needed = np.isin(-allows, list(solver.core()))
                breaks = np.concatenate([packed[needed], packed_free[~free[:, cell]]])
                minimal |= ~unpack(np.bitwise_or.reduce(breaks), count)
                undecided &= ~minimal
            solver.add([-shrinks])
        return minimal

    @cached_property
    def _solver(self) -> tuple[Solver, NDArray[np.int64]]:
        """Return a solver whose solutions are the trap spaces, and its variable for each row."""
        encoding, half = Encoding(Solver(), self._circuit), len(self._allows) // 2
        not_empty = zip(self._allows[:half], self._allows[half:], strict=True)
        closed = ((-gives, allows) for gives, allows in zip(self._gives, self._allows, strict=True))
        encoding.require(map(self._circuit.any_of, [*not_empty, *closed]))
        return encoding.solver, np.array(encoding.literals(self._allows))
