"""Which states of a minimal trap space its attractor has.

A bit may rest while its regulators go anywhere in their attractor. So an attractor is a product,
with a factor for each strongly connected part of the free bits, and a bit can flip if it can for
some state of the factors upstream. Most factors have all states.

The trap spaces are never listed: one `Case` covers all that leave the same part with the same
rules. The flip of a bit is the set of states in which it is called to change.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from colomoto_classifier.attractors.asynchronous.saturation import only_attractor
from colomoto_classifier.attractors.asynchronous.small_bdd import AllowsValue, SmallBdd
from colomoto_classifier.attractors.feedback import Feedback
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.graphs import strong_components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver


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


@dataclass(frozen=True, eq=False)
class Factor:
    """The attractor of one strongly connected part, where it does not fill its subspace."""

    bits: frozenset[Literal]
    states: SmallBdd


class Factors(NamedTuple):
    """The attractors of one network, which has one in each minimal trap space."""

    oscillates: bool
    by_case: dict[Case, list[Factor]]

    def conditions(self, circuit: Circuit, allows: AllowsValue) -> dict[Factor, Literal]:
        """Return, for each factor, 'the attractor in the trap space has it'."""
        holds = {case: case.holds(circuit, allows) for case in self.by_case}
        by_bits = defaultdict[frozenset[Literal], list[Literal]](list)
        for case, literal in holds.items():
            by_bits[case.bits].append(literal)
        connected = {bits: circuit.any_of(literals) for bits, literals in by_bits.items()}
        is_part = {
            bits: circuit.any_of(connected[larger] for larger in connected if bits < larger)
            for bits in connected
        }
        having = defaultdict[Factor, list[Literal]](list)
        for case, factors in self.by_case.items():
            for factor in factors:
                having[factor].append(circuit.all_of([holds[case], -is_part[case.bits]]))
        return {factor: circuit.any_of(literals) for factor, literals in having.items()}


def factors_of(network: Network, feedback: Feedback, given: Sequence[Literal]) -> Factors | None:
    """Return the factors of the attractors that have the `given` values.

    Each factor is computed as if those upstream filled their subspaces. Return None where that is
    wrong, as a bit could flip only in states that a factor lacks, or where a trap space has several
    attractors.
    """
    if not feedback.loops:
        return Factors(False, {})
    network = network.copy()
    circuit, spaces = network.circuit, TrapSpaces(network, [network])
    encoding = Encoding(Solver(), circuit)
    encoding.require([*spaces.choices(), *given, spaces.oscillates()], spaces.lazy)
    if not encoding.solver.solve():
        return Factors(False, {})
    flips, factors = _Flips(network), Factors(True, {})
    solved: dict[tuple[Literal, ...], Factor] = {}
    for loop in (loop for loop in feedback.loops if len(loop) > 1):
        for case, left in cases_of(loop, flips, circuit, encoding, spaces.can):
            report("computing the cycles in the minimal trap spaces", len(factors.by_case))
            factors.by_case[case] = []
            for part in _indivisible(left):
                literals = {bit: flip.literal(circuit) for bit, flip in part.items()}
                if (key := (*literals, *literals.values())) not in solved:
                    if (states := only_attractor(circuit, literals)) is None:
                        return None
                    solved[key] = Factor(frozenset(part), states)
                if solved[key].states.support:
                    factors.by_case[case].append(solved[key])
    needs_missing_state = circuit.any_of(
        circuit.all_of([condition, difference.holds_somewhere(circuit, spaces.can)])
        for factor, condition in factors.conditions(circuit, spaces.can).items()
        for difference in _differences(factor, flips, feedback)
    )
    return None if encoding.solver.solve(encoding.literals([needs_missing_state])) else factors


class _Flips(dict[Literal, SmallBdd]):
    """For each bit, the states in which it can change."""

    def __init__(self, network: Network) -> None:
        self._circuit, self._rules = network.circuit, network.boolean_rules()

    def __missing__(self, bit: Literal) -> SmallBdd:
        flip = self._circuit.xor(bit, self._rules[bit])
        return self.setdefault(bit, SmallBdd.of(self._circuit, flip))


def _indivisible(flips: dict[Literal, SmallBdd]) -> Iterator[dict[Literal, SmallBdd]]:
    """Yield the parts that stay strongly connected once their outside regulators are quantified.

    Quantifying can cut cycles, so it is repeated on the pieces. A piece of one bit is skipped: it
    takes both values, or the trap space would not be minimal.
    """
    pending = [flips]
    for part in pending:
        alone = {bit: flip.for_some(flip.support - part.keys()) for bit, flip in part.items()}
        for bits in cyclic_parts(alone):
            if len(bits) == len(part):
                yield alone
            else:
                pending.append({bit: alone[bit] for bit in bits})


def _differences(
    factor: Factor, flips: Mapping[Literal, SmallBdd], feedback: Feedback
) -> Iterator[SmallBdd]:
    """Yield where a bit outside the factor could flip only by states that it lacks."""
    bound = set(factor.states.support)
    for bit in sorted(feedback.may_oscillate - factor.bits):
        if not bound.isdisjoint(feedback.regulators[bit]):
            yield flips[bit].for_some(bound).without(flips[bit].for_some_of(factor.states))
