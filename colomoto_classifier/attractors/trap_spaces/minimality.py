"""'The subspace is minimal' as a lazy constraint: check each solution, and learn from failures."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from operator import eq, itemgetter
from typing import NamedTuple

from colomoto_classifier.attractors.trap_spaces.motifs import Loop, Motif, MotifFinder
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.storage import record


@record("minimality")
@dataclass(frozen=True, eq=False)
class Minimality:
    circuit: Circuit
    """The circuit that the loops' rules are written in."""
    loops: tuple[Loop, ...]
    literals: tuple[Literal, ...]
    """For each loop in turn: whether the chosen mutant has it, and then its own `literals`."""
    motifs: tuple[tuple[int, Motif], ...] = ()
    """The stable motifs found so far, each with the number of its loop."""

    @classmethod
    def of(cls, circuit: Circuit, applies: Mapping[Loop, Literal]) -> "Minimality":
        literals = [x for loop, guard in applies.items() for x in (guard, *loop.literals)]
        return cls(circuit, tuple(applies), tuple(literals))

    def impose(self, encoding: Encoding) -> None:
        solver = encoding.solver
        if self not in solver.solution_checks:
            solver.solution_checks[self] = _MinimalityCheck(self, solver)
        self._check_in(solver).add_copy(encoding.literals(self.literals))

    def rewritten(self, literals: Sequence[Literal], solver: Solver) -> "Minimality":
        motifs = self._check_in(solver).motifs if self in solver.solution_checks else self.motifs
        rewritten = replace(self, literals=tuple(literals), motifs=tuple(motifs))
        vars(rewritten)["finders"] = self.finders
        return rewritten

    @cached_property
    def finders(self) -> list[MotifFinder]:
        """One for each loop. All solvers of a search share them, with what they have learnt."""
        return [MotifFinder(self.circuit, loop) for loop in self.loops]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "finders"}

    def finished(
        self, circuit: Circuit, constraints: Sequence[Literal], effort: int
    ) -> list[Literal] | None:
        """Ask for a solution with a smaller trap space inside, until the motifs leave none."""
        scratch, solver = circuit.copy(), Solver()
        parts = list(self.by_loop(self.literals))
        not_minimal = scratch.any_of(
            scratch.all_of([guard, _has_smaller(scratch, loop, allows)])
            for loop, (guard, *allows) in zip(self.loops, parts, strict=True)
        )
        encoding = Encoding(solver, scratch)
        encoding.require([*constraints, not_minimal], self)
        if not solver.refutes(effort):
            return None
        clauses = []
        for number, motif in self._check_in(solver).motifs:
            premises, conclusions = _implication(motif, parts[number])
            clauses.append(circuit.any_of([-circuit.all_of(premises), circuit.all_of(conclusions)]))
        return clauses

    def by_loop(self, literals: Sequence[int]) -> Iterator[list[int]]:
        rest = iter(literals)
        return (list(islice(rest, 1 + 2 * len(loop.bits))) for loop in self.loops)

    def _check_in(self, solver: Solver) -> "_MinimalityCheck":
        check = solver.solution_checks[self]
        assert isinstance(check, _MinimalityCheck)
        return check


class _LoopCopy(NamedTuple):
    """A loop's literals in one copy of the circuit, and how to read them from a solution."""

    literals: list[int]
    read: Callable[[Sequence[int]], tuple[int, ...]]


class _MinimalityCheck:
    """Rejects a solution whose trap space has a smaller one inside, and adds the motif as clauses.

    A solver may hold several copies of the circuit, and each gets every motif.
    """

    def __init__(self, minimality: Minimality, solver: Solver) -> None:
        self._minimality, self._solver = minimality, solver
        self.motifs = list(minimality.motifs)
        self._copies: list[list[_LoopCopy]] = [[] for _ in minimality.loops]

    def add_copy(self, literals: Sequence[int]) -> None:
        parts = list(self._minimality.by_loop(literals))
        for copies, part in zip(self._copies, parts, strict=True):
            copies.append(_LoopCopy(part, itemgetter(*(abs(literal) - 1 for literal in part))))
        for number, motif in self.motifs:
            self._add(motif, parts[number])

    def __call__(self, model: Sequence[int]) -> bool:
        known = len(self.motifs)
        for number, copies in enumerate(self._copies):
            for literals, read in copies:
                values = bytes(map(eq, read(model), literals))
                if values[0] and (motif := self._minimality.finders[number].within(values[1:])):
                    self.motifs.append((number, motif))
                    for copy in copies:
                        self._add(motif, copy.literals)
                    break
        return len(self.motifs) == known

    def _add(self, motif: Motif, literals: Sequence[int]) -> None:
        premises, conclusions = _implication(motif, literals)
        active = self._solver.variable()
        self._solver.add([active, *(-premise for premise in premises)])
        for conclusion in conclusions:
            self._solver.add([-active, conclusion])


def _implication(motif: Motif, literals: Sequence[int]) -> tuple[list[int], list[int]]:
    guard, *allows = literals
    conditions_fixed = [-allows[value ^ 1] for value in motif.conditions]
    values_allowed = [allows[value] for value in motif.values]
    return [guard, *conditions_fixed, *values_allowed], [-allows[v ^ 1] for v in motif.values]


def _has_smaller(circuit: Circuit, loop: Loop, outer: Sequence[Literal]) -> Literal:
    """Return 'new variables are a trap space strictly inside the outer one'."""
    own = 2 * len(loop.rules)
    inner = [circuit.variable() for _ in range(own)]
    pairs = list(zip(inner, outer, strict=False))
    replacements = dict(zip(loop.literals, [*inner, *outer[own:]], strict=True))
    (closed,) = circuit.substitute([loop.is_closed(circuit)], replacements)
    within = [circuit.any_of([-small, large]) for small, large in pairs]
    smaller = circuit.any_of(circuit.all_of([-small, large]) for small, large in pairs)
    return circuit.all_of([closed, *within, smaller])
