"""Which parts of a feedback loop stay strongly connected in the minimal trap spaces.

The trap spaces are never listed: one `Case` covers all that leave the same part with the same
rules. The flip of a bit is the set of states in which it is called to change.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from colomoto_classifier.attractors.asynchronous.small_bdd import AllowsValue, SmallBdd
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.graphs import strong_components
from colomoto_classifier.logic.solver import Encoding


class Case(NamedTuple):
    """`bits` are strongly connected wherever a trap space has these `fixed` and `free` ones."""

    bits: frozenset[Literal]
    fixed: frozenset[Literal]
    free: frozenset[Literal]
    """The `bits` themselves, and the regulators that still have an effect on them."""

    def holds(self, circuit: Circuit, allows: AllowsValue) -> Literal:
        excluded = [-allows(-value) for value in sorted(self.fixed)]
        return circuit.all_of([*excluded, *(allows(s * b) for b in self.free for s in (1, -1))])


def cases_of(
    loop: Sequence[Literal],
    flips: Mapping[Literal, SmallBdd],
    circuit: Circuit,
    encoding: Encoding,
    allows: AllowsValue,
) -> Iterator[tuple[Case, dict[Literal, SmallBdd]]]:
    """Yield each case with the flips of its bits there, until no trap space has a new case.

    Then, in each trap space of the encoding, every strongly connected part of the loop's free
    bits is the `bits` of a case that holds. Cases for parts of it may hold too.
    """
    solver = encoding.solver
    chosen = {bit: circuit.variable() for bit in loop}
    wanted = circuit.variable()
    encoding.require(
        [circuit.any_of([-wanted, *chosen.values()]), *_driven(chosen, flips, circuit, allows)]
    )
    read = sorted({other for bit in loop for other in flips[bit].support}.union(loop))
    both = {bit: encoding.literals([allows(-bit), allows(bit)]) for bit in read}
    is_chosen = dict(zip(chosen, encoding.literals(list(chosen.values())), strict=True))
    while solver.solve(encoding.literals([wanted])):
        holding = solver.true_literals()
        fixed = {b: one in holding for b, (zero, one) in both.items() if {zero, one} - holding}
        left = {bit: flips[bit].given(fixed) for bit in loop if bit not in fixed}
        for bits in cyclic_parts(left):
            if any(is_chosen[bit] in holding for bit in bits):
                values = (v for bit in bits for v in _deciding(flips[bit], fixed, left[bit]))
                free = frozenset(other for bit in bits for other in left[bit].support)
                case = Case(frozenset(bits), frozenset(values), free)
                yield case, {bit: left[bit] for bit in bits}
                # Where this case holds, its bits can only give a new case as part of a larger
                # strongly connected set, which has one of their free regulators too.
                (holds,) = encoding.literals([case.holds(circuit, allows)])
                larger = [is_chosen[bit] for bit in sorted(free - case.bits) if bit in chosen]
                for bit in bits:
                    solver.add([-holds, -is_chosen[bit], *larger])


def cyclic_parts(flips: Mapping[Literal, SmallBdd]) -> list[list[Literal]]:
    """Return the strongly connected components that have several bits."""
    parts = strong_components(flips, lambda bit: filter(flips.__contains__, flips[bit].support))
    return [sorted(bits) for bits in parts if len(bits) > 1]


def _driven(
    chosen: Mapping[Literal, Literal],
    flips: Mapping[Literal, SmallBdd],
    circuit: Circuit,
    allows: AllowsValue,
) -> Iterator[Literal]:
    """Yield 'each chosen bit is free, and another chosen one has an effect on it'."""
    for bit, is_chosen in chosen.items():
        effects = (
            [chosen[other], flips[bit].depends_on(other).holds_somewhere(circuit, allows)]
            for other in flips[bit].support
            if other in chosen and other != bit
        )
        for needed in (allows(bit), allows(-bit), circuit.any_of(map(circuit.all_of, effects))):
            yield circuit.any_of([-is_chosen, needed])


def _deciding(flip: SmallBdd, fixed: Mapping[Literal, bool], left: SmallBdd) -> list[Literal]:
    """Return a minimal set of the fixed values that restricts the flip to `left`."""
    needed = {bit: fixed[bit] for bit in flip.support if bit in fixed}
    for bit in list(needed):
        others = {other: value for other, value in needed.items() if other != bit}
        if flip.given(others) == left:
            needed = others
    return [bit if value else -bit for bit, value in needed.items()]
