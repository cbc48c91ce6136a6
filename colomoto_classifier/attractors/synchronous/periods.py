"""Prove by SAT which lengths the cycles have, for all inputs at once.

The solver looks for a path that is on no cycle of a known length after as many steps as the longest
known transient. Simulating it shows a new length or a longer transient. If there is no such path,
no cycle has been missed.
"""

import random
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import islice
from math import ceil
from operator import and_, or_, xor
from typing import NamedTuple

from colomoto_classifier.attractors.reduction import Reduced, SymbolicState
from colomoto_classifier.limits import MOST_SYNCHRONOUS_STEPS
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.masks import Masks, gates_under
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_PATHS = 2048
_ALL = (1 << _PATHS) - 1


class Periods(NamedTuple):
    """After `transient` steps, the core is on a cycle whose length divides one of `lengths`."""

    transient: int
    lengths: frozenset[int]
    conflicts: int = 0
    """How hard the solver found it to prove that."""

    def joined(self, other: "Periods") -> "Periods":
        lengths = self.lengths | other.lengths
        divisors = {p for p in lengths for q in lengths if p < q and q % p == 0}
        return Periods(max(self.transient, other.transient), lengths - divisors)

    @property
    def steps(self) -> int:
        """How many steps it takes to reach any cycle and go round it."""
        return self.transient + max(self.lengths, default=0)


class Simulation:
    """Follows many paths at once: binary digit k of every integer belongs to path k."""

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


def path_from(state: SymbolicState, network: Reduced, circuit: Circuit) -> Iterator[SymbolicState]:
    """Yield the state and its successors for ever, in the network's circuit or a copy of it."""
    gates, all_of = gates_under(circuit, network.rules.values()), circuit.all_of
    while True:
        yield state
        values = {TRUE: TRUE, FALSE: FALSE, **state, **{-bit: -x for bit, x in state.items()}}
        for gate, operands in gates:
            values[gate] = value = all_of(map(values.__getitem__, operands))
            values[-gate] = -value
        state = {bit: values[rule] for bit, rule in network.rules.items()}


_FIRST_MARGIN = 0.4
_LATER_MARGIN = 0.6


def periods_of(network: Reduced) -> Periods | None:
    """Return what holds of every path from a start state; None if that takes too many steps."""
    known = Periods(0, frozenset([1]))
    if not network.core.bits:
        return known
    paths, simulation = _Paths(network), Simulation(network, MOST_SYNCHRONOUS_STEPS)
    seen = simulation.anywhere()
    # A path that is only just long enough is the hardest to find, so the transient gets a margin.
    # From a start, it also sets the size of the constraint, so the first try goes without.
    share = _FIRST_MARGIN if network.reaches_all else 0
    while seen and (joined := known.joined(seen)).steps <= MOST_SYNCHRONOUS_STEPS:
        if seen.transient > known.transient:
            margin = min(ceil(share * seen.transient), MOST_SYNCHRONOUS_STEPS - joined.steps)
            joined = joined._replace(transient=seen.transient + margin)
        known, share = joined, _LATER_MARGIN
        report("proving that no cycle is missed", known.steps)
        if (start := paths.counterexample(known)) is None:
            return known._replace(conflicts=paths.solver.conflicts())
        seen = simulation.around(start)
    return None


class _Paths:
    """The paths of the core from all start states, in a solver."""

    def __init__(self, network: Reduced) -> None:
        circuit, self._core = network.circuit.copy(), network.core.bits
        self.solver = Solver()
        self._encoding = encoding = Encoding(self.solver, circuit)
        encoding.require([network.start])
        self._first = dict(zip(network.rules, encoding.literals([*network.rules]), strict=True))
        first = {bit: network.fixed.get(bit, bit) for bit in network.rules}
        self._later = path_from(first, network, circuit)
        self._states: list[list[int]] = []
        self._unequal: set[tuple[int, int]] = set()

    def counterexample(self, known: Periods) -> dict[Literal, bool] | None:
        """Return a start state of which the periods do not hold. They may only grow."""
        solver, states, size = self.solver, self._states, len(self._core)
        later = islice(self._later, known.steps + 1 - len(states))
        new = self._encoding.literals([state[bit] for state in later for bit in self._core])
        states += [new[k : k + size] for k in range(0, len(new), size)]
        # These clauses can stay: a later counterexample is on no known cycle at this step either.
        steps = {(known.transient, known.transient + length) for length in known.lengths}
        for early, late in sorted(steps - self._unequal):
            pairs = {(a, b) for a, b in zip(states[early], states[late], strict=True) if a != b}
            solver.add([solver.differ([a for a, _ in pairs], [b for _, b in pairs])])
        self._unequal |= steps
        if not solver.solve():
            return None
        holding = solver.true_literals()
        return {bit: literal in holding for bit, literal in self._first.items()}
