"""List the attractors of one network of any kind, each as a BDD of its states."""

from collections.abc import Mapping
from functools import lru_cache

from biodivine_aeon import Bdd, BddVariableSet

from colomoto_classifier.logic.bdd import to_bdds
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.request import Request

_MOST_NODES = 100_000


def bdd_variables(network: Network) -> tuple[BddVariableSet, dict[Literal, str]]:
    """Return a variable for each bit, in the network's order, and the name of each bit's."""
    names = {bit: f"x{bit}" for bits in network.bits for bit in bits}
    return _variables(tuple(names.values())), names


@lru_cache(maxsize=1)
def _variables(names: tuple[str, ...]) -> BddVariableSet:
    return BddVariableSet(list(names))


def observed_attractors(request: Request, most: int) -> list[tuple[bytes, bool]] | None:
    """Return the states of each attractor, on the components that can be measured, and whether it
    oscillates.

    The request must have one mutant. Return None past `most` attractors, or if a BDD is too large.
    """
    try:
        return _Lister(request).attractors(most)
    except InterruptedError:
        return None


class _Lister:
    def __init__(self, request: Request) -> None:
        network, kind = request.network, kind_of(request.on)
        self._circuit, self._is_steady = network.circuit, kind.is_steady
        self._variables, self._names = bdd_variables(network)
        unshared = network.bits[len(request.components) :]
        self._unshared = [self._names[bit] for bits in unshared for bit in bits]

        attractors = kind.attractors(request)
        (choice,) = attractors.choices()
        self._inside = self._circuit.all_of([attractors.inside(), *network.admissible()])
        self._encoding = encoding = Encoding(Solver(), self._circuit)
        is_observed = readings_for(request, attractors).is_observed()
        encoding.require([choice, self._inside, is_observed], attractors.lazy)
        if kind.is_steady:
            identity = chosen_by = list(self._names)
        else:
            identity = [literal for part in attractors.identity() for literal in part]
            watched = attractors.lazy.literals if attractors.lazy else ()
            own = set(self._circuit.support([self._inside])) - self._names.keys()
            chosen_by = sorted(own.union(self._circuit.support([choice, *identity, *watched])))
        self._identity = encoding.literals(identity)
        self._chosen_by = dict(zip(chosen_by, encoding.literals(chosen_by), strict=True))

    def attractors(self, most: int) -> list[tuple[bytes, bool]] | None:
        solver, found = self._encoding.solver, list[tuple[bytes, bool]]()
        while solver.solve():
            if len(found) == most:
                return None
            holding = solver.true_literals()
            identity = [literal if literal in holding else -literal for literal in self._identity]
            states = self._states(identity, holding)
            found.append((states.r_exists(self._unshared).data_bytes(), not states.is_valuation()))
            solver.add([-TRUE, *(-literal for literal in identity)])
        return found

    def _states(self, identity: list[int], holding: set[int]) -> Bdd:
        """With the variables that choose the attractor fixed, the other bits range over it.

        A kind may choose an attractor by one of its states, so ask until no state is left.
        """
        circuit, solver = self._circuit, self._encoding.solver
        states, unseen = self._variables.mk_false(), list[int]()
        while True:
            values = {own: literal in holding for own, literal in self._chosen_by.items()}
            fixed = self._cube(values)
            if self._is_steady:
                return fixed
            constants = {own: TRUE if value else FALSE for own, value in values.items()}
            (rest,) = circuit.substitute([self._inside], constants)
            (free,) = to_bdds(circuit, [rest], self._variables, self._names, _MOST_NODES)
            states = states.l_or(fixed.l_and(free), limit=_MOST_NODES)
            bits = (bit if values[bit] else -bit for bit in self._names if bit in values)
            unseen += self._encoding.literals([-circuit.all_of([rest, *bits])])
            if not solver.solve(identity + unseen):
                return states
            holding = solver.true_literals()

    def _cube(self, values: Mapping[Literal, bool]) -> Bdd:
        named = {name: values[bit] for bit, name in self._names.items() if bit in values}
        return self._variables.mk_conjunctive_clause(named)
