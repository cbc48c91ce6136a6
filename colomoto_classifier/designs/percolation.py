"""What the treatments force on a network, in all experiments at once: one bit for each.

A forced value holds in every attractor. Without loops and free inputs, all values are forced.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache, reduce
from operator import and_, or_

from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.masks import gates_under

_BITS_REMEMBERED = 1 << 30


class Forced:
    """The experiments that force a function to 0, and those that force it to 1.

    Equal ones are mostly one object, which is hashed by its identity. So a rule that many networks
    share is evaluated once on the same values.
    """

    __slots__ = ("one", "zero")

    def __init__(self, zero: int, one: int) -> None:
        self.zero, self.one = zero, one


class Percolation:
    def __init__(self, circuit: Circuit, count: int, held: Mapping[Literal, Forced]) -> None:
        """`held` tells, for some bits, where among `count` experiments a treatment sets them."""
        self._circuit, self._held, self.everywhere = circuit, held, (1 << count) - 1
        most = min(_BITS_REMEMBERED // count, 1 << 18)
        self._shared, self._step = lru_cache(most)(Forced), lru_cache(most)(self._evaluated)
        self._open = self._shared(0, 0)
        self._support = cache(lambda rule: circuit.support([rule]))
        self._gates = cache(lambda rule: gates_under(circuit, [rule]))
        self._order: list[Literal] = []

    def forced(self, rules: Mapping[Literal, Literal]) -> dict[Literal, Forced]:
        values, step, support = dict.fromkeys(rules, self._open), self._step, self._support
        value, changed = values.__getitem__, list[Literal]()
        # The order in which the last network settled mostly suits this one.
        order, count = self._order or list(rules), -1
        while len(changed) > count:
            count = len(changed)
            for bit in order:
                new, old = step(bit, rules[bit], *map(value, support(rules[bit]))), values[bit]
                if new is not old and (new.zero, new.one) != (old.zero, old.one):
                    values[bit] = new
                    changed.append(bit)
        self._order = list(dict.fromkeys([*changed[::-1], *order]))[::-1]
        return values

    def of(self, function: Literal, values: Mapping[Literal, Forced]) -> Forced:
        return self._step(0, function, *map(values.__getitem__, self._support(function)))

    def _evaluated(self, bit: Literal, rule: Literal, *regulators: Forced) -> Forced:
        true_in = {1: self.everywhere, -1: 0}
        for regulator, value in zip(self._support(rule), regulators, strict=True):
            true_in[regulator], true_in[-regulator] = value.one, value.zero
        for gate, operands in self._gates(rule):
            true_in[gate] = reduce(and_, [true_in[operand] for operand in operands])
            true_in[-gate] = reduce(or_, [true_in[-operand] for operand in operands])
        zero, one = true_in[-rule], true_in[rule]
        if held := self._held.get(bit):
            zero, one = zero & ~held.one | held.zero, one & ~held.zero | held.one
        return self._shared(zero, one)


def alike(experiments: int, values: Sequence[Forced]) -> list[int]:
    """Split some experiments into groups that force the same."""
    groups = [experiments]
    for mask in {mask for value in values for mask in (value.zero, value.one)}:
        groups = [part for group in groups for part in (group & mask, group & ~mask) if part]
    return groups
