"""What the feedback loops of a network settle, before any attractor is computed."""

from collections.abc import Mapping, Sequence

from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal
from colomoto_classifier.logic.graphs import feedback_set, is_cyclic, strong_components
from colomoto_classifier.logic.network import Network


def signed_support(circuit: Circuit, root: Literal) -> set[Literal]:
    """Return the variables under a function, negated where they lie under an odd number of NOTs."""
    operands, seen, pending = circuit.operands, {root}, [root]
    for literal in pending:
        for operand in operands[abs(literal)]:
            if (signed := operand if literal > 0 else -operand) not in seen:
                seen.add(signed)
                pending.append(signed)
    return {literal for literal in seen if not operands[abs(literal)]} - {TRUE, -TRUE}


class Feedback:
    """The loops of a Boolean network, and the bits that they can make oscillate."""

    def __init__(self, circuit: Circuit, rules: Mapping[Literal, Literal]) -> None:
        signed = {bit: signed_support(circuit, rule) for bit, rule in rules.items()}
        self.regulators = {bit: sorted(set(map(abs, some))) for bit, some in signed.items()}
        self.may_oscillate: set[Literal] = set()
        """Only a bit that a negative loop reaches can oscillate, in any kind of attractor."""
        self.loops: list[list[Literal]] = []
        """The strongly connected components that have a cycle and may oscillate."""
        parts = list(strong_components(rules, self.regulators.__getitem__))
        for bits in parts:
            driven = any(not self.may_oscillate.isdisjoint(self.regulators[bit]) for bit in bits)
            has_cycle = is_cyclic(bits, self.regulators)
            if driven or (has_cycle and _has_negative_cycle(bits, signed)):
                self.may_oscillate.update(bits)
                if has_cycle:
                    self.loops.append(sorted(bits))
        self.order = [bit for bits in parts for bit in bits]
        """All bits, each after its regulators from other loops."""


def _has_negative_cycle(bits: list[Literal], signed: Mapping[Literal, set[Literal]]) -> bool:
    inside, seen, pending = set(bits), {bits[0]}, [bits[0]]
    for literal in pending:
        for regulator in signed[abs(literal)]:
            reached = regulator if literal > 0 else -regulator
            if abs(reached) in inside and reached not in seen:
                seen.add(reached)
                pending.append(reached)
    return -bits[0] in seen


def deciding_bits(network: Network, mutated: Sequence[Network]) -> list[Literal]:
    """Return bits that settle the rest of any steady state or minimal trap space of the mutants."""
    regulators = dict(enumerate(network.regulators()))
    positions = dict.fromkeys(feedback_set(regulators))
    for mutant in mutated:
        for position, own in enumerate(mutant.regulators()):
            varies = mutant.targets[position] != mutated[0].targets[position]
            if varies or not set(own) <= set(regulators[position]):
                positions[position] = None
    return [bit for position in positions for bit in network.bits[position]]
