"""The cells of states and readings as levels. Each distinct cell of a column is read once.

A dash is either the opposite of a plus or a mark for 'no value'. The other cells decide which.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.messages import excerpt, listing, option
from colomoto_classifier.readers.given.values import is_missing, position_of, read_partial_state
from colomoto_classifier.readers.tables.cells import text_of, value_of
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.doubts import check_no_ticks, has_off
from colomoto_classifier.readers.tables.levels import doubtful_numbers
from colomoto_classifier.readers.tables.words import doubtful_words, end_of_scale, synonym_among

Read: TypeAlias = dict[int, list[LevelSet | None]]
"""By the position of a component, its levels in each state; None where a dict leaves it out."""


class _LeftOut:
    """A key that a dict lacks. Its text is that of an empty cell, but it is no reading at all."""

    def __str__(self) -> str:
        return ""


_LEFT_OUT = _LeftOut()
_MISSING = ""
_IF_EMPTY = "remove it, or write * where a component is free"


def column_of(
    states: Sequence[Mapping[Any, object]], key: object, name: str, rows: Sequence[str]
) -> Column:
    cells = (state.get(key, _LEFT_OUT) for state in states)
    hashable = (tuple(cell) if isinstance(cell, list | set) else cell for cell in cells)
    return Column(name, 0, np.fromiter(hashable, object, len(states)), rows)


def read_states(components: Components, columns: Sequence[Column], *, as_ranges: bool) -> Read:
    """Read given states, in which a cell without a value stands for every level."""
    if _has_only_dashes(columns):
        raise ClassifierError(
            "no cell of the given states shows whether '-' means off or free: write 0, or *"
        )
    read: Read = {}
    has_value, is_mentioned = np.zeros((2, len(columns[0].rows) if columns else 0), dtype=bool)
    signs = _with_signs(columns, columns)
    for column in columns:
        cells = _plain_cells(components, column, column in signs, as_ranges=as_ranges)
        missing = [cell is not _LEFT_OUT and is_missing(cell) for cell in cells]
        if as_ranges and any(missing) and position_of(components, column.name) is not None:
            raise ClassifierError(
                f"{column.row_of(missing.index(True))} has no value for {column.name}, which with "
                f"{option('readings', 'range')} would count as oscillating: write * if it "
                "oscillates, and otherwise remove the state or the column"
            )
        mentioned = np.array([cell is not _LEFT_OUT for cell in cells])
        is_mentioned |= mentioned[column.codes]
        has_value |= (mentioned & ~np.array(missing))[column.codes]
        _add(read, components, column, cells)
    for row in np.flatnonzero(is_mentioned & ~has_value).tolist():
        raise ClassifierError(
            f"in {columns[0].rows[row]}: it has no value at all, and would stand for every state: "
            + _IF_EMPTY
        )
    return read


def read_members(
    components: Components, members: Sequence[Column], table: Sequence[Column], *, may_be_new: bool
) -> Read:
    """Read the columns of a panel. The others of their `table` tell what a dash means.

    If values `may_be_new`, one that the classifier's table never had is read as no level at all.
    """
    signs, read, unseen = _with_signs(members, table), Read(), list[str]()
    if any(map(_has_dash, members)) and _has_only_dashes(table):
        signs = set(members)
        named = {c.name for c in components if c.level_names and not c.ranges}
        if names := [c.name for c in members if _has_dash(c) and c.name not in named]:
            warn(f"'-' is read as 0 for {listing(names)}; for a missing reading, write NA")
    for column in members:
        cells = _plain_cells(components, column, column in signs)
        new = _new_values(components, column, cells) if may_be_new else {}
        unseen += [f"{column.name} = {excerpt(value)}" for value in new.values()]
        _add(read, components, column, cells, new)
    if unseen:
        warn(f"these readings never occur in the table, and count as unobserved: {listing(unseen)}")
    return read


def check_gaps(
    components: Components,
    members: Sequence[Column],
    table: Sequence[Column],
    unknown: str,
    *,
    are_expected: bool = True,
) -> None:
    """Refuse empty cells that may mean 'off'.

    Gaps `are_expected` in trap spaces and along a plan, so there any 'off' in the table settles it.
    """

    def can_be_off(column: Column) -> bool:
        position = components.find(column.name)
        lowest = 0 if position is None else components[position].value_of(0)
        return (
            isinstance(lowest, int)
            or lowest.startswith(("not ", "none", "None"))
            or (end_of_scale(lowest, two_levels=True) == 0)
        )

    gaps = [column for column in members if "" in column.texts and can_be_off(column)]
    if gaps and not (are_expected and any(map(has_off, table))):
        check_no_ticks(gaps, table, unknown)


def _add(
    read: Read,
    components: Components,
    column: Column,
    cells: Sequence[object],
    new: Collection[int] = (),
) -> None:
    """Put the levels of a column in. Several columns can speak of one component, as its bits do."""

    def refused(row: str, error: object) -> ClassifierError:
        return ClassifierError(f"in {row}: {error}" if row else str(error))

    of_entry: list[LevelSet | None] = []
    for entry, cell in enumerate(cells):
        if cell is _LEFT_OUT or entry in new:
            of_entry.append(None if cell is _LEFT_OUT else 0)
            continue
        try:
            of_entry += read_partial_state(components, {column.name: cell}).values()
        except ClassifierError as error:
            raise refused(column.row_of(entry), error) from None
    position, levels = position_of(components, column.name), column.by_row(of_entry)
    assert position is not None
    if position in read:
        pairs = zip(read[position], levels, strict=True)
        levels = [b if a is None else a if b is None else a & b for a, b in pairs]
        if 0 in levels:
            cause = f"the values given for {components[position].shown} fit no level"
            raise refused(column.rows[levels.index(0)], cause)
    read[position] = levels


def _new_values(
    components: Components, column: Column, cells: Sequence[object]
) -> dict[int, int | str]:
    """Return, by entry, the words among words and numbers among numbers that are no level.

    A column that is mostly new is on another scale, and is left for the reader to refuse.
    """
    component, new = components[components.position(column.name)], dict[int, Any]()
    names = component.level_names or range(component.max_level + 1)
    for entry, cell in enumerate(cells):
        try:
            read_partial_state(components, {column.name: cell})
        except ClassifierError:
            value = value_of(str(cell[0] if isinstance(cell, tuple) and cell else cell))
            if type(value) is type(names[0]):
                new[entry] = value
    known: list[Any] = [*names, *new.values()]
    doubts = doubtful_words if isinstance(names[0], str) else doubtful_numbers
    for value, cause in doubts(known) if new else ():
        for entry in (entry for entry in new if new[entry] == value):
            raise column.error(entry, cause)
    filled = [entry for entry, cell in enumerate(cells) if not is_missing(cell)]
    return new if 2 * column.count_rows(list(new)) <= column.count_rows(filled) else {}


def _with_signs(columns: Sequence[Column], table: Sequence[Column]) -> set[Column]:
    """Return the columns in which a dash is the opposite of a plus."""
    dashed = list(filter(_has_dash, columns))
    if not dashed or not any(map(_has_plus, table)):
        return set()
    return {column for column in dashed if _has_plus(column) or not _has_level(column)}


def _has_only_dashes(table: Sequence[Column]) -> bool:
    return any(map(_has_dash, table)) and not any(map(_has_level, table))


def _has_dash(column: Column) -> bool:
    return "-" in column.values


def _has_plus(column: Column) -> bool:
    return any(map(_is_plus, column.values))


def _has_level(column: Column) -> bool:
    return any(value not in (None, "-") for value in column.values)


def _is_plus(value: object) -> bool:
    return isinstance(value, str) and set(value) == {"+"}


def _plain_cells(
    components: Components, column: Column, dash_is_sign: bool, *, as_ranges: bool = False
) -> list[object]:
    """Return each entry as a level, several levels or a wildcard of the stack, where it is one."""
    position = components.find(column.name)
    component = Component(column.name) if position is None else components[position]
    is_graded = any(_is_plus(value) and value != "+" for value in column.values)
    cells = column.entries
    if as_ranges:
        cells = [_of_range(component, cell) if isinstance(cell, str) else cell for cell in cells]
    return [
        _plain(component, cell, is_graded, dash_is_sign) if isinstance(cell, str) else cell
        for cell in cells
    ]


def _of_range(component: Component, cell: str) -> str:
    """Write `oscillating` and `{0,1}` as the levels that they stand for."""
    text = text_of(cell)
    if text.casefold() == "oscillating":
        if component.max_level > 1:
            raise ClassifierError(
                f"'oscillating' does not say which levels {component.shown} takes: "
                "write them, as in 0|1"
            )
        return "*"
    return text[1:-1].replace(",", "|") if text.startswith("{") and text.endswith("}") else cell


def _plain(component: Component, text: str, is_graded: bool, dash_is_sign: bool) -> object:
    """`is_graded` says that the column tells + from ++."""
    value = value_of(text)
    is_named = component.level_names and not component.ranges
    if (
        is_named
        and text_of(text) == "None"
        and "none" in (str(n).casefold() for n in component.level_names)
    ):
        return ("None",)
    if value is None:
        return "*" if text.strip() == "*" else _MISSING
    if is_named:
        return _named_level(component, text, value, dash_is_sign)
    if value == "-" and not dash_is_sign:
        return _MISSING
    if isinstance(value, int):
        return int(value)
    if not isinstance(value, str):
        return text
    top = max(component.ranges).bit_length() - 1 if component.ranges else component.max_level
    if _is_plus(value) and top > 1 and is_graded:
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
