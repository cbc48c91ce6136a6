"""One copy of the observed states in a SAT solver."""

from collections.abc import Sequence

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import LevelSet, levels_in
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.oracles.protocol import Example


class Sampler:
    """`bits` and `code` are the solver's literals for the components and the phenotype."""

    def __init__(self, observed: Observed, solver: Solver | None = None) -> None:
        self.solver = solver or Solver()
        self._encoding = Encoding(self.solver, observed.space.circuit)
        self._encoding.require(observed.constraints, observed.lazy)
        self.bits = [self.literals(bits) for bits in observed.space.bits]
        self.code = self.literals(observed.phenotypes.literals)
        self._taking: dict[tuple[int, LevelSet], int] = {}
        self._having: dict[Code, int] = {}

    def literals(self, literals: Sequence[Literal]) -> list[int]:
        return self._encoding.literals(literals)

    def at_level(self, position: int, level: int) -> list[int]:
        bits = self.bits[position]
        return [*bits[:level][-1:], *[-bit for bit in bits[level : level + 1]]]

    def having(self, code: Code) -> list[int]:
        return [lit if value else -lit for lit, value in zip(self.code, code, strict=True)]

    def takes(self, position: int, levels: LevelSet) -> int:
        """Return a literal for 'the component is at one of these levels'."""
        if (key := (position, levels)) not in self._taking:
            all_of = self.solver.all_of
            others = [-all_of(self.at_level(position, level)) for level in levels_in(levels)]
            self._taking[key] = -all_of(others)
        return self._taking[key]

    def has(self, code: Code) -> int:
        """Return a literal for 'the state has this phenotype'."""
        if code not in self._having:
            self._having[code] = self.solver.all_of(self.having(code))
        return self._having[code]

    def phenotype(self) -> Code:
        """Like `example().code`, and quicker."""
        on = self.solver.true_among(map(abs, self.code))
        return tuple([int((abs(literal) in on) == (literal > 0)) for literal in self.code])

    def example(self) -> Example:
        """Return this copy's state in the solver's last solution."""
        holds = self.solver.true_literals().__contains__
        levels = tuple([sum(map(holds, bits)) for bits in self.bits])
        return Example(levels, tuple([int(holds(literal)) for literal in self.code]))
