"""Cells as people write them in a table, turned into the levels and wildcards of the stack.

A dash is either the opposite of a plus or a mark for 'no value'. The other cells decide which.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.given.values import is_missing
from colomoto_classifier.readers.tables.cells import text_of, value_of
from colomoto_classifier.readers.tables.scales import end_of_scale, synonym_among

State: TypeAlias = Mapping[str, object]

_MISSING = ""


def with_plain_cells(
    components: Components, states: Sequence[State], *, are_readings: bool
) -> Sequence[State]:
    """Where no cell shows a level, a dash is 0 among readings, and free among given states."""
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


def with_plain_ranges(components: Components, states: Iterable[State]) -> list[State]:
    """Write `oscillating` and `{0,1}` as the levels that they stand for.

    A range has no way to be unknown, so a cell without a value gives a warning.
    """
    unknown: set[int] = set()

    def plain(name: object, cell: object) -> object:
        position = components.find(text_of(name))
        if position is None or type(cell) is int:
            return cell
        text = text_of(cell)
        if text != "*" and value_of(text) is None:
            unknown.add(position)
        if text.casefold() == "oscillating":
            if components[position].max_level > 1:
                raise ClassifierError(
                    f"'oscillating' does not say which levels {components.display_names[position]} "
                    "takes: write them, as in 0|1"
                )
            return "*"
        is_set = isinstance(cell, str) and text.startswith("{") and text.endswith("}")
        return text[1:-1].replace(",", "|") if is_set else cell

    rows: list[State] = [{name: plain(name, cell) for name, cell in s.items()} for s in states]
    if unknown:
        names = listing([components.display_names[position] for position in sorted(unknown)])
        warn(
            f"some given states have no value for {names}, which with readings='range' counts as "
            "oscillating: write * where that is meant, and exclude what was not measured"
        )
    return rows


def warn_of_ticks(states: Sequence[State]) -> None:
    """Warn if the rows of a frame have empty cells and levels from 1 up, but no 0 anywhere."""
    gaps: dict[str, None] = {}
    filled = set()
    for state in states:
        for name, cell in state.items():
            if is_missing(cell):
                gaps[name] = None
            elif isinstance(cell, int | float | tuple) and cell not in (0, (0,), -1):
                filled.add(name)
            else:
                return
    if names := [name for name in gaps if name in filled]:
        from colomoto_classifier.readers.tables.doubts import warn_of_empty_cells

        warn_of_empty_cells(names)


def _is_plus(value: object) -> bool:
    return isinstance(value, str) and set(value) == {"+"}


def _is_level_without_text(cell: object) -> bool:
    return not isinstance(cell, str) and not is_missing(cell)


def _plain(
    component: Component, text: str, in_column: Collection[object], dash_is_sign: bool
) -> object:
    value = value_of(text)
    if value is None:
        return "*" if text.strip() == "*" else _MISSING
    if component.level_names and not component.ranges:
        return _named_level(component, text, value, dash_is_sign)
    if value == "-" and not dash_is_sign:
        return _MISSING
    if isinstance(value, int):
        return int(value)
    if not isinstance(value, str):
        return text
    top = max(component.ranges).bit_length() - 1 if component.ranges else component.max_level
    if _is_plus(value) and top > 1 and any(_is_plus(v) and v != "+" for v in in_column):
        return len(value) if len(value) <= top else text
    end = end_of_scale(value, two_levels=top == 1)
    if end is None or (component.ranges and end and top > 1):
        return text
    # 'On' or '+' does not say how high.
    return tuple(range(1, top + 1)) if end else 0


def _named_level(component: Component, text: str, value: object, dash_is_sign: bool) -> object:
    names = [name for name in component.level_names if isinstance(name, str)]
    if value == "-" and dash_is_sign and (name := synonym_among("-", [*names, "+"])) != "-":
        return name
    if value == "-" and not any(map(_is_plus, component.level_names)):
        return "-" if "-" in component.level_names else _MISSING
    # The tuple keeps -1 and '-', which are levels here, from being read as wildcards.
    if type(value) is int or value == "-":
        return (value,)
    if not isinstance(value, str | bool):
        return text
    return synonym_among(value if isinstance(value, str) else text_of(text), names)
