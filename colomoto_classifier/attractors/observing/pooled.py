"""The attractors of many networks as one list, in which an attractor that several have is one."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cached_property, partial, reduce
from itertools import chain

from biodivine_aeon import Bdd

from colomoto_classifier.attractors.observing.readings import readings_for
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request, Variant
from colomoto_classifier.limits import MOST_ATTRACTORS_OF_A_MEMBER, MOST_POOLED_ATTRACTORS
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.cubes import Cube, any_row, every_level, is_number, with_bit
from colomoto_classifier.logic.masks import evaluated
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import located
from colomoto_classifier.worker.cores import mapped_on_all_cores


def pooled_attractors(request: Request) -> "Pooled | None":
    """Solve each distinct network on its own. Return None if the attractors are too many."""
    variants, (low, high) = request.variants(), MOST_ATTRACTORS_OF_A_MEMBER
    solve = partial(_solved, request, min(max(low, 4 * len(variants)), high))
    numbers: dict[bytes, int] = {}
    owned: list[list[int]] = []
    oscillates = False
    with closing(mapped_on_all_cores(solve, variants, "solving each model")) as solved:
        for attractors in solved:
            if attractors is None or len(numbers) > MOST_POOLED_ATTRACTORS:
                return None
            owned.append([numbers.setdefault(states, len(numbers)) for states, _ in attractors])
            oscillates |= any(moves for _, moves in attractors)
    return Pooled(request, list(numbers), owned, oscillates)


def _solved(request: Request, most: int, variant: Variant) -> list[tuple[bytes, bool]] | None:
    with located(request.name_of(variant)):
        return observed_attractors(request.alone(variant), most)


class Pooled:
    """The binary digits of its number choose an attractor."""

    lazy = None

    def __init__(
        self,
        request: Request,
        attractors: Sequence[bytes],
        owned: Sequence[Sequence[int]],
        oscillates: bool,
    ) -> None:
        """`owned` has the numbers of each variant's attractors."""
        self._network, self._circuit = request.network, request.network.circuit
        self._components = request.network.components if request.shared is None else request.shared
        self._bits = NamedBits(self._circuit, chain.from_iterable(request.network.bits))
        self._variables = self._bits.variables
        self._states = [Bdd(self._variables, data) for data in attractors]
        self.owned, self.size, self.oscillates = owned, len(attractors), oscillates
        width = max(len(attractors) - 1, 0).bit_length()
        self._digits = [self._circuit.variable() for _ in range(width)]
        self._chosen = [is_number(self._circuit, self._digits, n) for n in range(len(attractors))]

    def choices(self) -> list[Literal]:
        return [self._circuit.any_of(self._chosen[n] for n in some) for some in self.owned]

    def inside(self) -> Literal:
        return self._inside

    def states(self, identified: bool) -> list[Literal]:
        return [self._circuit.all_of([choice, self._inside]) for choice in self.choices()]

    def any_state(self) -> Literal:
        """Return 'the bits are a state of some attractor', which is smaller without the choice."""
        layer = self._states or [self._variables.mk_false()]
        while len(layer) > 1:
            layer = [reduce(Bdd.l_or, layer[k : k + 2]) for k in range(0, len(layer), 2)]
        return self._bits.literal(layer[0])

    def can(self, function: Literal) -> Literal:
        bdd = self._bits.bdd(function)
        numbers = (n for n, states in enumerate(self._states) if not states.l_and(bdd).is_false())
        top_first = range(len(self._digits))[::-1]
        return any_row(
            self._circuit,
            (tuple([number >> k & 1 for k in top_first]) for number in numbers),
            lambda place, value: self._digits[-1 - place] * (1 if value else -1),
        )

    def identity(self) -> Identity:
        return Identity(tuple(self._digits))

    def count(self, condition: Literal) -> int:
        return sum(self.values_of(condition))

    def values_of(self, condition: Literal) -> list[int]:
        """Evaluate a condition made by `can` on all attractors at once, as bit masks."""
        (mask,) = evaluated(self._circuit, [condition], self._having.__getitem__, self.size)
        return list(map(int, reversed(f"{mask:0{self.size}b}")))[: self.size]

    def cubes(
        self, where: Literal, functions: Sequence[Literal]
    ) -> Iterator[tuple[int, Cube, tuple[int, ...]]]:
        """Split each attractor's states in `where` into cubes on which the functions are constant.

        Yield the number of the attractor, the cube and the values.
        """
        allowed, bdds = self._bits.bdd(where), list(map(self._bits.bdd, functions))
        places = [
            (p, k) for p, bits in enumerate(self._network.bits) for k, _ in enumerate(bits, 1)
        ]
        place_of = dict(zip(self._variables.variable_ids(), places, strict=True))
        for number, states in enumerate(self._states):
            pending: list[tuple[Bdd, tuple[int, ...]]] = [(states.l_and(allowed), ())]
            while pending:
                part, values = pending.pop()
                if part.is_false():
                    continue
                if len(values) < len(bdds):
                    bdd = bdds[len(values)]
                    pending += [
                        (part.l_and(bdd), (*values, 1)),
                        (part.l_and_not(bdd), (*values, 0)),
                    ]
                    continue
                for path in part.clause_iterator():
                    cube = list(map(every_level, self._components))
                    for variable, value in path.items():
                        position, threshold = place_of[variable]
                        cube[position] = with_bit(cube[position], threshold, value)
                    yield number, tuple(cube), values

    @cached_property
    def _having(self) -> dict[Literal, int]:
        """For each digit, the attractors in whose number it is 1."""
        falling = range(self.size)[::-1]
        return {
            digit: int("".join(str(number >> k & 1) for number in falling), 2)
            for k, digit in enumerate(self._digits)
        }

    @cached_property
    def _inside(self) -> Literal:
        pairs = zip(self._chosen, self._states, strict=True)
        return self._circuit.all_of(
            self._circuit.any_of([-chosen, self._bits.literal(states)]) for chosen, states in pairs
        )


