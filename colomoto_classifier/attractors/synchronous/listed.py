"""A few cycles as a list, which is quicker to search than the long paths that lead to them."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import accumulate, pairwise
from typing import TypeAlias

from colomoto_classifier.attractors.reduction import Reduced
from colomoto_classifier.attractors.synchronous.periods import Periods
from colomoto_classifier.attractors.synchronous.unrolling import Unrolled
from colomoto_classifier.limits import CONFLICTS_OF_A_HARD_PROOF, MOST_LISTED_CYCLES
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import any_row
from colomoto_classifier.logic.masks import Masks, gates_under
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_GATES_OF_A_LONG_PATH = 2000
_MOST_STATES = 10_000

Cycle: TypeAlias = list[tuple[bool, ...]]
"""Its states, each with a value for every bit."""


def few_cycles(network: Reduced, periods: Periods) -> list[Cycle] | None:
    """List the cycles that are reached. Return None if they are many, or quick to search."""
    free_inputs = set(network.core.inputs).difference(network.circuit.support([network.start]))
    if 1 << len(free_inputs) > MOST_LISTED_CYCLES:
        return None
    # Without a start, the constraint is one round of a cycle, which is mostly quick to search.
    if network.reaches_all and periods.conflicts < CONFLICTS_OF_A_HARD_PROOF:
        return None
    gates = gates_under(network.circuit, network.rules.values())
    if periods.steps * len(gates) < _GATES_OF_A_LONG_PATH:
        return None
    scratch, solver = copy(network), Solver()
    scratch.circuit = network.circuit.copy()
    unrolled, encoding = Unrolled(scratch, periods), Encoding(solver, scratch.circuit)
    encoding.require([unrolled.choice])
    encoding.literals([value for state in unrolled.cycle for value in state.values()])
    path = [encoding.literals(list(state.values())) for state in unrolled.cycle]
    cycles: list[Cycle] = []
    while solver.solve():
        report("listing the cycles", len(cycles))
        holds = solver.true_literals().__contains__
        cycles.append(list(dict.fromkeys(tuple(map(holds, state)) for state in path)))
        if len(cycles) > MOST_LISTED_CYCLES or sum(map(len, cycles)) > _MOST_STATES:
            return None
        for state in cycles[-1]:
            solver.add(list({-x if on else x for x, on in zip(path[0], state, strict=True)}))
    return cycles


class ListedCycles:
    """The number of a cycle chooses it."""

    def __init__(self, network: Reduced, cycles: Sequence[Cycle]) -> None:
        self._circuit, self._bits, self._cycles = network.circuit, list(network.rules), cycles
        self._digits = [self._circuit.variable() for _ in range((len(cycles) - 1).bit_length())]
        self.choice = self._one_of(range(len(cycles)))
        self._rows = rows = [
            (*state, *self._code(n)) for n, cycle in enumerate(cycles) for state in cycle
        ]
        ends = accumulate(map(len, cycles), initial=0)
        self._rows_of = [(1 << end) - (1 << first) for first, end in pairwise(ends)]
        self._masks = Masks((1 << len(rows)) - 1)
        for column, bit in enumerate(self._bits):
            self._masks.set(bit, sum(1 << k for k, row in enumerate(rows) if row[column]))

    def inside(self) -> Literal:
        return self._any_row([*self._bits, *self._digits], self._rows)

    def can(self, function: Literal) -> Literal:
        self._masks.evaluate(gates_under(self._circuit, [function]))
        holding = self._masks.of[function]
        return self._one_of(n for n, rows in enumerate(self._rows_of) if rows & holding)

    def lowest(self, bits: Sequence[Literal]) -> list[Literal]:
        columns = list(map(self._bits.index, bits))
        least = [min([state[c] for c in columns] for state in cycle) for cycle in self._cycles]
        return [self._one_of(n for n, x in enumerate(least) if x[k]) for k in range(len(bits))]

    def _code(self, number: int) -> tuple[int, ...]:
        return tuple(number >> k & 1 for k in range(len(self._digits)))

    def _one_of(self, numbers: Iterable[int]) -> Literal:
        return self._any_row(self._digits, map(self._code, numbers))

    def _any_row(self, variables: Sequence[Literal], rows: Iterable[tuple[int, ...]]) -> Literal:
        return any_row(self._circuit, rows, lambda k, on: variables[k] if on else -variables[k])
