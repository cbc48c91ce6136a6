"""Prove by SAT which lengths the cycles have, for all inputs at once.

The solver looks for a path that is on no cycle of a known length after as many steps as the longest
known transient. Simulating it shows a new length or a longer transient. If there is no such path,
no cycle has been missed.
"""

from itertools import islice
from math import ceil

from colomoto_classifier.attractors.reduction import Reduced
from colomoto_classifier.attractors.synchronous.simulation import Periods, Simulation
from colomoto_classifier.attractors.synchronous.unrolling import path_from
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_MOST_STEPS = 500
_FIRST_MARGIN = 0.4
_LATER_MARGIN = 0.6


def periods_of(network: Reduced) -> Periods | None:
    """Return what holds of every path from a start state; None if that takes too many steps."""
    known = Periods(0, frozenset([1]))
    if not network.core.bits:
        return known
    paths, simulation = _Paths(network), Simulation(network, _MOST_STEPS)
    seen = simulation.anywhere()
    # A path that is only just long enough is the hardest to find, so the transient gets a margin.
    # From a start, it also sets the size of the constraint, so the first try goes without.
    share = _FIRST_MARGIN if network.reaches_all else 0
    while seen and (joined := known.joined(seen)).steps <= _MOST_STEPS:
        if seen.transient > known.transient:
            margin = min(ceil(share * seen.transient), _MOST_STEPS - joined.steps)
            joined = joined._replace(transient=seen.transient + margin)
        known, share = joined, _LATER_MARGIN
        report("proving that no cycle is missed", known.steps)
        if (start := paths.counterexample(known)) is None:
            return known
        seen = simulation.around(start)
    return None


class _Paths:
    """The paths of the core from all start states, in a solver."""

    def __init__(self, network: Reduced) -> None:
        circuit, self._core = network.circuit.copy(), network.core.bits
        self._encoding = encoding = Encoding(Solver(), circuit)
        encoding.require([network.start])
        self._first = dict(zip(network.rules, encoding.literals([*network.rules]), strict=True))
        first = {bit: network.fixed.get(bit, bit) for bit in network.rules}
        self._later = path_from(first, network, circuit)
        self._states: list[list[int]] = []
        self._unequal: set[tuple[int, int]] = set()

    def counterexample(self, known: Periods) -> dict[Literal, bool] | None:
        """Return a start state of which the periods do not hold. They may only grow."""
        solver, states, size = self._encoding.solver, self._states, len(self._core)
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
