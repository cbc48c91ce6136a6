"""What a large classifier reads on the observed states, as diagrams instead of a list."""

import heapq
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import count

from biodivine_aeon import Bdd, BddVariable, BddVariableSet

from colomoto_classifier.algebra.brial import BooleSet
from colomoto_classifier.algebra.relations import PHENOTYPE, Bit, Relation
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.bdd import nodes_of, to_bdds, variables_in_order
from colomoto_classifier.logic.circuit import Circuit, Literal

_MOST_NODES = 300_000
_MOST_BITS = 400
# AEON numbers its variables in 16 bits.
_MOST_VARIABLES = 65_000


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
        self._ranks = {v: rank for rank, v in enumerate(sorted(place, key=place.__getitem__))}

    def onto(self, positions: Collection[int], most_nodes: int) -> Relation | None:
        """Return the patterns of these components with their phenotypes, if that is feasible."""
        wanted = {PHENOTYPE, *positions}
        bits = [bit for bit in self._outputs if bit[0] in wanted]
        if len(bits) > _MOST_BITS or len(self._ranks) > _MOST_VARIABLES or self._states is None:
            return None
        bits.sort(key=lambda bit: self._ranks[self._kept[bit]])
        kept = [self._ranks[self._kept[bit]] for bit in bits]
        copies = [self._circuit.equal(self._kept[bit], self._outputs[bit]) for bit in bits]
        ids, outputs = self._variables.variable_ids(), set(self._kept.values())
        hidden = [ids[rank] for variable, rank in self._ranks.items() if variable not in outputs]
        try:
            shown = _eliminated([*self._states, *self._bdds(copies)], hidden, most_nodes)
        except InterruptedError:
            return None
        # The first variables of the ring are left unused, for `Relation.moved` to reorder into.
        first = len(self._outputs)
        numbers = {bit: number for number, bit in enumerate(bits, first)}
        return Relation(_as_points(shown, kept, Sets(first + len(bits)), first), numbers)

    @cached_property
    def _variables(self) -> BddVariableSet:
        return BddVariableSet(list(self._names.values()))

    @cached_property
    def _names(self) -> dict[Literal, str]:
        return {variable: f"x{variable}" for variable in self._ranks}

    @cached_property
    def _states(self) -> list[Bdd] | None:
        try:
            return self._bdds(self._parts)
        except InterruptedError:
            return None

    def _bdds(self, roots: Sequence[Literal]) -> list[Bdd]:
        return to_bdds(self._circuit, roots, self._variables, self._names, _MOST_NODES)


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


def _eliminated(parts: list[Bdd], hidden: list[BddVariable], most_nodes: int) -> Bdd:
    """Return the AND of the parts with the hidden variables quantified away, cheapest first."""
    pending: dict[int, tuple[Bdd, list[int]]] = {}
    cost, numbers = dict.fromkeys(range(len(hidden)), 0), count()
    users: list[list[int]] = [[] for _ in hidden]
    index_of = {variable: index for index, variable in enumerate(hidden)}

    def add(part: Bdd) -> None:
        number, size = next(numbers), part.node_count()
        support = [index_of[variable] for variable in part.support_set() if variable in index_of]
        pending[number] = part, support
        for index in support:
            users[index].append(number)
            cost[index] += size

    def take(number: int) -> Bdd:
        part, support = pending.pop(number)
        for index in support:
            cost[index] -= part.node_count()
        return part

    for part in parts:
        add(part)
    while cost:
        index = min(cost, key=cost.__getitem__)
        if bucket := [take(number) for number in users[index] if number in pending]:
            add(_all_of(bucket, most_nodes).r_exists(hidden[index]))
        del cost[index]
    return _all_of([part for part, _ in pending.values()], most_nodes)


def _all_of(parts: list[Bdd], most_nodes: int) -> Bdd:
    result, *others = sorted(parts, key=Bdd.node_count)
    for other in others:
        result = result.l_and(other, limit=most_nodes)
    return result


def _as_points(bdd: Bdd, variables: Sequence[int], sets: Sets, start: int) -> BooleSet:
    """Return the solutions of a BDD over these of its variables, renumbered from `start`."""
    number_of = {variable: number for number, variable in enumerate(variables, start)}
    # A BDD skips free variables, and a ZDD must spell them out. So each node has its variable v
    # and a list of ZDDs: its solutions over the variables from v, from v - 1, and so on.
    lifted: list[tuple[int, list[BooleSet]]] = [(0, []), (start + len(variables), [sets.empty_set])]

    def points(node: int, first: int) -> BooleSet:
        if not node:
            return sets.no_set
        own, families = lifted[node]
        for free in range(own - len(families), first - 1, -1):
            families.append(sets.node(free, families[-1], families[-1]))
        return families[own - first]

    nodes = nodes_of(bdd)
    for variable, low, high in nodes[2:]:
        own = number_of[variable]
        lifted.append((own, [sets.node(own, points(high, own + 1), points(low, own + 1))]))
    return points(len(nodes) - 1, start)
