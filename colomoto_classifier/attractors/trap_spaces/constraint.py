"""Clauses that every minimal trap space satisfies. `minimality` supplies the rest."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from colomoto_classifier.attractors.feedback import Feedback, deciding_bits
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.subspace import Allows, Subspace
from colomoto_classifier.attractors.trap_spaces.minimality import Minimality
from colomoto_classifier.attractors.trap_spaces.motifs import Loop
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.network import Network


class TrapSpaces:
    """A minimal trap space is chosen by the variables of a `Subspace`."""

    def __init__(self, network: Network, mutated: Sequence[Network]) -> None:
        self._network, self._mutated = network, mutated
        self._circuit = circuit = network.circuit
        self._rules = [mutant.boolean_rules() for mutant in mutated]
        feedbacks = [Feedback(circuit, rules) for rules in self._rules]
        may_be_free = set[Literal]().union(*(feedback.may_oscillate for feedback in feedbacks))
        self._subspace = Subspace(circuit, self._rules[0], may_be_free)
        self._followers = _followers(self._rules, feedbacks)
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
        return self._choices

    @cached_property
    def _choices(self) -> list[Literal]:
        """A minimal trap space allows a value exactly when the bit's rule can give it."""
        both, allows, choices = self._circuit.both, self._subspace.allows, []
        for selector, rules, fixed in zip(self._selectors, self._rules, self._fixed, strict=True):
            clauses = [selector, *(-both(*allows[bit]) for bit in sorted(fixed))]
            for bit in (bit for bit in rules if bit not in self._followers):
                (zero, one), gives = allows[bit], self._subspace.gives(rules[bit])
                clauses += [-both(one, -gives.one), -both(-one, gives.one)]
                if zero != -one:
                    clauses += [-both(zero, -gives.zero), -both(-zero, gives.zero)]
                    clauses.append(-both(-zero, -one))
            choices.append(self._circuit.all_of(clauses))
        return choices

    @cached_property
    def _allows(self) -> dict[Literal, Allows]:
        """A follower needs no variables: it allows what its rule gives."""
        for bit, rule in self._followers.items():
            self._subspace.allows[bit] = self._subspace.gives(rule)
        return self._subspace.allows

    def inside(self) -> Literal:
        both = self._circuit.both
        return self._circuit.all_of(
            -outside
            for bit, (zero, one) in self._allows.items()
            for outside in (both(-bit, -zero), both(bit, -one))
        )

    def states(self, identified: bool) -> list[Literal]:
        inside = self.inside()
        return [self._circuit.all_of([choice, inside]) for choice in self.choices()]

    def can(self, function: Literal) -> Literal:
        if function in (TRUE, FALSE):
            return function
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
        loops, allows = self.lazy.loops if self.lazy else (), self._subspace.allows
        in_loops = (bit for loop in loops for bit in loop.bits[: len(loop.rules)])
        return self._circuit.any_of(self._circuit.both(*allows[bit]) for bit in in_loops)


def _followers(
    by_mutant: Sequence[Mapping[Literal, Literal]], feedbacks: Sequence[Feedback]
) -> dict[Literal, Literal]:
    """Return the rules of the bits that may oscillate but lead to no loop, regulators first.

    One that a mutant changes counts as a loop here, as its rule is not the same in all.
    """
    rules, feedback = by_mutant[0], feedbacks[0]
    kept = {bit for one in feedbacks for loop in one.loops for bit in loop}
    for other, own in zip(by_mutant[1:], feedbacks[1:], strict=True):
        kept |= own.may_oscillate ^ feedback.may_oscillate
        kept.update(bit for bit in rules if other[bit] != rules[bit])
    pending = list(kept)
    for bit in pending:
        for one in feedbacks:
            pending += (new := set(one.regulators[bit]) - kept)
            kept |= new
    following = feedback.may_oscillate - kept
    return {bit: rules[bit] for bit in feedback.order if bit in following}
