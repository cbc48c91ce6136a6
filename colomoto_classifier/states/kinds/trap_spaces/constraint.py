"""Clauses that every minimal trap space satisfies. `minimality` supplies the rest."""

from collections.abc import Sequence

from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.states.kinds.attractors import Identity
from colomoto_classifier.states.kinds.feedback import Feedback, deciding_bits
from colomoto_classifier.states.kinds.subspace import Subspace
from colomoto_classifier.states.kinds.trap_spaces.minimality import Minimality
from colomoto_classifier.states.kinds.trap_spaces.motifs import Loop


class TrapSpaces:
    """A minimal trap space is chosen by the variables of a `Subspace`."""

    def __init__(self, network: Network, mutated: Sequence[Network]) -> None:
        self._network, self._mutated = network, mutated
        self._circuit = circuit = network.circuit
        self._rules = [mutant.boolean_rules() for mutant in mutated]
        feedbacks = [Feedback(circuit, rules) for rules in self._rules]
        may_be_free = set[Literal]().union(*(feedback.may_oscillate for feedback in feedbacks))
        self._subspace = Subspace(circuit, self._rules[0], may_be_free)
        self._allows = self._subspace.allows
        self._fixed = [may_be_free - feedback.may_oscillate for feedback in feedbacks]
        self._selectors = [circuit.variable() for _ in mutated] if mutated[1:] else [TRUE]
        # Mutants share most of their loops.
        users: dict[Loop, list[Literal]] = {}
        for selector, rules, feedback in zip(self._selectors, self._rules, feedbacks, strict=True):
            for bits in feedback.loops:
                regulators = {other for bit in bits for other in feedback.regulators[bit]}
                loop = Loop.of(self._subspace, rules, bits, sorted(regulators.difference(bits)))
                users.setdefault(loop, []).append(selector)
        applies = {loop: circuit.any_of(selectors) for loop, selectors in users.items()}
        self.lazy = Minimality.of(circuit, applies) if applies else None

    def choices(self) -> list[Literal]:
        """A minimal trap space allows a value exactly when the bit's rule can give it."""
        circuit, allows = self._circuit, self._allows
        not_empty = [circuit.any_of(both) for both in allows.values()]
        choices = []
        for selector, rules, fixed in zip(self._selectors, self._rules, self._fixed, strict=True):
            closed = [
                circuit.equal(allowed, given)
                for bit, rule in rules.items()
                for allowed, given in zip(allows[bit], self._subspace.gives(rule), strict=True)
            ]
            not_free = [-circuit.all_of(allows[bit]) for bit in sorted(fixed)]
            choices.append(circuit.all_of([selector, *not_empty, *closed, *not_free]))
        return choices

    def inside(self) -> Literal:
        circuit = self._circuit
        return circuit.all_of(
            circuit.any_of(clause)
            for bit, (zero, one) in self._allows.items()
            for clause in ([bit, zero], [-bit, one])
        )

    def states(self, identified: bool) -> list[Literal]:
        inside = self.inside()
        return [self._circuit.all_of([choice, inside]) for choice in self.choices()]

    def can(self, function: Literal) -> Literal:
        if abs(function) in self._allows:
            return self._allows[abs(function)][function > 0]
        # A subspace also holds bit patterns that are no level.
        is_level = self._network.admissible(self._network.read_by([function]))
        return self._subspace.gives(self._circuit.all_of([function, *is_level])).one

    def identity(self) -> Identity:
        deciding = [self._allows[bit] for bit in deciding_bits(self._network, self._mutated)]
        return Identity(
            tuple(-both.zero for both in deciding), tuple(map(self._circuit.all_of, deciding))
        )

    def oscillates(self) -> Literal:
        """Return 'the chosen trap space is no steady state'."""
        return self._circuit.any_of(map(self._circuit.all_of, self._allows.values()))
