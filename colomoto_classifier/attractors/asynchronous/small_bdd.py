"""A function of a few bits as a BDD with a variable order of its own."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from biodivine_aeon import Bdd

from colomoto_classifier.logic.bdd import NamedBits, fold_bdd, to_literal
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal

AllowsValue = Callable[[Literal], Literal]
"""From a value of a bit to 'the trap space allows it'."""


@dataclass(frozen=True)
class SmallBdd:
    """Only those that are derived from the same one can be compared or combined."""

    bdd: Bdd
    bits: NamedBits = field(compare=False)

    @classmethod
    def of(cls, circuit: Circuit, function: Literal) -> "SmallBdd":
        bits = NamedBits.under(circuit, function)
        return cls(bits.bdd(function), bits)

    @cached_property
    def support(self) -> list[Literal]:
        return sorted(map(self.bits.bit, self.bdd.support_set()))

    def literal(self, circuit: Circuit) -> Literal:
        return to_literal(self.bdd, circuit, self.bits.order)

    def given(self, values: Mapping[Literal, bool]) -> "SmallBdd":
        known = {self.bits.variable(bit): values[bit] for bit in self.support if bit in values}
        return self._derived(self.bdd.r_restrict(known)) if known else self

    def for_some(self, bits: Iterable[Literal]) -> "SmallBdd":
        """Return 'it holds for some values of these bits'."""
        read = set(self.support).intersection(bits)
        return self._derived(self.bits.for_some(self.bdd, read)) if read else self

    def for_some_of(self, states: "SmallBdd") -> "SmallBdd":
        """Like `for_some` on the bits of the states, but their values must be one of the states."""
        seen, bits = states.for_some(set(states.support).difference(self.support)), self.bits

        def branch(bit: Literal, low: Bdd, high: Bdd) -> Bdd:
            return Bdd.if_then_else(bits.cube({bit: True}), high, low)

        ends = bits.variables.mk_false(), bits.variables.mk_true()
        reordered = fold_bdd(seen.bdd, seen.bits.order, *ends, branch)
        return self._derived(self.bdd.l_and(reordered)).for_some(states.support)

    def without(self, other: "SmallBdd") -> "SmallBdd":
        return self._derived(self.bdd.l_and_not(other.bdd))

    def depends_on(self, bit: Literal) -> "SmallBdd":
        """Return 'its value depends on this bit'."""
        return self._derived(self.given({bit: False}).bdd.l_xor(self.given({bit: True}).bdd))

    def holds_somewhere(self, circuit: Circuit, allows: AllowsValue) -> Literal:
        """Return 'it holds in some state of the subspace that allows these values'."""

        def branch(bit: Literal, low: Literal, high: Literal) -> Literal:
            return circuit.any_of(map(circuit.all_of, ([allows(-bit), low], [allows(bit), high])))

        return fold_bdd(self.bdd, self.bits.order, FALSE, TRUE, branch)

    def _derived(self, bdd: Bdd) -> "SmallBdd":
        return SmallBdd(bdd, self.bits)
