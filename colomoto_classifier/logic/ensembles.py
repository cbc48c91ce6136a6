"""Several models as data: a list of networks, or one network with unknown functions."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from operator import neg

from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.storage import record


@record("model list")
@dataclass(frozen=True)
class ModelList:
    """Named networks. Most lie in one circuit, so that a rule which many have is stored once."""

    names: tuple[str, ...]
    networks: tuple[Network, ...]
    firsts: tuple[int, ...]
    """For each model, the number of the first one with the same components and rules."""
    union: Network
    """The components of all models, without rules. Those that every model has come first."""
    shared: Components
    """The components that every model has."""

    def inputs(self) -> list[int]:
        """Return the positions in `shared` of the components that are inputs in every model."""
        inputs = set(self.shared.names)
        for network in map(self.networks.__getitem__, set(self.firsts)):
            inputs &= {network.components.names[position] for position in network.inputs()}
        return sorted(map(self.shared.position, inputs))

    def outputs(self, among: Collection[int] | None = None) -> list[int]:
        """Return the positions in `shared` of the components that are outputs in every model."""
        names = self.shared.names if among is None else [self.shared.names[p] for p in among]
        for network in map(self.networks.__getitem__, set(self.firsts)):
            positions = network.outputs(network.components.positions(names))
            names = [network.components.names[position] for position in positions]
        return sorted(self.shared.positions(names))

    def placed_in(self, union: Network, number: int) -> Network:
        """Return a copy of `union` with one model's rules; a component that it lacks stays at 0."""
        network = self.networks[number]
        positions = [union.components.position(name) for name in network.components.names]
        own = with_bits(network, union.circuit, tuple(union.bits[p] for p in positions))
        targets = list(self.union.targets)
        for position, rule in zip(positions, own.targets, strict=True):
            targets[position] = rule
        return replace(union, targets=tuple(targets), bounds=network.bounds)

    def told_apart_by(self, starts: Sequence[Literal]) -> "ModelList":
        """Return the list in which equal rules are one model only if they start alike.

        `starts` has one for each model, or none if they are the same.
        """
        first_with: dict[object, int] = {}
        keys = zip_longest(
            self.firsts, (frozenset(n.bounds.items()) for n in self.networks), starts
        )
        return replace(self, firsts=tuple(first_with.setdefault(k, n) for n, k in enumerate(keys)))

    def alone(self, number: int) -> Network:
        """Return one model in a circuit of its own."""
        network, circuit = self.networks[number], Circuit()
        if network.kinetics:
            return network
        bits = tuple(tuple(circuit.variable() for _ in some) for some in network.bits)
        return with_bits(network, circuit, bits)

    def lacking(self, component: str) -> list[str]:
        """Return the names of the models that do not have this component."""
        models = zip(self.names, self.networks, strict=True)
        return [name for name, network in models if component not in network.components.names]


def with_bits(network: Network, circuit: Circuit, bits: tuple[tuple[Literal, ...], ...]) -> Network:
    """Return the network in another circuit, on these variables. MaBoSS's rates are dropped."""
    new_bits = {
        old: new
        for olds, news in zip(network.bits, bits, strict=True)
        for old, new in zip(olds, news, strict=True)
    }
    roots = [target for targets in network.targets for target in targets]
    moved: list[Literal] = network.circuit.translate(
        roots, new_bits.__getitem__, circuit.all_of, neg
    )
    rules = iter(moved)
    targets = tuple(tuple(next(rules) for _ in some) for some in bits)
    return replace(network, circuit=circuit, bits=bits, targets=targets, kinetics=None)


@record("sketch")
@dataclass
class Sketch(Network):
    """A partly specified network. Its rules also read a variable for each row of the truth table
    of each unknown function, and it stands for every value of those that is `allowed`.
    """

    unknowns: Mapping[str, tuple[Literal, ...]] = field(default_factory=dict)
    """The truth tables, by what people call each function."""
    allowed: tuple[Literal, ...] = ()
    """For each component: what the signs and observability of its regulations require of them."""

    def with_unknowns_as_inputs(self) -> Network:
        """Return one network in which each row of a truth table is a further input, at the end."""
        rows = tuple((row,) for table in self.unknowns.values() for row in table)
        # AEON's names have no spaces, so these are new.
        inputs = (Component(f"row {number}") for number in range(len(rows)))
        components = Components([*self.components, *inputs])
        # Tables that are not allowed make a rule constant, so that they add no dynamics to follow.
        rules = zip(self.targets, self.allowed, strict=True)
        targets = tuple((self.circuit.all_of([rule, allowed]),) for (rule,), allowed in rules)
        return Network(self.circuit, components, self.bits + rows, targets + rows, {})
