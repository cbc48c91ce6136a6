"""Expressions that test a range, such as `CycB == oscillating` or `p53 == {0,1}`."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import LevelSet, levels_in, takes
from colomoto_classifier.logic.space import Space
from colomoto_classifier.readers.given.values import read_levels


@dataclass
class RangeScope(Space):
    ranges: Components
    is_steady: bool
    """Then a range is one level, and its test a function of the state."""
    tests: dict[Literal, tuple[int, LevelSet]] = field(default_factory=dict)
    """Otherwise a test is a variable, whose meaning waits until the attractors are known."""

    def in_range(self, name: str, reading: str | Iterable[int]) -> Literal:
        position = self.components.position(name)
        component = self.ranges[position]
        fitting = read_levels(component, reading)
        if self.is_steady:
            ranges = (component.ranges[k] for k in levels_in(fitting))
            return takes(self, position, sum(r for r in ranges if r.bit_count() == 1))
        variable = self.circuit.variable()
        self.tests[variable] = position, fitting
        return variable
