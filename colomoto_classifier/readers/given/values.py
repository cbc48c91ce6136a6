"""Levels and wildcards, as the tools of the stack write them."""

from collections.abc import Mapping

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import LevelSet, every_level, levels_in, with_bit
from colomoto_classifier.readers.tables.words import are_alleles

# 255 and -1 are bioLQM's 'any level', 254 and -2 its free bit of a trap space.
_WILDCARDS = {"*", "-", "255", "254", "-1", "-2"}
_MISSING = {"", "None", "nan", "<NA>"}
_WORDS = {"off": 0, "on": 1}
_TRUTH_VALUES = {"false": 0, "true": 1}


def is_missing(cell: object) -> bool:
    """Tell whether a cell has no value. A wildcard is a value: it says 'every level'."""
    return str(cell) in _MISSING


def position_of(components: Components, name: str) -> int | None:
    """Return the component that a name, a label or a bit name speaks of."""
    position = components.find(name)
    if position is None and (bit := components.find_bit(name)):
        return bit[0]
    return position


def read_level(component: Component, value: object) -> int:
    level = _find_level(component, _as_text(value))
    if level is None:
        levels = ", ".join(map(str, component.level_names)) or f"0 to {component.max_level}"
        shown = repr(value) if isinstance(value, str) else value
        raise ClassifierError(f"{shown} is no level of {component.shown}, which takes {levels}")
    return level


def read_levels(component: Component, value: object) -> LevelSet:
    """Read a level, a wildcard, or several levels: a collection, or text such as `1|2`."""
    if component.ranges:
        return _read_range(component, value)
    if type(value) is int and 0 <= value <= component.max_level and not component.level_names:
        return 1 << value
    if isinstance(value, tuple | list | set | frozenset) and value:
        return sum({1 << read_level(component, level) for level in value})
    text = _as_text(value)
    if text in _MISSING:
        return every_level(component)
    if _find_level(component, text) is None:
        if text in _WILDCARDS:
            return every_level(component)
        if "|" in text:
            return read_levels(component, text.split("|"))
    return 1 << read_level(component, value)


def show_levels(component: Component, levels: LevelSet) -> int | str | tuple[int, ...]:
    """Write levels as colomoto.types does: one level, `*` for all, or else a tuple."""
    if levels.bit_count() == 1:
        return levels.bit_length() - 1
    return "*" if levels == every_level(component) else tuple(levels_in(levels))


def read_partial_state(components: Components, state: Mapping[str, object]) -> dict[int, LevelSet]:
    """Read levels by name, label or bit name, and return them by position."""
    read: dict[int, LevelSet] = {}
    for name, value in state.items():
        position = components.find(name)
        if position is None and (bit := components.find_bit(name)):
            position, threshold = bit
            values, levels = read_levels(Component(name), value), every_level(components[position])
            if values != 0b11:
                levels = with_bit(levels, threshold, values >> 1)
        else:
            position = components.position(name) if position is None else position
            levels = read_levels(components[position], value)
        read[position] = read.get(position, levels) & levels
        if not read[position]:
            raise ClassifierError(f"the values given for {components[position].shown} fit no level")
    return read


def _read_range(component: Component, value: object) -> LevelSet:
    """Return the readings that a value fits. A wildcard is the widest range, not a missing one."""
    text = _as_text(value).casefold()
    if _as_text(value) in _MISSING:
        return every_level(component)
    if text == "oscillating":
        return sum(1 << k for k, levels in enumerate(component.ranges) if levels.bit_count() > 1)
    plain = Component(component.name, max(component.ranges).bit_length() - 1)
    is_set = text.startswith("{") and text.endswith("}")
    try:
        levels = read_levels(plain, text[1:-1].split(",") if is_set else _WORDS.get(text, value))
        return 1 << component.ranges.index(levels)
    except ValueError:
        known = ", ".join(map(str, component.level_names))
        raise ClassifierError(
            f"{value!r} is no range of {component.shown}, which reads {known}"
        ) from None


def _as_text(value: object) -> str:
    return str(value).strip().removesuffix(".0")


def _find_level(component: Component, text: str) -> int | None:
    if component.level_names:
        names = list(map(str, component.level_names))
        if text in names:
            return names.index(text)
        # Case is noise in Low and low, but not where it tells levels apart, as in AA and Aa.
        alike = [level for level, name in enumerate(names) if name.casefold() == text.casefold()]
        return alike[0] if len(alike) == 1 and not (text[1:] and are_alleles([text])) else None
    level = int(text) if text.isdecimal() else _TRUTH_VALUES.get(text.lower())
    return level if level is not None and level <= component.max_level else None
