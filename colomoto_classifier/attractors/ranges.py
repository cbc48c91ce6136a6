"""Components read as ranges: one observation is a whole attractor, not one of its states."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import accumulate

from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import Cube, LevelSet, is_number, levels_in
from colomoto_classifier.logic.space import Space

OSCILLATING = "oscillating"
WORDS = ("off", OSCILLATING, "on")


def range_components(components: Components, cubes: Iterable[Cube] = ()) -> Components:
    """Return components whose levels are the ranges of these. Only given cubes can have gaps."""
    given = [set(column) for column in zip(*cubes, strict=True)]
    return Components(
        _read_as_range(component, given[position] if given else set())
        for position, component in enumerate(components)
    )


def assay_as_range(assay: Component) -> Component:
    """One change of the model can move a count by several steps, so its levels can have gaps."""
    return _read_as_range(assay, set(range(1, 2 << assay.max_level)))


def _read_as_range(component: Component, given: set[LevelSet]) -> Component:
    levels = range(component.max_level + 1)
    intervals = {(2 << high) - (1 << low) for low in levels for high in levels[low:]}
    ranges = tuple(sorted(intervals | given, key=levels_in))
    names = WORDS if component.max_level == 1 else tuple(map(_name, ranges))
    return replace(component, max_level=len(ranges) - 1, level_names=names, ranges=ranges)


def _name(levels: LevelSet) -> int | str:
    first, *others = levels_in(levels)
    return "|".join(map(str, [first, *others])) if others else first


class Ranges:
    """What the chosen attractor reads, and what holds in some or all of its states."""

    def __init__(
        self,
        model: Space,
        components: Components,
        can: Callable[[Literal], Literal],
        tests: Mapping[Literal, tuple[int, LevelSet]],
    ) -> None:
        """Each of the `tests` is a variable that stands for 'this component has such a range'."""
        self._model, self._circuit, self._can = model, model.circuit, can
        bits = tuple(self._bits(position, one) for position, one in enumerate(components))
        self.space = Space(model.circuit, components, bits)
        self._meanings = {variable: self.space.takes(*test) for variable, test in tests.items()}
        self._known: dict[Literal, Literal] = {}

    def in_state(self, function: Literal) -> Literal:
        """Return the function with its tests of ranges spelt out."""
        return self._circuit.substitute([function], self._meanings)[0]

    def always(self, function: Literal) -> Literal:
        return -self.sometimes(-function)

    def sometimes(self, function: Literal) -> Literal:
        if function not in self._known:
            self._known[function] = self._sometimes(function)
        return self._known[function]

    def _sometimes(self, function: Literal) -> Literal:
        circuit = self._circuit
        support = circuit.support([function])
        tests = [variable for variable in support if variable in self._meanings]
        if len(tests) == len(support):
            return self.in_state(function)
        if not tests:
            return self._can(function)
        # A test has one value on the whole attractor.
        yes, no = (circuit.substitute([function], {tests[0]: value})[0] for value in (TRUE, FALSE))
        return circuit.if_else(self._meanings[tests[0]], self.sometimes(yes), self.sometimes(no))

    def _bits(self, position: int, component: Component) -> tuple[Literal, ...]:
        circuit, bits = self._circuit, self._model.bits[position]
        if len(bits) == 1:
            return self._can(bits[0]), -self._can(-bits[0])
        taken = [self._can(self._model.between(position, k, k)) for k in range(len(bits) + 1)]
        readings = [is_number(circuit, taken, levels) for levels in component.ranges[1:]]
        from_the_top = accumulate(reversed(readings), lambda a, b: circuit.any_of([a, b]))
        return tuple(from_the_top)[::-1]
