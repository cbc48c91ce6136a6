"""A logical model as data, and its mutants."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.space import Space, threshold
from colomoto_classifier.storage import record


@record("mutant")
@dataclass(frozen=True)
class Mutant:
    """Changes to the rules of a network, by component name."""

    ranges: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """A component's target is kept between a lowest and a highest level."""
    fixed_regulators: Mapping[tuple[str, str], int] = field(default_factory=dict)
    """For (target, regulator): the level at which that one target sees the regulator."""
    rules: Mapping[str, str] = field(default_factory=dict)
    """A Boolean component's new rule, as an expression."""

    def renamed(self, new_names: Mapping[str, str]) -> "Mutant":
        return Mutant(
            {new_names[name]: bounds for name, bounds in self.ranges.items()},
            {(new_names[a], new_names[b]): k for (a, b), k in self.fixed_regulators.items()},
            {new_names[name]: rule for name, rule in self.rules.items()},
        )


@record("network")
@dataclass
class Network(Space):
    """Components and rules: `targets[position][k - 1]` is true when the target is k or more."""

    targets: tuple[tuple[Literal, ...], ...]
    saved_mutants: Mapping[str, Mutant]
    extra: tuple[int, ...] = ()
    """The positions of the "extra components" of a bioLQM reduction, which its states omit."""
    mutant_aliases: tuple[tuple[str, Mutant], ...] = ()
    """Other names for saved mutants and their single changes, as GINsim lists them."""
    kinetics: Kinetics | None = None
    """The rates and initial distribution of a MaBoSS model; None for any other model."""
    bounds: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """The lowest and highest level of each mutated component, which hold from the start."""

    def inputs(self) -> list[int]:
        """Return the positions of the components whose level nothing changes."""
        return [
            position
            for position, (bits, targets) in enumerate(zip(self.bits, self.targets, strict=True))
            if all(t == threshold(self.circuit, bits, k) for k, t in enumerate(targets, 1))
        ]

    def outputs(self, among: Collection[int] | None = None) -> list[int]:
        """Return the positions of the components that regulate no other and are no inputs."""
        among = range(len(self.bits)) if among is None else among
        others = (t for p, targets in enumerate(self.targets) if p not in among for t in targets)
        regulating = {*self.read_by(others), *self.inputs()}
        for position in among:
            regulating.update(set(self.read_by(self.targets[position])) - {position})
        return sorted(set(among) - regulating)

    def regulators(self) -> list[list[int]]:
        """Return for each component the positions of those that occur in its rule."""
        owners = {bit: position for position, bits in enumerate(self.bits) for bit in bits}
        return [sorted({owners[bit] for bit in self.circuit.support(t)}) for t in self.targets]

    def boolean_rules(self) -> dict[Literal, Literal]:
        """Return the rule of each bit, as in bioLQM's booleanization: levels move by one step."""
        circuit, rules = self.circuit, {}
        for bits, targets in zip(self.bits, self.targets, strict=True):
            if len(bits) == 1:
                rules[bits[0]] = targets[0]
                continue
            for k, (bit, target) in enumerate(zip(bits, targets, strict=True)):
                held_from_above = circuit.all_of(bits[k : k + 2]) if k + 1 < len(bits) else FALSE
                rules[bit] = circuit.all_of([circuit.any_of([target, held_from_above]), *bits[:k]])
        return rules

    def named_by_labels(self) -> "Network":
        """Return the same network, in which every label that is unique has become the name."""
        components = self.components.named_by_labels()
        new_names = dict(zip(self.components.names, components.names, strict=True))
        return replace(
            self,
            components=components,
            saved_mutants={key: one.renamed(new_names) for key, one in self.saved_mutants.items()},
            mutant_aliases=tuple((key, one.renamed(new_names)) for key, one in self.mutant_aliases),
            bounds={new_names[name]: levels for name, levels in self.bounds.items()},
        )

    def saved_states_by_name(self) -> dict[str, list[dict[str, int]]]:
        """Return the saved states with names for positions, as another model can take them."""
        names = self.components.names
        return {
            key: [{names[position]: levels for position, levels in one.items()} for one in states]
            for key, states in self.saved_states.items()
        }

    def with_saved_states(self, saved: Mapping[str, list[dict[str, int]]]) -> "Network":
        position = self.components.position
        by_position = {
            key: tuple({position(name): levels for name, levels in one.items()} for one in states)
            for key, states in saved.items()
        }
        return replace(self, saved_states=by_position)

    def mutated(self, mutant: Mutant) -> "Network":
        """Return the mutant's network, which shares this one's circuit."""
        targets, bounds, kinetics = list(self.targets), dict(self.bounds), self.kinetics
        position = self.components.position
        for name, text in mutant.rules.items():
            targets[position(name)] = (rule := self.parse(text),)
            bounds.pop(name, None)
            kinetics = kinetics and kinetics.with_rule(position(name), rule)
        for (name, regulator), level in mutant.fixed_regulators.items():
            seen = self._bits_at(position(regulator), level)
            targets[position(name)] = tuple(self.circuit.substitute(targets[position(name)], seen))
        for name, (low, high) in mutant.ranges.items():
            targets[position(name)] = tuple(
                TRUE if k <= low else FALSE if k > high else target
                for k, target in enumerate(targets[position(name)], 1)
            )
            bounds[name] = narrowed(bounds.get(name, (low, high)), low, high)
            if low == high:
                kinetics = kinetics and kinetics.with_fixed(position(name))
        return replace(self, targets=tuple(targets), kinetics=kinetics, bounds=bounds)

    def fixed_at(self, levels: Mapping[str, int]) -> "Network":
        """Return the mutant in which these components are knocked out or over-expressed."""
        return self.mutated(Mutant({name: (level, level) for name, level in levels.items()}))

    def within_bounds(self, start: Literal) -> Literal:
        """Return the start states, with each mutated component at its nearest possible level."""
        circuit = self.circuit
        for name, (low, high) in self.bounds.items():
            position = self.components.position(name)
            sources: dict[int, list[Literal]] = {level: [] for level in range(low, high + 1)}
            for level in range(len(self.bits[position]) + 1):
                others = circuit.substitute([start], self._bits_at(position, level))
                sources[min(max(level, low), high)] += others
            start = circuit.any_of(
                circuit.all_of([self.between(position, level, level), circuit.any_of(others)])
                for level, others in sources.items()
            )
        return start

    def _bits_at(self, position: int, level: int) -> dict[Literal, Literal]:
        return {bit: TRUE if k <= level else FALSE for k, bit in enumerate(self.bits[position], 1)}


def narrowed(bounds: tuple[int, int], low: int, high: int) -> tuple[int, int]:
    """Return the levels that are left when a later mutation keeps a component from low to high."""
    return min(max(bounds[0], low), high), min(max(bounds[1], low), high)
