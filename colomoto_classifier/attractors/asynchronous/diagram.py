"""A function of a few bits as a BDD with a variable order of its own."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from biodivine_aeon import Bdd

from colomoto_classifier.logic.bdd import nodes_of, rule_to_bdd, to_bdds, to_literal
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal


def names_for(bits: Iterable[Literal]) -> dict[Literal, str]:
    return {bit: f"x{bit}" for bit in bits}


@dataclass(frozen=True)
class Diagram:
    """A BDD on named bits. Only diagrams derived from the same one can be compared or combined."""

    bdd: Bdd
    """Its variables are named by `names_for`."""

    @classmethod
    def of(cls, circuit: Circuit, function: Literal) -> "Diagram":
        return cls(rule_to_bdd(circuit, function, names_for(circuit.support([function]))))

    @cached_property
    def support(self) -> list[Literal]:
        name = self.bdd.__ctx__().get_variable_name
        return sorted(int(name(variable)[1:]) for variable in self.bdd.support_set())

    def literal(self, circuit: Circuit) -> Literal:
        bits = {name: bit for bit, name in names_for(self.support).items()}
        return to_literal(self.bdd, circuit, bits)

    def given(self, values: Mapping[Literal, bool]) -> "Diagram":
        known = {
            name: values[bit] for bit, name in names_for(self.support).items() if bit in values
        }
        return Diagram(self.bdd.r_restrict(known)) if known else self

    def for_some(self, bits: Iterable[Literal]) -> "Diagram":
        """Return 'it holds for some values of these bits'."""
        names = list(names_for(set(self.support).intersection(bits)).values())
        return Diagram(self.bdd.r_exists(names)) if names else self

    def for_some_of(self, states: "Diagram") -> "Diagram":
        """Like `for_some` on the bits of the states, but their values must be one of the states."""
        seen, scratch = states.for_some(set(states.support).difference(self.support)), Circuit()
        copies = {name: scratch.variable() for name in names_for(seen.support).values()}
        literal = to_literal(seen.bdd, scratch, copies)
        names = {variable: name for name, variable in copies.items()}
        (reordered,) = to_bdds(scratch, [literal], self.bdd.__ctx__(), names)
        return Diagram(self.bdd.l_and(reordered)).for_some(states.support)

    def without(self, other: "Diagram") -> "Diagram":
        return Diagram(self.bdd.l_and_not(other.bdd))

    def depends_on(self, bit: Literal) -> "Diagram":
        """Return 'its value depends on this bit'."""
        return Diagram(self.given({bit: False}).bdd.l_xor(self.given({bit: True}).bdd))

    def holds_somewhere(self, circuit: Circuit, allows: Callable[[Literal], Literal]) -> Literal:
        """Return 'it holds in some state of the subspace that allows these values'."""
        names, nodes = self.bdd.__ctx__().variable_names(), nodes_of(self.bdd)
        literals = [FALSE, TRUE][: len(nodes)]
        for variable, low, high in nodes[2:]:
            bit = int(names[variable][1:])
            branches = ([allows(-bit), literals[low]], [allows(bit), literals[high]])
            literals.append(circuit.any_of(map(circuit.all_of, branches)))
        return literals[-1]
