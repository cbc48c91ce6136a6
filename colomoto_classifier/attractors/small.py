"""List the steady states or minimal trap spaces of many small networks that share their rules.

A subspace is a trap space if, whenever it allows all values of a term of a rule's DNF, it allows
the value that the term gives. Those clauses need no circuit and are made once for each distinct
rule, so a network of a few dozen components is solved in about a millisecond.
"""

from collections.abc import Sequence
from functools import cache
from itertools import chain, islice

from colomoto_classifier.limits import MOST_TERMS_OF_A_SMALL_RULE
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.logic.space import Space

_MOST_NODES = 10_000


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
        solver, found = Solver(len(self._allows)), list[Cube]()
        for bit, rule in network.boolean_rules().items():
            if (clauses := self._clauses(bit, rule)) is None:
                return None
            for clause in clauses:
                solver.add(clause)
            if is_steady:
                solver.add([-self._allows[-bit], -self._allows[bit]])
        variables = list(self._allows.values())
        solver.prefer([-variable for variable in variables])
        while allowed := _smallest(solver, variables):
            if len(found) == most:
                return None
            found.append(self._cube(allowed))
        return found

    def _closure(self, bit: Literal, rule: Literal) -> list[list[int]] | None:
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
        """A level is in if all bits up to it can be on, and all above it off."""
        flags, cube = map(set(allowed).__contains__, self._allows.values()), []
        for bits in self._space.bits:
            own = list(islice(flags, 2 * len(bits)))
            levels = (k for k in range(len(bits) + 1) if all(own[1::2][:k] + own[::2][k:]))
            cube.append(sum(1 << level for level in levels))
        return tuple(cube)


def _smallest(solver: Solver, variables: Sequence[int]) -> tuple[int, ...]:
    """Return what a new minimal trap space allows, and rule out all trap spaces around it."""
    allowed, within = list[int](), list[int]()
    while solver.solve(within):
        allowed = solver.true_among(variables)
        solver.add([-variable for variable in allowed])
        if 2 * len(allowed) == len(variables):
            break
        within = [-variable for variable in sorted(set(variables).difference(allowed))]
    return tuple(allowed)
