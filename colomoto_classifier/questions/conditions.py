"""The options `phenotypes` and `where`, as functions of the state."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from colomoto_classifier.attractors.phenotypes import (
    HOLDS_OR_NOT,
    OTHER,
    Phenotype,
    Phenotypes,
    unused,
)
from colomoto_classifier.attractors.ranges import WORDS
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import LevelSet, levels_in
from colomoto_classifier.logic.expression import ScopeOfRanges
from colomoto_classifier.logic.space import Space
from colomoto_classifier.readers.given.values import read_levels, read_partial_state

EACH_ATTRACTOR = Phenotypes((), "each attractor", each_attractor=True)


@dataclass
class RangeScope(Space):
    """Reads expressions that test a range, such as `CycB == oscillating` or `p53 == {0,1}`."""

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
            return self.takes(position, sum(r for r in ranges if r.bit_count() == 1))
        variable = self.circuit.variable()
        self.tests[variable] = position, fitting
        return variable


def read_phenotypes(space: Space, phenotypes: object) -> Phenotypes:
    if phenotypes is None:
        return EACH_ATTRACTOR
    if isinstance(phenotypes, str):
        return Phenotypes(
            (space.parse(phenotypes),), shown_condition(space, phenotypes), HOLDS_OR_NOT
        )
    if isinstance(phenotypes, Mapping) and phenotypes:
        if all(
            _is_level(value) or _tests_range(space, name, value)
            for name, value in phenotypes.items()
        ):
            literal = read_condition(space, phenotypes)
            return Phenotypes((literal,), shown_condition(space, phenotypes), HOLDS_OR_NOT)
        return _named(space, phenotypes)
    if isinstance(phenotypes, Iterable) and not isinstance(phenotypes, Mapping):
        is_set = isinstance(phenotypes, set | frozenset)
        names = sorted(phenotypes, key=str) if is_set else list(phenotypes)
        if any(map(space.is_saved_state, names)):
            return _saved_as_named(space, names)
        if not names:
            raise ClassifierError(
                "the list of readouts is empty, as a model's outputs are if every component "
                "regulates another: name the components that define the phenotypes"
            )
        phenotypes = set(names) if is_set else names
    if isinstance(phenotypes, Iterable) and (positions := space.components.positions(phenotypes)):
        if isinstance(phenotypes, set | frozenset):
            positions.sort()
        read = "ranges" if isinstance(space, ScopeOfRanges) else "levels"
        shown = [space.components.display_names[position] for position in positions]
        return Phenotypes(
            tuple(bit for position in positions for bit in space.bits[position]),
            f"the {read} of {', '.join(shown)}",
            readouts=tuple(
                Component(name, space.components[position].max_level)
                for name, position in zip(shown, positions, strict=True)
            ),
        )
    raise ClassifierError(
        "phenotypes must be an expression, a partial state, a list of readouts "
        f"or a dict of named expressions, not {phenotypes!r}"
    )


def read_condition(space: Space, condition: object) -> Literal:
    """Read an expression, a partial state, or a list of those, of which any may hold."""
    if isinstance(condition, list | tuple):
        if not condition:
            raise ClassifierError("an empty list of conditions holds on no state")
        return space.circuit.any_of([read_condition(space, one) for one in condition])
    if not isinstance(condition, Mapping):
        return space.parse(condition)
    tests, plain = list[Literal](), {}
    for name, value in condition.items():
        if isinstance(space, ScopeOfRanges) and _tests_range(space, name, value):
            tests.append(space.in_range(name, value))
        else:
            plain[name] = value
    levels = read_partial_state(space.components, plain)
    return space.circuit.all_of([*tests, space.fits_any([levels])])


def describe_condition(condition: object) -> str:
    if isinstance(condition, list | tuple):
        texts = list(map(describe_condition, condition))
        return " or ".join(f"[{text}]" for text in texts) if texts[1:] else "".join(texts)
    if isinstance(condition, Mapping):
        return ", ".join(f"{name}={level}" for name, level in condition.items())
    return str(condition).strip()


def shown_condition(space: Space, condition: object) -> str:
    return space.labelled(describe_condition(condition))


def _tests_range(space: Space, name: object, value: object) -> bool:
    is_word = isinstance(value, str) and value in WORDS and not space.knows(value)
    return is_word and isinstance(space, ScopeOfRanges) and space.components.find(name) is not None


def _is_level(value: object) -> bool:
    if isinstance(value, str):
        return value == "*" or value.isdecimal()
    return not isinstance(value, Mapping)


def _saved_as_named(space: Space, names: list[str]) -> Phenotypes:
    for name in names:
        if not space.is_saved_state(name):
            space.parse(name)
            raise ClassifierError(
                f"the phenotypes mix saved states with {name!r}, which is none: give readouts "
                "alone, saved states alone, or a dict of named expressions"
            )
    named = _named(space, {name: name for name in names})
    return replace(named, description=f"the saved states {', '.join(dict.fromkeys(names))}")


def _named(space: Space, conditions: Mapping[Phenotype, object]) -> Phenotypes:
    literals = tuple(read_condition(space, condition) for condition in conditions.values())
    names = {tuple(int(name == key) for key in conditions): name for name in conditions}
    names[(0,) * len(literals)] = unused(OTHER, conditions)
    description = "; ".join(
        f"{name}: {shown_condition(space, c)}" for name, c in conditions.items()
    )
    return Phenotypes(literals, description, names)
