"""Find a smaller trap space inside a subspace, and the motif that sustains it.

A value of a bit is written as a literal: the bit for 1, and its negation for 0.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache, reduce
from operator import and_, neg
from typing import NamedTuple

from colomoto_classifier.attractors.subspace import Allows, Subspace
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.graphs import strong_components
from colomoto_classifier.logic.masks import Masks, gates_under
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.storage import record

_MOST_REMEMBERED = 100_000
_MOST_BITS_OF_A_TABLE = 14


@record("loop")
class Loop(NamedTuple):
    """A strongly connected part of a network. Given its regulators, it is minimal on its own."""

    bits: tuple[Literal, ...]
    """Its own, one for each rule, and then their other regulators."""
    rules: tuple[Literal, ...]
    allows: tuple[Allows, ...]
    """By bit."""
    gives: tuple[Allows, ...]
    """By rule."""

    @classmethod
    def of(
        cls,
        subspace: Subspace,
        rules: Mapping[Literal, Literal],
        own: Sequence[Literal],
        regulators: Sequence[Literal],
    ) -> "Loop":
        bits, own_rules = (*own, *regulators), tuple(rules[bit] for bit in own)
        allows = tuple(subspace.allows[bit] for bit in bits)
        return cls(bits, own_rules, allows, tuple(map(subspace.gives, own_rules)))

    @property
    def literals(self) -> list[Literal]:
        """For each bit in turn: it allows 0, it allows 1."""
        return [literal for both in self.allows for literal in both]

    def is_closed(self, circuit: Circuit) -> Literal:
        """Return 'no rule of the loop leads out of the subspace'."""
        operands, leaks = circuit.operands, list[Literal]()
        for allows, gives in zip(self.allows, self.gives, strict=False):
            leaks.append(circuit.both(-allows.zero, -allows.one))
            for allowed, given in zip(allows, gives, strict=True):
                # Each term of an OR of ANDs becomes one clause, and needs no variable of its own.
                for term in (
                    map(neg, operands[-given]) if given < 0 and operands[-given] else [given]
                ):
                    factors = operands[term] if term > 0 and operands[term] else [term]
                    leaks.append(circuit.all_of([*factors, -allowed]))
        return -circuit.any_of(leaks)


@record("motif")
class Motif(NamedTuple):
    """Values that sustain each other wherever the conditions are fixed.

    So a minimal trap space that fixes the conditions and allows all the values fixes them too.
    Each is its index in `Loop.literals`; `index ^ 1` is the opposite value.
    """

    values: tuple[int, ...]
    conditions: tuple[int, ...]


class MotifFinder:
    def __init__(self, circuit: Circuit, loop: Loop) -> None:
        self._circuit, self._loop = circuit, loop
        self._own = 2 * len(loop.rules)
        self.within = lru_cache(_MOST_REMEMBERED)(self._motif_within)
        self._values = [value for bit in loop.bits for value in (-bit, bit)]
        self._index = {value: index for index, value in enumerate(self._values)}
        self._rule = cache(lambda number: _Forcing(circuit, loop.rules[number]))
        self._reasons: dict[tuple[int, tuple[int, ...]], list[int]] = {}

    @cached_property
    def _encoded(self) -> tuple[Solver, list[int]]:
        """The loop's trap spaces in a solver, and its literals for the values that they allow."""
        encoding = Encoding(Solver(), self._circuit)
        encoding.require([self._loop.is_closed(self._circuit)])
        allows = encoding.literals(self._loop.literals)
        encoding.solver.prefer([-literal for literal in allows[: self._own]])
        return encoding.solver, allows

    def _motif_within(self, allowed: bytes) -> Motif | None:
        """Return a motif that the subspace breaks, or None if it is minimal on this loop."""
        own = self._own
        free = [index for index in range(own) if allowed[index] and allowed[index ^ 1]]
        if not free:
            return None
        solver, allows = self._encoded
        smaller = solver.variable()
        solver.add([-smaller, *(-allows[index] for index in free)])
        within = [-allows[index] for index in range(own) if not allowed[index]]
        outside = [x if is_in else -x for x, is_in in zip(allows[own:], allowed[own:], strict=True)]
        holding = solver.true_literals() if solver.solve([smaller, *within, *outside]) else None
        solver.add([-smaller])
        if holding is None:
            return None
        new = [index for index in free if allows[index ^ 1] not in holding]
        old = {index for index in range(len(allowed)) if not allowed[index ^ 1]}
        return self._motif(new, old)

    def _motif(self, new: Sequence[int], old: Collection[int]) -> Motif:
        is_new, reasons = set(new), dict[int, list[int]]()

        def new_reasons(value: int) -> list[int]:
            read = list(map(self._index.__getitem__, self._rule(value >> 1).values))
            # A motif holds widely if it has few conditions, and then if it closes its cycles soon.
            fixed = [other for other in read if other in old]
            fixed += sorted(
                (other for other in read if other in is_new),
                key=lambda other: other == value or other in reasons,
            )
            reasons[value] = self._reason(value, tuple(fixed))
            return [other for other in reasons[value] if other in is_new]

        values = next(strong_components(new, new_reasons))
        conditions = {other for value in values for other in reasons[value]} - is_new
        return Motif(tuple(values), tuple(sorted(conditions)))

    def _reason(self, value: int, fixed: tuple[int, ...]) -> list[int]:
        """Return a minimal part of the fixed values that makes the bit's rule give this value.

        The first are tried for dropping first.
        """
        if (value, fixed) not in self._reasons:
            rule, needed = self._rule(value >> 1), [self._values[index] for index in fixed]
            for dropped in needed.copy():
                others = [other for other in needed if other != dropped]
                if not rule.can_give(not value & 1, others):
                    needed = others
            self._reasons[value, fixed] = list(map(self._index.__getitem__, needed))
        return self._reasons[value, fixed]


class _Forcing:
    """Tells what one rule can give. A truth table is far quicker to set up than a solver."""

    def __init__(self, circuit: Circuit, rule: Literal) -> None:
        bits = circuit.support([rule])
        self.values = [value for bit in bits for value in (-bit, bit)]
        self._solver = Solver() if len(bits) > _MOST_BITS_OF_A_TABLE else None
        if self._solver:
            on, *read = Encoding(self._solver, circuit).literals([rule, *self.values])
            self._gives, self._of = (-on, on), dict(zip(self.values, read, strict=True))
        else:
            masks = Masks.of_all_states(bits)
            masks.evaluate(gates_under(circuit, [rule]))
            self._gives, self._of = (masks.of[-rule], masks.of[rule]), masks.of

    def can_give(self, value: bool, fixed: Iterable[Literal]) -> bool:
        if self._solver:
            return self._solver.solve([self._gives[value], *map(self._of.__getitem__, fixed)])
        return reduce(and_, map(self._of.__getitem__, fixed), self._gives[value]) != 0
