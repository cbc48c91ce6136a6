"""States that another tool has computed or that someone has measured, in all their shapes."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube, LevelSet, every_level
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.given import columns
from colomoto_classifier.readers.given.cells import (
    State,
    warn_of_ticks,
    with_plain_cells,
    with_plain_ranges,
)
from colomoto_classifier.readers.given.unseen_values import find_new_values
from colomoto_classifier.readers.given.values import is_missing, read_partial_state
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.tables.cells import is_id_header

_IF_EMPTY = "remove it, or write * where a component is free"


def read_cubes(
    components: Components, states: object, extra: Collection[int] = (), *, as_ranges: bool = False
) -> list[Cube]:
    """Read one cube for each state; a component that a state leaves out is free in it.

    An `extra` component that no state mentions gets no level at all, for the caller to compute.
    """
    frame = as_frame(states, components)
    if frame is not None:
        columns.refuse_transposed(components, frame)
        frame = frame.drop(columns=columns.maboss_columns(components, frame))
        states = frame = frame.drop(columns=columns.id_columns(components, frame))
    rows = _rows(components, states, extra)
    if as_ranges:
        rows = with_plain_ranges(components, rows)
    rows = with_plain_cells(components, rows, are_readings=False)
    if frame is not None:
        warn_of_ticks(rows)
    read, empty = [], []
    for number, state in enumerate(rows):
        with located(f"in {_place(frame, number)}"):
            read.append(read_partial_state(components, state))
            if state and all(map(is_missing, state.values())):
                if frame is not None:
                    raise ClassifierError(
                        f"it has no value at all, and would stand for every state: {_IF_EMPTY}"
                    )
                empty.append(number)
    if empty:
        warn(f"{_place(None, empty[0])} has no value, and stands for every state: {_IF_EMPTY}")
    left_out = sorted(set(range(len(components))).difference(*read))
    if read and (names := [components.display_names[p] for p in left_out if p not in extra]):
        cause = "no given state mentions" if frame is None else "the states have no column for"
        warn(f"{cause} {listing(names)}: these count as free")
    free = [0 if p in extra and p in left_out else every_level(c) for p, c in enumerate(components)]
    return [tuple([levels.get(p, every) for p, every in enumerate(free)]) for levels in read]


def read_readings(
    components: Components, positions: Collection[int], states: Any, *, from_table: bool = False
) -> list[dict[int, LevelSet]]:
    """Read what each state says of some components. A frame may have any other columns.

    The levels `from_table` are only those that occurred there, so a frame of new samples may show
    others. Such a reading fits no level.
    """
    if is_instance(states, "pandas", "Series"):
        states = states.to_frame().T
    frame = as_frame(states, components)
    if frame is not None:
        columns.check_members(components, positions, frame)
        # Other components are read too, as their cells tell what a dash means.
        known = [columns.position_of(components, name) for name in frame.columns]
        has_text = [dtype.kind not in "biuf" for dtype in frame.dtypes]
        kept = [
            p in positions or (p is not None and text)
            for p, text in zip(known, has_text, strict=True)
        ]
        states = frame = frame.loc[:, kept]

    @cache
    def is_wanted(name: str) -> bool:
        position = columns.position_of(components, name)
        # In a dict, an unknown name is a slip, which reading it will report.
        return position is None or position in positions

    readings = []
    rows = with_plain_cells(components, _rows(components, states), are_readings=True)
    if frame is not None:
        warn_of_ticks([{n: cell for n, cell in row.items() if is_wanted(n)} for row in rows])
    new = find_new_values(components, positions, rows) if from_table and frame is not None else {}
    for number, state in enumerate(rows):
        unseen = new.get(number, {})
        wanted = {n: cell for n, cell in state.items() if is_wanted(n) and n not in unseen}
        try:
            readings.append(
                read_partial_state(components, wanted) | dict.fromkeys(unseen.values(), 0)
            )
        except ClassifierError as error:
            place = f"in {_place(frame, number)}: " if len(rows) > 1 else ""
            raise ClassifierError(f"{place}{error}") from None
    return readings


def opened(components: Components, states: object) -> object:
    """Return any table as a frame, a file's indexed by its ids; other states as they are."""
    frame = as_frame(states, components)
    if frame is None:
        return states
    ids = columns.id_columns(components, frame) if _is_path(states) else []
    return frame.set_index(ids[0]) if ids and frame[ids[0]].notna().all() else frame


