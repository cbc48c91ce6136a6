"""Cells as people write them in a table, turned into the levels and wildcards of the stack.

A dash is either the opposite of a plus or a mark for 'no value', so it is judged by its company.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.scales import end_of_scale

State: TypeAlias = Mapping[str, object]

_MISSING = ""


def with_plain_cells(
    components: Components, states: Sequence[State], *, are_readings: bool
) -> Sequence[State]:
    """Without any company, dashes are negative among readings, and free among given states."""
    texts: dict[str, set[str]] = {}
    for state in states:
        for name, cell in state.items():
            if isinstance(cell, str) and cell != "*":
                texts.setdefault(name, set()).add(cell)
    if not texts:
        return states
    values = {name: set(map(value_of, cells)) for name, cells in texts.items()}
    with_plus = {name for name in values if any(map(_is_plus, values[name]))}
    with_levels = {name for name in values if values[name] - {None, "-"}}
    if any("-" in found for found in values.values()):
        with_levels |= {n for s in states for n, cell in s.items() if _is_level_without_text(cell)}

    plain: dict[tuple[str, str], object] = {}
    guessed = []
    for name, cells in texts.items():
        position = components.find(name)
        component = Component(name) if position is None else components[position]
        dash_is_sign = name in with_plus or (
            name not in with_levels if with_plus else are_readings and not with_levels
        )
        is_named = component.level_names and not component.ranges
        if not with_levels and "-" in values[name] and not is_named:
            guessed.append(name if position is None else components.display_names[position])
        for text in cells:
            plain[name, text] = _plain(component, text, values[name], dash_is_sign)
    if guessed:
        meaning, advice = ("0", "0, or NA for no value") if are_readings else ("free", "*, or 0")
        warn(
            f"no other cell shows what '-' means for {listing(guessed)}, and it is read as "
            f"{meaning}: write {advice}"
        )
    return [
        {n: plain.get((n, cell), cell) if isinstance(cell, str) else cell for n, cell in s.items()}
        for s in states
    ]


def is_missing(cell: object) -> bool:
    """Tell whether a plain cell has no value. A wildcard is a value: it says 'every level'."""
    return cell is None or str(cell) in {_MISSING, "nan", "<NA>"}


def _is_plus(value: object) -> bool:
    return isinstance(value, str) and set(value) == {"+"}


def _is_level_without_text(cell: object) -> bool:
    return not isinstance(cell, str) and not is_missing(cell)


def _plain(
    component: Component, text: str, company: Collection[object], dash_is_sign: bool
) -> object:
    value = value_of(text)
    if value is None:
        return "*" if text.strip() == "*" else _MISSING
    if component.level_names and not component.ranges:
        return _named_level(component, text, value)
    if value == "-" and not dash_is_sign:
        return _MISSING
    if isinstance(value, int):
        return int(value)
    if not isinstance(value, str):
        return text
    top = max(component.ranges).bit_length() - 1 if component.ranges else component.max_level
    if _is_plus(value) and top > 1 and any(_is_plus(v) and v != "+" for v in company):
        return len(value) if len(value) <= top else text
    end = end_of_scale(value, two_levels=top == 1)
    if end is None or (component.ranges and end and top > 1):
        return text
    # 'On' or '+' does not say how high.
    return tuple(range(1, top + 1)) if end else 0


def _named_level(component: Component, text: str, value: object) -> object:
    if value == "-" and not any(map(_is_plus, component.level_names)):
        return "-" if "-" in component.level_names else _MISSING
    # In a tuple it must be a level: -1 and '-' are no wildcards here.
    if type(value) is int or value == "-":
        return (value,)
    return value if isinstance(value, str) else text
