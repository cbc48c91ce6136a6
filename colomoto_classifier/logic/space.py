"""The states of some components, as the variables of a circuit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import starmap
from typing import Self

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.components import Components, suggestion
from colomoto_classifier.logic.expression import parse, with_labels
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.storage import record


def threshold(circuit: Circuit, bits: Sequence[Literal], level: int) -> Literal:
    """Return 'the level is at least this'.

    All lower bits are asked for too, as bioLQM does: a bit pattern that is no level then reads
    like one that is, and cannot widen a trap space.
    """
    if level > len(bits):
        return FALSE
    if level == 1:
        return bits[0]
    return circuit.all_of(bits[:level]) if level > 0 else TRUE


@record("space")
@dataclass
class Space:
    """Components with their bits: `bits[position][k - 1]` is true from level k up."""

    circuit: Circuit
    components: Components
    bits: tuple[tuple[Literal, ...], ...]
    saved_states: Mapping[str, tuple[Mapping[int, int], ...]] = field(
        default_factory=dict, kw_only=True
    )
    """By name, any of some partial states. Each has, by position, its levels as a bit mask."""

    def copy(self) -> Self:
        """Return a copy with a circuit of its own, to which gates can be added."""
        return replace(self, circuit=self.circuit.copy())

    def parse(self, text: object) -> Literal:
        """Read an expression over names, labels, bit names and the names of saved states."""
        if not isinstance(text, str):
            raise ClassifierError(f"expected an expression such as 'A & !B', not {text!r}")
        if self.knows(text.strip()) or text.strip() in self.saved_states:
            return self.at_least(text.strip(), 1)
        with located(f"in {excerpt(text)}"):
            return parse(text, self)

    def labelled(self, text: str) -> str:
        """Return an expression as people should read it: with labels, where there are any."""
        names = zip(self.components.names, self.components.display_names, strict=True)
        return with_labels(text, {name: shown for name, shown in names if name != shown})

    def knows(self, name: str) -> bool:
        return self.components.find(name) is not None

    def is_saved_state(self, name: object) -> bool:
        """A component wins over a saved state of the same name."""
        return isinstance(name, str) and name in self.saved_states and not self.knows(name)

    def takes(self, position: int, levels: int) -> Literal:
        """Return 'the component is at one of the levels in this bit mask'."""
        every = range(len(self.bits[position]) + 1)
        taken = [k for k in every if levels >> k & 1]
        if len(taken) == len(every):
            return TRUE
        return self.circuit.any_of(self.between(position, k, k) for k in taken)

    def fits_any(self, states: Iterable[Mapping[int, int]]) -> Literal:
        """Return 'the state fits one of these partial states'."""
        all_of = self.circuit.all_of
        return self.circuit.any_of(all_of(starmap(self.takes, one.items())) for one in states)

    def at_least(self, name: str, level: int) -> Literal:
        return threshold(self.circuit, self._bits_named(name), level)

    def max_level(self, name: str) -> int:
        return len(self._bits_named(name))

    def between(self, position: int, low: int, high: int) -> Literal:
        bits = self.bits[position]
        return self.circuit.all_of(
            [threshold(self.circuit, bits, low), -threshold(self.circuit, bits, high + 1)]
        )

    def admissible(self, positions: Iterable[int] | None = None) -> list[Literal]:
        """Return the constraints that leave only the bit patterns 1..10..0, here or everywhere."""
        return [
            self.circuit.any_of([bits[k - 1], -bits[k]])
            for bits in (self.bits if positions is None else [self.bits[p] for p in positions])
            for k in range(1, len(bits))
        ]

    def read_by(self, functions: Iterable[Literal]) -> list[int]:
        """Return the positions of the components that occur in some functions."""
        read = set(self.circuit.support(functions))
        return [position for position, bits in enumerate(self.bits) if not read.isdisjoint(bits)]

    def _bits_named(self, name: str) -> tuple[Literal, ...]:
        if not self.knows(name) and (bit := self.components.find_bit(name)):
            return (self.bits[bit[0]][bit[1] - 1],)
        if self.is_saved_state(name):
            return (self.fits_any(self.saved_states[name]),)
        if self.saved_states and not self.knows(name):
            advice = suggestion(name, [*self.components.names, *self.saved_states])
            raise ClassifierError(f"unknown component or saved state {name!r}{advice}")
        return self.bits[self.components.position(name)]
