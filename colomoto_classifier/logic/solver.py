"""The incremental SAT solver, and circuits as its clauses."""

from collections.abc import Callable, Iterable, Sequence
from operator import neg

from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal


class Solver:
    """CaDiCaL, which keeps to preferred phases: its first answer is then nearly always minimal."""

    def __init__(self) -> None:
        from pysat.solvers import Cadical195

        self._solver = Cadical195()
        self.add: Callable[[Sequence[int]], None] = self._solver.add_clause
        self._variables = TRUE
        self.add([TRUE])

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
        return bool(self._solver.solve(list(assumptions)))

    def core(self) -> set[int]:
        """Return assumptions that were enough to make the last call fail."""
        return set(self._solver.get_core() or ())

    def true_literals(self) -> set[int]:
        """Return the last solution. A variable in no clause is false in it."""
        model = self._solver.get_model()
        return {*model, *range(-self._variables, -len(model))}

    def true_among(self, variables: Iterable[int]) -> list[int]:
        """Like `true_literals`, but quicker, for variables that occur in a clause."""
        model = self._solver.get_model()
        return [variable for variable in variables if model[variable - 1] > 0]


class Encoding:
    """One copy of a circuit inside a solver. Gates are added when they are first needed."""

    def __init__(self, solver: Solver, circuit: Circuit) -> None:
        self._solver, self._circuit = solver, circuit
        self._literals = {TRUE: TRUE, -TRUE: -TRUE}

    def literals(self, literals: Sequence[Literal]) -> list[int]:
        """Return the solver's literal for each of the circuit's."""
        known, solver = self._literals, self._solver
        new = [literal for literal in literals if literal not in known]
        for node in self._circuit.cone(new) if new else ():
            if node not in known:
                operands = list(map(known.__getitem__, self._circuit.operands[node]))
                known[node] = solver.all_of(operands) if operands else solver.variable()
                known[-node] = -known[node]
        return list(map(known.__getitem__, literals))

    def require(self, constraints: Iterable[Literal]) -> None:
        """Make the constraints hold. Their top gates become clauses and need no variable."""
        operands = self._circuit.operands
        clauses = [
            list(map(neg, operands[-literal])) if literal < 0 and operands[-literal] else [literal]
            for literal in self._circuit.conjuncts(constraints)
        ]
        self.literals([literal for clause in clauses for literal in clause])
        for clause in clauses:
            self._solver.add(list(map(self._literals.__getitem__, clause)))