def as_frame(states: Any, components: Components | None = None) -> Any:
    """Return the DataFrame that this is, that it styles or that this file holds; else None.

    Of an AnnData object, only the variables that are among the components are taken.
    """
    components = Components(()) if components is None else components
    if _is_path(states):
        from colomoto_classifier.readers.tables.plain import read_cells

        return read_cells(states)
    if is_instance(states, "pandas.io.formats.style", "Styler"):
        states = getattr(states, "data", None)
    if is_instance(states, "anndata", "AnnData"):
        from colomoto_classifier.readers.tables.anndata import annotated_frame

        states = annotated_frame(states, (), columns.variables_among(components))
    if not is_instance(states, "pandas", "DataFrame"):
        return None
    names = [columns.trimmed(components, name) for name in states.columns]
    return states if names == list(states.columns) else states.set_axis(names, axis="columns")


def is_one_state(states: object) -> bool:
    if isinstance(states, str):
        return not _is_path(states)
    return isinstance(states, Mapping | bytes | bytearray) or is_instance(
        states, "pandas", "Series"
    )


def is_string_of_levels(text: str) -> bool:
    return set(text) <= set("0123456789-*")


def string_state(
    components: Components, text: str, extra: Collection[int], *, alphabetical: bool = True
) -> State:
    """Read one character for each component or bit. PyBoolNet writes them alphabetically."""
    core_bits = [n for p, names in enumerate(components.bit_names) if p not in extra for n in names]
    orders = [components.all_bit_names, core_bits, *_orders(components, extra)]
    return _by_name(list(map(sorted, orders)) if alphabetical else orders, text.replace("-", "*"))


def _named_states(
    components: Components, states: Any, extra: Collection[int] = ()
) -> Iterator[State]:
    """Yield each state as its values by name. A row of values may lack the `extra` components."""
    if (frame := as_frame(states, components)) is not None:
        if not frame.columns.is_unique:
            twice = frame.columns[frame.columns.duplicated()][0]
            raise ClassifierError(f"the states have two columns named {twice!r}")
        yield from frame.to_dict("records") if len(frame.columns) else [{}] * len(frame)
    elif isinstance(states, str):
        yield string_state(components, states, extra)
    elif isinstance(states, bytes | bytearray):
        yield _by_name(_orders(components, extra), states)
    elif is_one_state(states):
        yield dict(states)
    elif isinstance(states, Iterable):
        for item in states:
            if not is_one_state(item) and isinstance(item, Iterable) and not _is_table(item):
                item = list(item)
                if item and not any(map(_holds_states, item)):
                    item = _by_name(_orders(components, extra), item)
            yield from _named_states(components, item, extra)
    else:
        raise ClassifierError(
            f"expected states, such as dicts of levels, but found {excerpt(states)}"
        )


def _is_path(states: object) -> bool:
    """Tell the name of a file from a string of levels, such as "01-1"."""
    if isinstance(states, str):
        is_file = "." in states or os.sep in states or os.path.isfile(states)
        return is_file and not is_string_of_levels(states)
    return isinstance(states, os.PathLike)


def _is_table(item: object) -> bool:
    return _is_path(item) or is_instance(item, "pandas", "DataFrame")


def _rows(components: Components, states: object, extra: Collection[int] = ()) -> Sequence[State]:
    """Return each state by its trimmed names, without its id."""
    trimmed = cache(partial(columns.trimmed, components))

    @cache
    def is_id(name: object) -> bool:
        return is_id_header(trimmed(name)) and components.find(trimmed(name)) is None

    rows = []
    for state in _named_states(components, states, extra):
        rows.append({trimmed(name): cell for name, cell in state.items() if not is_id(name)})
        if len(rows[-1]) < len(state) and len(set(map(trimmed, state))) < len(state):
            raise ClassifierError(f"a name is given twice in the state {excerpt(state)}")
    return rows


def _place(frame: Any, number: int) -> str:
    name = frame.index[number] if frame is not None else None
    return f"given state {number + 1}" + (f" ({name})" if isinstance(name, str) else "")


def _holds_states(item: object) -> bool:
    if isinstance(item, str):
        return len(item) > 1 and (is_string_of_levels(item) or _is_path(item))
    return isinstance(item, Iterable | os.PathLike)


def _orders(components: Components, extra: Collection[int]) -> list[Sequence[str]]:
    core = [name for position, name in enumerate(components.names) if position not in extra]
    return [core, components.names]


def _by_name(orders: Sequence[Sequence[str]], values: Any) -> dict[str, object]:
    for names in orders:
        if len(names) == len(values):
            return dict(zip(names, values, strict=True))
    raise ClassifierError(
        f"the state {excerpt(values)} has {len(values)} values for {len(orders[-1])} components"
    )
