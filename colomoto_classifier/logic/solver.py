"""The incremental SAT solver, and circuits as its clauses."""

from collections.abc import Callable, Iterable, Sequence
from operator import neg
from typing import Protocol, Self

from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal

_CONFLICTS_PER_ROUND = 100
_ROUNDS_OF_PREPROCESSING = 3


class Solver:
    """CaDiCaL. It follows `prefer` closely, so its first solution is nearly always minimal."""

    def __init__(self, reserved: int = 0) -> None:
        """The caller may use so many variables after TRUE without asking for them."""
        from pysat.solvers import Cadical195

        self._solver = Cadical195()
        self.add: Callable[[Sequence[int]], None] = self._solver.add_clause
        self._variables = TRUE + reserved
        self.add([TRUE])
        self.solution_checks: dict[object, Callable[[Sequence[int]], bool]] = {}
        """Each sees every solution, and accepts it or adds clauses that rule it out."""
        self._model: list[int] | None = None

    def variable(self) -> int:
        self._variables += 1
        return self._variables

    def all_of(self, literals: Sequence[int]) -> int:
        if len(literals) == 1:
            return literals[0]
        gate, add = self.variable(), self.add
        add([gate, *map(neg, literals)])
        for literal in literals:
            add([-gate, literal])
        return gate

    def differ(self, left: Sequence[int], right: Sequence[int]) -> int:
        """Return a new variable that is true when the two rows of literals differ."""
        unequal = []
        for a, b in zip(left, right, strict=True):
            gate = self.variable()
            for clause in ([gate, -a, b], [gate, a, -b], [-gate, a, b], [-gate, -a, -b]):
                self.add(clause)
            unequal.append(gate)
        if len(unequal) == 1:
            return unequal[0]
        gate = self.variable()
        self.add([-gate, *unequal])
        for literal in unequal:
            self.add([gate, -literal])
        return gate

    def order(self, lower: Sequence[int], higher: Sequence[int]) -> None:
        """Require that one row of literals, read as a binary number, is at most the other."""
        tied = TRUE
        for a, b in zip(lower, higher, strict=True):
            still_tied = self.variable()
            for clause in ([-a, b], [-a, still_tied], [b, still_tied]):
                self.add([-tied, *clause])
            tied = still_tied

    def more_than(self, count: int, literals: Sequence[int]) -> int:
        """Return a literal that must be true when more than `count` of the literals are."""
        if count >= len(literals):
            return -TRUE
        reached = [TRUE] + [-TRUE] * (count + 1)
        for literal in literals:
            for number in range(count + 1, 0, -1):
                gate = self.variable()
                self.add([gate, -reached[number]])
                self.add([gate, -reached[number - 1], -literal])
                reached[number] = gate
        return reached[-1]

    def prefer(self, literals: Sequence[int]) -> None:
        self._solver.set_phases(literals)

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        while self._solver.solve(list(assumptions)):
            if self._is_accepted():
                return True
        return False

    def refutes(self, rounds: int) -> bool:
        """Tell whether there is no solution; false too if that takes more rounds of work."""
        for _ in range(rounds):
            self._solver.conf_budget(_CONFLICTS_PER_ROUND)
            answer = self._solver.solve_limited()
            if answer is False:
                return True
            if answer and self._is_accepted():
                break
        return False

    def projected(self, kept: Iterable[int]) -> list[list[int]]:
        """Return clauses on fewer variables that allow the same values of the kept literals."""
        frozen = sorted({TRUE, *map(abs, kept)})
        _, clauses = self._solver.process(rounds=_ROUNDS_OF_PREPROCESSING, freeze=frozen)
        return list(clauses)

    def conflicts(self) -> int:
        """Return the work done so far, in a unit that does not depend on the machine."""
        return int(self._solver.accum_stats()["conflicts"])

    def core(self) -> set[int]:
        """Return assumptions that were enough to make the last call fail."""
        return set(self._solver.get_core() or ())

    def true_literals(self) -> set[int]:
        """Return the last solution. A variable in no clause is false in it."""
        return set(self._solution())

    def true_among(self, variables: Iterable[int]) -> list[int]:
        """Like `true_literals`, but quicker."""
        model = self._solution()
        return [variable for variable in variables if model[variable - 1] > 0]

    def _solution(self) -> list[int]:
        if self._model is None:
            self._model = list(self._solver.get_model())
        self._model.extend(range(-len(self._model) - 1, -self._variables - 1, -1))
        return self._model

    def _is_accepted(self) -> bool:
        self._model = None
        return all(check(self._solution()) for check in self.solution_checks.values())


class Encoding:
    """One copy of a circuit inside a solver. Gates are added when they are first needed."""

    def __init__(self, solver: Solver, circuit: Circuit) -> None:
        self.solver, self._circuit = solver, circuit
        self._literals = {TRUE: TRUE, -TRUE: -TRUE}

    def literals(self, literals: Sequence[Literal]) -> list[int]:
        """Return the solver's literal for each of the circuit's."""
        known = self._literals
        if new := [literal for literal in literals if literal not in known]:
            operands, solver, encoded = self._circuit.operands, self.solver, known.__getitem__
            for node in self._circuit.cone(new, known):
                gate = operands[node]
                known[node] = own = (
                    solver.all_of([*map(encoded, gate)]) if gate else solver.variable()
                )
                known[-node] = -own
        return list(map(known.__getitem__, literals))

    def require(self, constraints: Iterable[Literal], lazy: "LazyConstraint | None" = None) -> None:
        """Make the constraints hold, and the lazy one. Top gates become clauses, not variables."""
        operands = self._circuit.operands
        clauses = [
            list(map(neg, operands[-literal])) if literal < 0 and operands[-literal] else [literal]
            for literal in self._circuit.conjuncts(constraints)
        ]
        self.literals([literal for clause in clauses for literal in clause])
        for clause in clauses:
            self.solver.add(list(map(self._literals.__getitem__, clause)))
        if lazy:
            lazy.impose(self)


class LazyConstraint(Protocol):
    """A condition on some literals of a circuit that has too many clauses to write out."""

    @property
    def literals(self) -> tuple[Literal, ...]: ...

    def impose(self, encoding: Encoding) -> None:
        """Make every solution of this copy of the circuit satisfy it."""

    def rewritten(self, literals: Sequence[Literal], solver: Solver) -> Self:
        """Return the constraint on these equal literals, with the clauses that a solver found."""

    def finished(
        self, circuit: Circuit, constraints: Sequence[Literal], effort: int
    ) -> list[Literal] | None:
        """Return plain constraints that replace it beside these; None past so many rounds."""
