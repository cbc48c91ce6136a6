"""Prove that there is no motif-avoidant attractor, for all inputs at once.

The smallest trap space around such an attractor is not minimal. The solver looks for that trap
space and one state of the attractor. No path from that state may enter a stable motif that shrinks
the trap space, so each solution is refuted by a path that does. Its updates and its motif are added
to the formula, where they refute many other solutions too.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from biodivine_aeon import RegulatoryGraph

from colomoto_classifier.attractors.asynchronous.walks import Walks
from colomoto_classifier.attractors.feedback import Feedback, signed_support
from colomoto_classifier.attractors.subspace import Subspace
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.graphs import (
    Graph,
    regulators_first,
)
from colomoto_classifier.logic.masks import gates_under
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver


def none_avoids(
    circuit: Circuit, rules: Mapping[Literal, Literal], feedback: Feedback, given: Sequence[Literal]
) -> bool:
    """Tell whether every attractor is proved to lie in a minimal trap space.

    Only the attractors with the `given` values count, which are of bits that cannot oscillate.
    """
    return not feedback.loops or _Proof(circuit.copy(), rules, feedback, given).succeeds()


class _Proof:
    def __init__(
        self,
        circuit: Circuit,
        rules: Mapping[Literal, Literal],
        feedback: Feedback,
        given: Sequence[Literal],
    ) -> None:
        # A bit that regulates no loop is in no stable motif, so it is left out.
        unsteady = {bit: feedback.regulators[bit] for bit in feedback.may_oscillate}
        self._moving = regulators_first((loop[0] for loop in feedback.loops), unsteady)
        steady = [bit for bit in rules if bit not in unsteady]
        self._circuit, self._rules = circuit, rules
        self._bits = [*steady, *self._moving]
        self._space = Subspace(circuit, self._bits, set(self._moving))
        self._solver = Solver()
        self._encoding = encoding = Encoding(self._solver, circuit)
        encoding.require(
            [*given, *(circuit.equal(b, rules[b]) for b in steady), *self._candidate()]
        )
        values = [TRUE, FALSE, *self._bits, *(-bit for bit in self._bits)]
        self._state = dict(zip(values, encoding.literals(values), strict=True))
        self._allows = {bit: encoding.literals(self._space.allows[bit]) for bit in self._moving}
        self._gates = cache(lambda function: gates_under(circuit, [function]))
        self._walks = Walks(self._gates, rules, feedback.regulators, self._space)

    def succeeds(self) -> bool:
        solver, state = self._solver, self._state
        motifs: dict[tuple[Literal, ...], int] = {}
        while solver.solve():
            report("ruling out attractors outside the minimal trap spaces", len(motifs))
            holding = solver.true_literals()
            free = [bit for bit, both in self._allows.items() if holding.issuperset(both)]
            escape = self._walks.escape({bit: state[bit] in holding for bit in self._bits}, free)
            if escape is None:
                return False
            for bit in escape.updates:
                self._update(bit)
            if escape.motif not in motifs:
                motifs[escape.motif] = self._does_not_shrink(escape.motif)
            updated = set(escape.updates)
            for motif, literal in motifs.items():
                if motif == escape.motif or not updated.isdisjoint(map(abs, motif)):
                    solver.add([*(-state[value] for value in motif), literal])
        return True

    def _candidate(self) -> Iterator[Literal]:
        """Yield 'the trap space has a smaller one inside, and the bits are a candidate state'.

        In a candidate, each bit is stable, or is in a negative feedback vertex set and has the
        value that the smaller trap space retains for it. Every attractor has such a state.
        """
        circuit, rules, outer = self._circuit, self._rules, self._space
        inner = Subspace(circuit, self._bits, set(self._moving))
        cut = _negative_feedback_set({b: signed_support(circuit, rules[b]) for b in self._moving})
        smaller = []
        for bit in self._moving:
            wide, narrow = outer.allows[bit], inner.allows[bit]
            yield from map(circuit.equal, wide, outer.gives(rules[bit]))
            yield from map(circuit.equal, narrow, inner.gives(rules[bit]))
            yield from map(circuit.any_of, (narrow, [bit, wide.zero], [-bit, wide.one]))
            for within, around in zip(narrow, wide, strict=True):
                yield circuit.any_of([-within, around])
                smaller.append(circuit.all_of([-within, around]))
            is_retained = circuit.equal(bit, -narrow.zero) if bit in cut else FALSE
            yield circuit.any_of([is_retained, circuit.equal(bit, rules[bit])])
        yield circuit.any_of(smaller)

    def _update(self, bit: Literal) -> None:
        solver, state, rule = self._solver, self._state, self._rules[bit]
        for node, operands in self._gates(rule):
            state[node] = solver.all_of([state[operand] for operand in operands])
            state[-node] = -state[node]
        state[bit], state[-bit] = state[rule], -state[rule]
        # The new state is still in the trap space. That is implied, but it helps the solver.
        zero, one = self._allows[bit]
        solver.add([state[bit], zero])
        solver.add([-state[bit], one])

    def _does_not_shrink(self, motif: Sequence[Literal]) -> int:
        """Return 'the motif does not shrink the trap space': it is fixed there, or not stable."""
        circuit, space = self._circuit, self._space
        opposites = [space.allows[abs(value)][value < 0] for value in motif]
        fixed = dict.fromkeys(opposites, FALSE) | {space.allows[abs(v)][v > 0]: TRUE for v in motif}
        lost = [space.gives(self._rules[abs(value)])[value < 0] for value in motif]
        either = [-circuit.any_of(opposites), *circuit.substitute(lost, fixed)]
        return self._encoding.literals([circuit.any_of(either)])[0]


def _negative_feedback_set(signed: Graph) -> set[Literal]:
    """Return few bits that cut every negative cycle. An inhibitor is a negated regulator."""
    name, regulations = NamedBits.name, list[str]()
    for bit, others in signed.items():
        for other in sorted(signed.keys() & set(map(abs, others))):
            sign = ">" if -other not in others else "|" if other not in others else "?"
            regulations.append(f"{name(other)} -{sign} {name(bit)}")
    bits = list(signed)
    graph = RegulatoryGraph(list(map(name, bits)), regulations)
    return {bits[int(variable)] for variable in graph.feedback_vertex_set("-")}
