"""List the steady states or minimal trap spaces of many small networks that share their rules.

A subspace is a trap space if, whenever it allows all values of a term of a rule's DNF, it allows
the value that the term gives. Those clauses need no circuit and are made once for each distinct
rule, so a network of a few dozen components is solved in about a millisecond.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from itertools import chain, islice, starmap
from operator import and_, or_
from typing import TypeAlias

from colomoto_classifier.limits import MOST_TERMS_OF_A_SMALL_RULE
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.logic.space import Space

_MOST_NODES = 10_000

Clauses: TypeAlias = list[list[int]]


class SmallNetworks:
    """Solves networks that have the circuit and the bits of one space."""

    def __init__(self, space: Space) -> None:
        self._space = space
        values = [value for bit in chain.from_iterable(space.bits) for value in (-bit, bit)]
        self._allows = {value: variable for variable, value in enumerate(values, 2)}
        """The solver's variable for 'the subspace allows this value'. Variable 1 is its TRUE."""
        self._clauses, self._cube = cache(self._closure), cache(self._cube_of)

    def attractors(self, network: Network, most: int, *, is_steady: bool) -> list[Cube] | None:
        """Return the minimal trap spaces, or only the steady states; None past a limit."""
        if (clauses := self.clauses(network)) is None:
            return None
        if is_steady:
            bits = chain.from_iterable(network.bits)
            clauses += [[-self._allows[-bit], -self._allows[bit]] for bit in bits]
        return self.minimal(self.solver(clauses), (), most)

    def clauses(self, network: Network) -> Clauses | None:
        """Return what holds of the network's trap spaces; None if a rule is too long."""
        by_bit = list(starmap(self._clauses, network.boolean_rules().items()))
        return None if None in by_bit else list(chain.from_iterable(filter(None, by_bit)))

    def solver(self, clauses: Clauses) -> Solver:
        solver = Solver(len(self._allows))
        for clause in clauses:
            solver.add(clause)
        solver.prefer([-variable for variable in self._allows.values()])
        return solver

    def minimal(self, solver: Solver, barred: Iterable[Literal], most: int) -> list[Cube] | None:
        """Return the minimal trap spaces without some values that this solver has not given yet."""
        variables, found = list(self._allows.values()), list[Cube]()
        assumed = [-self._allows[value] for value in barred]
        while allowed := _smallest(solver, variables, assumed):
            if len(found) == most:
                return None
            found.append(self._cube(allowed))
        return found

    def widened(self, clauses: Clauses, cases: Mapping[Literal, int]) -> dict[Literal, int]:
        """Return the smallest trap spaces around some states.

        For each value of a bit, a mask tells in which of the cases it is allowed.
        """
        allowed = {self._allows[value]: mask for value, mask in cases.items()}
        every, before = reduce(or_, cases.values()), None
        # A clause that concludes nothing only asks that a bit has some value.
        terms = [(given, term) for given, *term in clauses if not term or term[0] < 0]
        while allowed != before:
            before = allowed.copy()
            for given, term in terms:
                allowed[given] |= reduce(and_, [allowed[-variable] for variable in term], every)
        return {value: allowed[variable] for value, variable in self._allows.items()}

    def _closure(self, bit: Literal, rule: Literal) -> Clauses | None:
        """Return 'the bit allows some value, and any that its rule gives'; None if that is long."""
        bits = NamedBits.under(self._space.circuit, rule, most_nodes=_MOST_NODES)
        clauses = [[self._allows[-bit], self._allows[bit]]]
        try:
            bdd = bits.bdd(rule)
            for given, function in (bit, bdd), (-bit, bdd.l_not()):
                for term in function.to_dnf(size_limit=MOST_TERMS_OF_A_SMALL_RULE):
                    values = (bits.bit(one) if on else -bits.bit(one) for one, on in term.items())
                    clauses.append([self._allows[given], *(-self._allows[x] for x in values)])
        except InterruptedError:
            return None
        return clauses

    def _cube_of(self, allowed: tuple[int, ...]) -> Cube:
        return cube_of(self._space.bits, map(set(allowed).__contains__, self._allows.values()))


def cube_of(bits: Iterable[Sequence[Literal]], flags: Iterator[bool]) -> Cube:
    """Return the levels of some components, given whether each bit allows 0, and whether 1."""
    cube = []
    for some in bits:
        own = list(islice(flags, 2 * len(some)))
        levels = (k for k in range(len(some) + 1) if all(own[1::2][:k] + own[::2][k:]))
        cube.append(sum(1 << level for level in levels))
    return tuple(cube)


def _smallest(solver: Solver, variables: Sequence[int], within: list[int]) -> tuple[int, ...]:
    """Return what a new minimal trap space allows, and rule out all trap spaces around it."""
    allowed = list[int]()
    while solver.solve(within):
        allowed = solver.true_among(variables)
        solver.add([-variable for variable in allowed])
        if 2 * len(allowed) == len(variables):
            break
        within = [-variable for variable in sorted(set(variables).difference(allowed))]
    return tuple(allowed)