_MOST_NODES = 100_000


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
        self._bits = NamedBits(self._circuit, chain.from_iterable(network.bits), "", _MOST_NODES)
        self._unshared = list(chain.from_iterable(network.bits[request.own_count :]))

        attractors = kind.attractors(request)
        (choice,) = attractors.choices()
        self._inside = self._circuit.all_of([attractors.inside(), *network.admissible()])
        self._encoding = encoding = Encoding(Solver(), self._circuit)
        is_observed = readings_for(request, attractors).is_observed()
        encoding.require([choice, self._inside, is_observed], attractors.lazy)
        if kind.is_steady:
            identity = chosen_by = self._bits.order
        else:
            identity = [literal for part in attractors.identity() for literal in part]
            watched = attractors.lazy.literals if attractors.lazy else ()
            own = set(self._circuit.support([self._inside])) - set(self._bits.order)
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
            found.append(
                (
                    self._bits.for_some(states, self._unshared).data_bytes(),
                    not states.is_valuation(),
                )
            )
            solver.add([-TRUE, *(-literal for literal in identity)])
        return found

    def _states(self, identity: list[int], holding: set[int]) -> Bdd:
        """With the variables that choose the attractor fixed, the other bits range over it.

        A kind may choose an attractor by one of its states, so ask until no state is left.
        """
        circuit, solver = self._circuit, self._encoding.solver
        states, unseen = self._bits.variables.mk_false(), list[int]()
        while True:
            values = {own: literal in holding for own, literal in self._chosen_by.items()}
            fixed = self._bits.cube({bit: values[bit] for bit in self._bits.order if bit in values})
            if self._is_steady:
                return fixed
            constants = {own: TRUE if value else FALSE for own, value in values.items()}
            (rest,) = circuit.substitute([self._inside], constants)
            free = self._bits.bdd(rest)
            states = states.l_or(fixed.l_and(free), limit=_MOST_NODES)
            bits = (bit if values[bit] else -bit for bit in self._bits.order if bit in values)
            unseen += self._encoding.literals([-circuit.all_of([rest, *bits])])
            if not solver.solve(identity + unseen):
                return states
            holding = solver.true_literals()
