"""How readers put a network together.

>>> builder = NetworkBuilder()
>>> builder.declare("A")
>>> builder.set_rule("A", [builder.parse("A & !signal")])
>>> builder.build().components.names
('A', 'signal')
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import and_, invert

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.components import MAX_LEVEL, Component, Components
from colomoto_classifier.logic.expression import parse
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.logic.space import threshold


class NetworkBuilder:
    """Declare the components in order, then give rules. One without a rule is a free input."""

    def __init__(self) -> None:
        self.circuit = Circuit()
        self.undeclared: list[str] = []
        """The names that rules used without declaring them; each became a Boolean input."""
        self._components: list[Component] = []
        self._bits: dict[str, tuple[Literal, ...]] = {}
        self._targets: dict[str, tuple[Literal, ...]] = {}

    def declare(
        self,
        name: str,
        max_level: int = 1,
        label: str | None = None,
        shown_by_label: bool = True,
        aliases: tuple[str, ...] = (),
    ) -> None:
        if name in self._bits:
            raise ClassifierError(f"{name!r} is defined twice")
        if not 1 <= max_level <= MAX_LEVEL:
            raise ClassifierError(
                f"the highest level of {name!r} is {max_level}; it must be from 1 to {MAX_LEVEL}"
            )
        self._components.append(
            Component(name, max_level, label, shown_by_label=shown_by_label, aliases=aliases)
        )
        self._bits[name] = tuple(self.circuit.variable() for _ in range(max_level))

    def knows(self, name: str) -> bool:
        return name in self._bits

    def max_level(self, name: str) -> int:
        return len(self._bits_named(name))

    def at_least(self, name: str, level: int) -> Literal:
        return threshold(self.circuit, self._bits_named(name), level)

    def parse(self, text: str) -> Literal:
        return parse(text, self)

    def set_rule(self, name: str, targets: Sequence[Literal]) -> None:
        """Set the target to the highest k for which `targets[k - 1]` holds, or else 0."""
        assert len(targets) == len(self._bits[name])
        thresholds = tuple(self.circuit.any_of(targets[k:]) for k in range(len(targets)))
        # `Network.inputs` compares literals, so any rule that equals the identity gets one form.
        if len(targets) > 1 and self._keeps_its_level(self._bits[name], thresholds):
            thresholds = tuple(self.at_least(name, k + 1) for k in range(len(targets)))
        self._targets[name] = thresholds

    def build(self, saved_mutants: Mapping[str, Mutant] | None = None) -> Network:
        if not self._components:
            raise ClassifierError("the model has no component")
        targets = tuple(
            self._targets.get(name) or tuple(self.at_least(name, k + 1) for k in range(len(bits)))
            for name, bits in self._bits.items()
        )
        components, bits = Components(self._components), tuple(self._bits.values())
        return Network(self.circuit, components, bits, targets, dict(saved_mutants or {}))

    def _keeps_its_level(self, bits: Sequence[Literal], thresholds: Sequence[Literal]) -> bool:
        if not set(self.circuit.support(thresholds)) <= set(bits):
            return False
        # All levels are tried at once: binary digit n of a mask is the value at level n.
        masks = {bit: -1 << k for k, bit in enumerate(bits, 1)}
        found: list[int] = self.circuit.translate(
            thresholds, masks.__getitem__, lambda parts: reduce(and_, parts, -1), invert
        )
        return found == list(masks.values())

    def _bits_named(self, name: str) -> tuple[Literal, ...]:
        if name not in self._bits:
            self.declare(name)
            self.undeclared.append(name)
        return self._bits[name]
