"""The attractors of many networks as one list, in which an attractor that several have is one."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache, cached_property, reduce
from itertools import chain, compress, starmap
from typing import TypeAlias

from biodivine_aeon import Bdd

from colomoto_classifier.attractors import steady
from colomoto_classifier.attractors.observing.readings import readings_for
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request, Variant
from colomoto_classifier.attractors.small import SmallNetworks
from colomoto_classifier.attractors.trap_spaces import kind as trap_spaces
from colomoto_classifier.limits import MOST_ATTRACTORS_OF_A_MEMBER, MOST_POOLED_ATTRACTORS
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.cubes import Cube, any_row, every_level, is_number, with_bit
from colomoto_classifier.logic.masks import evaluated
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import located
from colomoto_classifier.worker.cores import mapped_on_all_cores

_MOST_NODES = 100_000


_Found: TypeAlias = tuple[bytes, bool]
"""The states of an attractor on the components that can be measured, and whether it oscillates."""


def pooled_attractors(request: Request) -> "Pooled | None":
    """Solve each distinct network on its own. Return None if the attractors are too many."""
    variants, (low, high) = request.variants(), MOST_ATTRACTORS_OF_A_MEMBER
    solve = _Solving(request, min(max(low, 4 * len(variants)), high)).attractors
    found, distinct = list[list[_Found]](), set[_Found]()
    with closing(mapped_on_all_cores(solve, variants, "solving each model")) as solved:
        for attractors in solved:
            if attractors is None or len(distinct) > MOST_POOLED_ATTRACTORS:
                return None
            found.append(attractors)
            distinct.update(attractors)
    pooled = Pooled(request, found)
    # Small networks are solved without regard to `where`.
    is_observed = pooled.values_of(readings_for(request, pooled).is_observed())
    if all(is_observed):
        return pooled
    kept = (map(is_observed.__getitem__, numbers) for numbers in pooled.owned)
    return Pooled(request, list(map(list, map(compress, found, kept))))


class Pooled:
    """The binary digits of its number choose an attractor."""

    lazy = None

    def __init__(self, request: Request, by_variant: Sequence[Sequence[_Found]]) -> None:
        attractors: dict[bytes, int] = {}
        self.owned = [
            [attractors.setdefault(states, len(attractors)) for states, _ in found]
            for found in by_variant
        ]
        """The numbers of each variant's attractors."""
        self.size, self.oscillates = len(attractors), any(moves for _, moves in chain(*by_variant))
        self._network, self._circuit = request.network, request.network.circuit
        self._components = request.network.components if request.shared is None else request.shared
        self._bits = NamedBits(self._circuit, chain.from_iterable(request.network.bits))
        self._variables = self._bits.variables
        self._states = [Bdd(self._variables, data) for data in attractors]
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


class _Solving:
    """Finds the observed attractors of each variant, unless there are over `most`."""

    def __init__(self, request: Request, most: int) -> None:
        self._request, self._most, self._kind = request, most, kind_of(request.on)
        self._networks: dict[Variant, Network] = {}
        if request.start == TRUE and self._kind in (steady.KIND, trap_spaces.KIND):
            scratch = replace(request, network=request.network.copy())
            self._networks = dict(zip(request.variants(), scratch.mutated(), strict=True))
            self._small, self._space = SmallNetworks(scratch.network), scratch.network
            self._bits = NamedBits(self._space.circuit, chain(*self._space.bits))
            self._in_cube = cache(self._states_in)

    def attractors(self, variant: Variant) -> list[_Found] | None:
        if network := self._networks.get(variant):
            cubes = self._small.attractors(network, self._most, is_steady=self._kind.is_steady)
            if cubes is not None:
                return list(map(self._in_cube, cubes))
        try:
            with located(self._request.name_of(variant)):
                return _Lister(self._request.alone(variant)).attractors(self._most)
        except InterruptedError:
            return None

    def _states_in(self, cube: Cube) -> _Found:
        space = self._space
        inside = space.circuit.all_of([*starmap(space.takes, enumerate(cube)), *space.admissible()])
        return _as_found(self._request, self._bits, self._bits.bdd(inside))


def _as_found(request: Request, bits: NamedBits, states: Bdd) -> _Found:
    unshared = chain.from_iterable(request.network.bits[request.own_count :])
    return bits.for_some(states, unshared).data_bytes(), not states.is_valuation()


class _Lister:
    def __init__(self, request: Request) -> None:
        network, kind = request.network, kind_of(request.on)
        self._circuit, self._is_steady = network.circuit, kind.is_steady
        self._bits = NamedBits(self._circuit, chain.from_iterable(network.bits), "", _MOST_NODES)
        self._request = request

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

    def attractors(self, most: int) -> list[_Found] | None:
        solver, found = self._encoding.solver, list[_Found]()
        while solver.solve():
            if len(found) == most:
                return None
            holding = solver.true_literals()
            identity = [literal if literal in holding else -literal for literal in self._identity]
            states = self._states(identity, holding)
            found.append(_as_found(self._request, self._bits, states))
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
