"""A subspace as variables of a circuit, and what a function can give in it."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from colomoto_classifier.attractors.feedback import signed_support
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.storage import record


@record("allows")
class Allows(NamedTuple):
    """Whether a bit or a function takes each value somewhere in the subspace."""

    zero: Literal
    one: Literal


class Subspace:
    """Two variables for each bit that may be free; any other bit stands for its fixed value."""

    def __init__(self, circuit: Circuit, bits: Iterable[Literal], may_be_free: Collection[Literal]):
        self._circuit, self._may_be_free = circuit, may_be_free
        self.allows = {
            bit: Allows(circuit.variable(), circuit.variable())
            if bit in may_be_free
            else Allows(-bit, bit)
            for bit in bits
        }
        self._known: dict[Literal, Allows] = {}
        self._by_gates: dict[Literal, tuple[Literal, Literal]] = {}

    def gives(self, function: Literal) -> Allows:
        if abs(function) in self.allows:
            zero, one = self.allows[abs(function)]
            return Allows(zero, one) if function > 0 else Allows(one, zero)
        if function not in self._known:
            signed = signed_support(self._circuit, function)
            free = [literal for literal in signed if abs(literal) in self._may_be_free]
            if not free:
                self._known[function] = Allows(-function, function)
            elif any(-literal in signed for literal in free):
                self._known[function] = self._by_paths(function)
            else:
                self._known[function] = self._gate_by_gate(function)
        return self._known[function]

    def _gate_by_gate(self, function: Literal) -> Allows:
        """Exact only where no free bit occurs both negated and plain."""
        circuit, known = self._circuit, self._by_gates
        for node in circuit.cone([function], known):
            if operands := circuit.operands[node]:
                zeros, ones = zip(*map(known.__getitem__, operands), strict=True)
                zero, one = circuit.any_of(zeros), circuit.all_of(ones)
            else:
                zero, one = self.allows[node]
            known[node], known[-node] = (zero, one), (one, zero)
        return Allows(*known[function])

    def _by_paths(self, function: Literal) -> Allows:
        """The function takes a value if some path of its BDD inside the subspace ends in it."""
        from colomoto_classifier.logic.bdd import NamedBits, fold_bdd

        both, bits = self._circuit.both, NamedBits.under(self._circuit, function)

        def either(bit: Allows, low: Literal, high: Literal) -> Literal:
            if low == high:
                return low
            # A bit allows some value, so a branch that always succeeds spares the other its test.
            by_low = low if high == TRUE else both(bit.zero, low)
            return -both(-by_low, -(high if low == TRUE else both(bit.one, high)))

        def branch(bit: Allows, low: Allows, high: Allows) -> Allows:
            return Allows(either(bit, low.zero, high.zero), either(bit, low.one, high.one))

        allows = [self.allows[bit] for bit in bits.order]
        return fold_bdd(
            bits.bdd(function), allows, Allows(TRUE, FALSE), Allows(FALSE, TRUE), branch
        )
