"""Two copies of the observed states in one SAT solver."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import SOLUTIONS_BEFORE_COMPACTING
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.oracles.protocol import Difference, Pair
from colomoto_classifier.oracles.sat.sampler import Sampler


def require_clash(observed: Observed, first: Sampler, second: Sampler) -> None:
    """Keep two copies to the pairs that a classifier must tell apart: see `must_differ`."""
    solver = first.solver
    solver.add([solver.differ(first.code, second.code)])
    for position in observed.known:
        solver.add([-solver.differ(first.bits[position], second.bits[position])])
    for pair in observed.confused:
        excuse(*pair, first, second)
    if observed.has_blanks and isinstance(observed.positive, tuple):
        for blank, real in (first, second), (second, first):
            is_positive = [solver.all_of(real.having(code)) for code in observed.positive]
            solver.add([-blank.code[-1], *is_positive])


def excuse(one: Code, other: Code, first: Sampler, second: Sampler) -> None:
    for codes in (one, other), (other, one):
        first.solver.add([-k for k in (*first.having(codes[0]), *second.having(codes[1]))])


class SatPairs:
    """Pairs of states that must be told apart or, if `alike`, that have the same phenotype.

    A state that looks like a blank comes as a pair of itself.
    """

    def __init__(self, observed: Observed, positions: Sequence[int], alike: bool = False) -> None:
        self._observed, self._positions, self._alike = observed, positions, alike
        self._blocked: list[Difference] | None = []
        """Until the solver is rebuilt: the difference sets that the new one must block again."""
        self._encode(observed)

    def _encode(self, observed: Observed) -> None:
        self._first = first = Sampler(observed)
        self._solver = solver = first.solver
        self._second = second = Sampler(observed, solver)
        if self._alike:
            solver.add([-solver.differ(first.code, second.code)])
        else:
            require_clash(observed, first, second)

        @cache
        def differ(bits: tuple[int, ...]) -> int:
            return solver.differ(first.literals(bits), second.literals(bits))

        # Interchangeable markers share a variable.
        varying = (set(map(abs, observed.space.bits[p])) - {TRUE} for p in self._positions)
        self._differs = [differ(tuple(sorted(bits))) for bits in varying]
        self._variables = list(dict.fromkeys(self._differs))
        solver.prefer([-variable for variable in self._variables])

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        return self._pair([-self._differs[marker] for marker in markers])

    def differing_on(self, marker: int) -> Pair | None:
        return self._pair([self._differs[marker]])

    def difference_within(self, size: int) -> Difference | None:
        if not self._solver.solve([-self._solver.more_than(size, self._differs)]):
            return None
        return self._markers_of(set(self._solver.true_among(self._variables)))

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        if self._blocked and len(self._blocked) >= SOLUTIONS_BEFORE_COMPACTING:
            self._rebuild(self._blocked)
            self._blocked = None
        solver, differing = self._solver, None
        agreeing = [-self._differs[marker] for marker in markers]
        # Block each difference and look for one inside it; the last one found is minimal.
        while solver.solve(agreeing):
            differing = set(solver.true_among(self._variables))
            solver.add([-TRUE, *(-variable for variable in differing)])
            if self._blocked is not None:
                self._blocked.append(self._markers_of(differing))
            agreeing = [-variable for variable in self._variables if variable not in differing]
        return None if differing is None else self._markers_of(differing)

    def differences(self) -> Iterator[Difference]:
        return iter(lambda: self.difference_avoiding(()), None)

    def _rebuild(self, blocked: Iterable[Difference]) -> None:
        self._encode(compacted(with_learnt_clauses(self._observed, self._solver)))
        # A pair differs in the same way when it is swapped, so one way round is enough.
        self._solver.order(self._first.code, self._second.code)
        for difference in blocked:
            self._solver.add([-TRUE, *(-self._differs[marker] for marker in difference)])

    def _markers_of(self, differing: set[int]) -> Difference:
        return tuple([m for m, variable in enumerate(self._differs) if variable in differing])

    def _pair(self, assumptions: list[int]) -> Pair | None:
        if not self._solver.solve(assumptions):
            return None
        pair = self._first.example(), self._second.example()
        if not self._observed.has_blanks:
            return pair
        real = [one._replace(code=one.code[:-1]) for one in pair if not one.code[-1]]
        return real[0], real[-1]


_ROUNDS_TO_FINISH = 200


def with_learnt_clauses(observed: Observed, solver: Solver) -> Observed:
    """Keep the lazy clauses that a solver has added, and find all the others if that is cheap."""
    if lazy := observed.lazy:
        observed = replace(observed, lazy=lazy.rewritten(lazy.literals, solver))
    return observed.finished(_ROUNDS_TO_FINISH) or observed


def compacted(observed: Observed) -> Observed:
    """Return the states as clauses in which most gates are resolved away."""
    space, lazy = observed.space.copy(), observed.lazy
    circuit, encoding = space.circuit, Encoding(Solver(), space.circuit)
    encoding.require(observed.constraints)
    code, watched = observed.phenotypes.literals, lazy.literals if lazy else ()
    kept = [*(bit for bits in space.bits for bit in bits), *code, *watched]
    encoded = encoding.literals(kept)
    clauses = encoding.solver.projected(encoded)

    variables: dict[int, Literal] = defaultdict(circuit.variable, {TRUE: TRUE})

    def in_circuit(literal: int) -> Literal:
        return variables[literal] if literal > 0 else -variables[-literal]

    new = dict(zip(kept, map(in_circuit, encoded), strict=True)).__getitem__
    space.bits = tuple(tuple(map(new, bits)) for bits in space.bits)
    return replace(
        observed,
        space=space,
        constraints=tuple([circuit.any_of(map(in_circuit, clause)) for clause in clauses]),
        phenotypes=replace(observed.phenotypes, literals=tuple(map(new, code))),
        lazy=lazy and lazy.rewritten(list(map(new, watched)), encoding.solver),
    )
