"""How readers put a network together.

>>> builder = NetworkBuilder()
>>> builder.declare("A")
>>> builder.set_rule("A", [builder.parse("A & !signal")])
>>> builder.build().components.names
('A', 'signal')
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import filterfalse
from operator import and_, invert

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_LEVEL
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.expression import KEYWORDS, Scope, parse
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.logic.space import threshold


@dataclass
class RulePool:
    """One circuit for many networks, in which a name has the same bits and a rule is read once."""

    circuit: Circuit = field(default_factory=Circuit)
    rules: dict[object, tuple[Literal, list[str]]] = field(default_factory=dict)
    """The function of each text, and the names that it uses."""
    _bits: dict[tuple[str, int], tuple[Literal, ...]] = field(default_factory=dict)

    def bits(self, name: str, max_level: int) -> tuple[Literal, ...]:
        if (name, max_level) not in self._bits:
            self._bits[name, max_level] = tuple(self.circuit.variable() for _ in range(max_level))
        return self._bits[name, max_level]


class NetworkBuilder:
    """Declare the components in order, then give rules. One without a rule is a free input."""

    def __init__(self, pool: RulePool | None = None) -> None:
        """Only Boolean networks may share a pool, as a rule's meaning depends on the levels."""
        self._pool = pool or RulePool()
        self.circuit = self._pool.circuit
        self.undeclared: list[str] = []
        """The names that rules used without declaring them; each became a Boolean input."""
        self._components: list[Component] = []
        self._bits: dict[str, tuple[Literal, ...]] = {}
        self._targets: dict[str, tuple[Literal, ...]] = {}
        self._keywords: tuple[str, ...] = ()
        self._used: dict[str, None] = {}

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
        self._bits[name] = self._pool.bits(name, max_level)
        if name.lower() in KEYWORDS:
            self._keywords += (name,)

    def knows(self, name: str) -> bool:
        return name in self._bits

    def max_level(self, name: str) -> int:
        return len(self._bits_named(name))

    def at_least(self, name: str, level: int) -> Literal:
        return threshold(self.circuit, self._bits_named(name), level)

    def parse(self, text: str, read: Callable[[str, Scope], Literal] = parse) -> Literal:
        """Return the function of a rule, and declare the new names in it."""
        # A component that is named like a keyword changes what a text means.
        if (key := (text, self._keywords)) not in self._pool.rules:
            self._used = {}
            self._pool.rules[key] = read(text, self), list(self._used)
        function, names = self._pool.rules[key]
        for name in filterfalse(self._bits.__contains__, names):
            self._bits_named(name)
        return function

    def set_rule(self, name: str, targets: Sequence[Literal]) -> None:
        """Set the target to the highest k for which `targets[k - 1]` holds, or else 0."""
        assert len(targets) == len(self._bits[name])
        thresholds = (
            *(self.circuit.any_of(targets[k:]) for k in range(len(targets) - 1)),
            targets[-1],
        )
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
        self._used[name] = None
        if name not in self._bits:
            self.declare(name)
            self.undeclared.append(name)
        return self._bits[name]
