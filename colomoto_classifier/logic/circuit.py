"""Boolean functions as a shared circuit of AND gates.

A function is a literal: the number of a node, negative for its negation. The circuit is a flat
list in which a gate comes after its operands, so no depth of nesting needs recursion.

>>> circuit = Circuit()
>>> a, b = circuit.variable(), circuit.variable()
>>> circuit.evaluate([circuit.xor(a, b), circuit.all_of([a, -a])], {a: True, b: False})
[True, False]
"""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from operator import neg, not_
from typing import TypeAlias, TypeVar

from colomoto_classifier.storage import record

Literal: TypeAlias = int
TRUE: Literal = 1
FALSE: Literal = -1

Value = TypeVar("Value")


class _Values(dict[Literal, Value]):
    """The values of nodes. That of a negation is made when it is first asked for."""

    def __init__(self, known: Mapping[Literal, Value], negate: Callable[[Value], Value]) -> None:
        super().__init__(known)
        self._negate = negate

    def __missing__(self, literal: Literal) -> Value:
        return self.setdefault(literal, self._negate(self[-literal]))


@record("circuit")
class Circuit:
    """A growing set of variables and gates. Equal gates are made once."""

    __stored__ = ("operands",)

    def __init__(self, operands: Iterable[tuple[Literal, ...]] = ((), ())) -> None:
        # By node; empty for a variable. Node 0 is unused, as 0 has no negation.
        self.operands = list(operands)
        self._gates = {gate: node for node, gate in enumerate(self.operands) if gate}

    def copy(self) -> "Circuit":
        """Return a circuit that can grow on its own, in which all literals keep their meaning."""
        copied = Circuit()
        copied.operands = self.operands.copy()
        copied._gates = self._gates.copy()
        return copied

    def variable(self) -> Literal:
        self.operands.append(())
        return len(self.operands) - 1

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        distinct = set(literals)
        distinct.discard(TRUE)
        if len(distinct) < 2:
            return distinct.pop() if distinct else TRUE
        if FALSE in distinct or not distinct.isdisjoint(map(neg, distinct)):
            return FALSE
        operands = tuple(sorted(distinct))
        gate = self._gates.setdefault(operands, len(self.operands))
        if gate == len(self.operands):
            self.operands.append(operands)
        return gate

    def both(self, left: Literal, right: Literal) -> Literal:
        """Like `all_of` for two, which most gates have, and three times as quick."""
        if abs(left) == TRUE or abs(right) in (TRUE, abs(left)):
            return self.all_of((left, right))
        operands = (left, right) if left < right else (right, left)
        gate = self._gates.setdefault(operands, len(self.operands))
        if gate == len(self.operands):
            self.operands.append(operands)
        return gate

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        return -self.all_of(map(neg, literals))

    def if_else(self, condition: Literal, then: Literal, otherwise: Literal) -> Literal:
        if then == otherwise:
            return then
        if then == TRUE:
            return self.any_of([condition, otherwise])
        if otherwise == TRUE:
            return self.any_of([-condition, then])
        return self.any_of([self.all_of([condition, then]), self.all_of([-condition, otherwise])])

    def xor(self, left: Literal, right: Literal) -> Literal:
        return self.if_else(left, -right, right)

    def equal(self, left: Literal, right: Literal) -> Literal:
        return self.both(-self.both(left, -right), -self.both(-left, right))

    def conjuncts(self, roots: Iterable[Literal]) -> list[Literal]:
        """Split the roots into parts that are no AND, and that all hold when the roots do."""
        pending = list(dict.fromkeys(roots))
        seen, parts = set(pending), []
        for literal in pending:
            if literal > 0 and self.operands[literal]:
                pending += [operand for operand in self.operands[literal] if operand not in seen]
                seen.update(self.operands[literal])
            elif literal != TRUE:
                parts.append(literal)
        return parts

    def cone(self, roots: Iterable[Literal], done: Container[int] = ()) -> list[int]:
        """Return the variables and gates that the roots depend on, operands first.

        Nodes that are `done` are left out, and so is what only they depend on.
        """
        operands, seen = self.operands, set(map(abs, roots))
        pending = list(seen)
        for node in pending:
            for operand in operands[node]:
                if (operand := abs(operand)) not in seen and operand not in done:
                    seen.add(operand)
                    pending.append(operand)
        seen.discard(TRUE)
        return sorted(seen)

    def support(self, roots: Iterable[Literal]) -> list[Literal]:
        """Return the variables that occur under the roots."""
        return [node for node in self.cone(roots) if not self.operands[node]]

    def translate(
        self,
        roots: Sequence[Literal],
        variable: Callable[[Literal], Value],
        all_of: Callable[[list[Value]], Value],
        negate: Callable[[Value], Value],
    ) -> list[Value]:
        """Compute the roots in another Boolean algebra. `all_of([])` must be its true."""
        values = _Values({TRUE: all_of([])}, negate)
        value = values.__getitem__
        for node in self.cone(roots):
            operands = self.operands[node]
            values[node] = all_of(list(map(value, operands))) if operands else variable(node)
        return list(map(value, roots))

    def evaluate(self, roots: Sequence[Literal], values: Mapping[Literal, bool]) -> list[bool]:
        return self.translate(roots, values.__getitem__, all, not_)

    def substitute(
        self, roots: Sequence[Literal], replacements: Mapping[Literal, Literal]
    ) -> list[Literal]:
        """Return the roots with some variables replaced by other functions."""
        return self.translate(roots, lambda node: replacements.get(node, node), self.all_of, neg)
