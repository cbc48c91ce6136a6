"""Several models as data: a list of networks, or one network with unknown functions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice, zip_longest
from operator import neg
from typing import TypeAlias

from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.storage import record

_ByComponent: TypeAlias = tuple[tuple[Literal, ...], ...]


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
        names = {
            self.shared.names[p] for p in (range(len(self.shared)) if among is None else among)
        }
        seen = set()
        for network in map(self.networks.__getitem__, set(self.firsts)):
            own = network.components.names
            names.difference_update(own[position] for position in network.inputs())
            # Most rules occur in many models, and need to be read only once.
            for name, rule in zip(own, network.targets, strict=True):
                if (key := (network.circuit, name, rule)) not in seen:
                    seen.add(key)
                    names -= {own[position] for position in network.read_by(rule)} - {name}
        return sorted(self.shared.positions(names))

    def placed_in(self, union: Network, numbers: Iterable[int]) -> list[Network]:
        """Return copies of `union` with these models' rules. What a model lacks stays at 0."""
        networks = [self.networks[number] for number in numbers]
        alike: dict[object, list[Network]] = defaultdict(list)
        for network in networks:
            alike[network.circuit, network.components, network.bits].append(network)
        targets, lacking = {}, dict(enumerate(self.union.targets))
        for some in alike.values():
            positions = union.components.positions(some[0].components.names)
            bits = tuple(union.bits[position] for position in positions)
            for network, rules in zip(some, _moved(some, union.circuit, bits), strict=True):
                own = dict(zip(positions, rules, strict=True))
                targets[id(network)] = tuple((lacking | own).values())
        return [replace(union, targets=targets[id(one)], bounds=one.bounds) for one in networks]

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


def with_bits(network: Network, circuit: Circuit, bits: _ByComponent) -> Network:
    """Return the network in another circuit, on these variables. MaBoSS's rates are dropped."""
    (targets,) = _moved([network], circuit, bits)
    return replace(network, circuit=circuit, bits=bits, targets=targets, kinetics=None)


def _moved(networks: Sequence[Network], circuit: Circuit, bits: _ByComponent) -> list[_ByComponent]:
    """Copy the rules of networks that share a circuit and its bits, each distinct gate once."""
    new_bits = dict(zip(chain(*networks[0].bits), chain(*bits), strict=True))
    rules = list(dict.fromkeys(rule for network in networks for rule in network.targets))
    moved: list[Literal] = networks[0].circuit.translate(
        list(chain(*rules)), new_bits.__getitem__, circuit.all_of, neg
    )
    rest = iter(moved)
    new_rules = {rule: tuple(islice(rest, len(rule))) for rule in rules}
    return [tuple(map(new_rules.__getitem__, network.targets)) for network in networks]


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
