"""What a large classifier reads on the observed states, as diagrams instead of a list."""

import heapq
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from biodivine_aeon import Bdd, BddVariable

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.relations import PHENOTYPE, Bit, Relation
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import MOST_NODES_OF_A_PROJECTION
from colomoto_classifier.logic.bdd import NamedBits, eliminated, fold_bdd, variables_in_order
from colomoto_classifier.logic.circuit import Circuit, Literal

_MOST_BITS = 400
# AEON numbers its variables in 16 bits.
_MOST_VARIABLES = 65_000


class Shown(NamedTuple):
    """The patterns that some components show, together with their phenotypes, as a BDD."""

    bdd: Bdd
    variables: dict[Bit, BddVariable]
    """From the top of the diagram down."""

    def onto(self, positions: Collection[int]) -> "Shown":
        """Return the patterns of fewer components."""
        return self.only([b for b in self.variables if b[0] in positions or b[0] == PHENOTYPE])

    def only(self, bits: Collection[Bit]) -> "Shown":
        kept = {bit: variable for bit, variable in self.variables.items() if bit in bits}
        others = [variable for bit, variable in self.variables.items() if bit not in kept]
        return Shown(self.bdd.r_exists(others) if others else self.bdd, kept)

    def digits(self) -> list[Bit]:
        """Return the bits of the phenotype's code, in its order."""
        return sorted(bit for bit in self.variables if bit[0] == PHENOTYPE)

    def readings(self) -> dict[Bit, BddVariable]:
        return {bit: variable for bit, variable in self.variables.items() if bit[0] != PHENOTYPE}

    def size(self) -> int:
        return self.bdd.cardinality() >> self.bdd.variable_count() - len(self.variables)

    def by_code(self) -> dict[Code, Bdd]:
        """Return the patterns of each phenotype."""
        parts: dict[Code, Bdd] = {(): self.bdd}
        for variable in map(self.variables.__getitem__, self.digits()):
            parts = {
                (*code, value): part
                for code, some in parts.items()
                for value in (0, 1)
                if not (part := some.r_restrict({variable: bool(value)})).is_false()
            }
        return parts

    def as_points(self, first: int) -> Relation:
        """Return the same patterns as a ZDD, on the variables of BRiAl from `first` on."""
        numbers = {bit: number for number, bit in enumerate(self.variables, first)}
        sets, end = Sets(first + len(numbers)), first + len(numbers)
        by_variable = {int(self.variables[bit]): number for bit, number in numbers.items()}

        # A BDD skips free variables, and a ZDD must spell them out. So a node has its variable v
        # and a list of ZDDs: its solutions over the variables from v, from v - 1, and so on.
        def points(node: _Lifted, start: int) -> BooleSet:
            own, families = node
            for free in range(own - len(families), start - 1, -1):
                families.append(sets.node(free, families[-1], families[-1]))
            return families[own - start]

        def branch(own: int, low: _Lifted, high: _Lifted) -> _Lifted:
            return own, [sets.node(own, points(high, own + 1), points(low, own + 1))]

        root = fold_bdd(
            self.bdd, by_variable, (end, [sets.no_set]), (end, [sets.empty_set]), branch
        )
        return Relation(points(root, first), numbers)


_Lifted: TypeAlias = tuple[int, list[BooleSet]]


class Projection:
    """Projects one set of observed states again and again, always in the same variable order."""

    def __init__(self, observed: Observed) -> None:
        self._circuit = circuit = observed.space.circuit.copy()
        self._parts = circuit.conjuncts(observed.constraints)
        self._outputs: dict[Bit, Literal] = {
            (PHENOTYPE, number): literal
            for number, literal in enumerate(observed.phenotypes.literals)
        } | {
            (position, level): literal
            for position, bits in enumerate(observed.space.bits)
            for level, literal in enumerate(bits, 1)
        }
        order = _narrow_order(circuit, [*self._parts, *self._outputs.values()])
        # A new variable stands for each output, just below the last one that it depends on.
        self._kept = {bit: circuit.variable() for bit in self._outputs}
        place = {variable: float(rank) for rank, variable in enumerate(order)}
        for bit, literal in self._outputs.items():
            place[self._kept[bit]] = (
                max(map(place.__getitem__, circuit.support([literal])), default=0) + 0.5
            )
        self._order = sorted(place, key=place.__getitem__)

    def onto(self, positions: Collection[int], most_nodes: int) -> Shown | None:
        """Return the patterns of these components with their phenotypes, if that is feasible."""
        wanted = {PHENOTYPE, *positions}
        bits = [bit for bit in self._outputs if bit[0] in wanted]
        if len(bits) > _MOST_BITS or len(self._order) > _MOST_VARIABLES or self._states is None:
            return None
        variable, outputs = self._bits.variable, set(self._kept.values())
        bits.sort(key=lambda bit: int(variable(self._kept[bit])))
        copies = [self._circuit.equal(self._kept[bit], self._outputs[bit]) for bit in bits]
        hidden = [variable(one) for one in self._order if one not in outputs]
        try:
            shown = eliminated([*self._states, *self._bits.bdds(copies)], hidden, most_nodes)
        except InterruptedError:
            return None
        return Shown(shown, {bit: variable(self._kept[bit]) for bit in bits})

    def points_on(self, positions: Collection[int], most_nodes: int) -> Relation | None:
        """Like `onto`, as a ZDD. Its first variables are left unused, to reorder it into."""
        shown = self.onto(positions, most_nodes)
        return shown and shown.as_points(len(self._outputs))

    @cached_property
    def _bits(self) -> NamedBits:
        return NamedBits(self._circuit, self._order, most_nodes=MOST_NODES_OF_A_PROJECTION)

    @cached_property
    def _states(self) -> list[Bdd] | None:
        try:
            return self._bits.bdds(self._parts)
        except InterruptedError:
            return None


def _narrow_order(circuit: Circuit, parts: Sequence[Literal]) -> list[Literal]:
    """Order the variables greedily: next come those of the conjunct with the fewest unplaced."""
    supports = [variables_in_order(circuit, [part]) for part in parts]
    users: dict[Literal, list[int]] = {}
    for number, support in enumerate(supports):
        for variable in support:
            users.setdefault(variable, []).append(number)
    lacking, order = list(map(len, supports)), dict[Literal, None]()
    # A conjunct on one variable links no variables, so it comes last.
    queue = sorted((1 + (size < 2), size, number) for number, size in enumerate(lacking))
    while queue:
        if lacking[number := heapq.heappop(queue)[-1]]:
            for variable in supports[number]:
                if variable not in order:
                    order[variable] = None
                    for user in users[variable]:
                        lacking[user] -= 1
                        heapq.heappush(queue, (0, lacking[user], user))
    return list(order)
