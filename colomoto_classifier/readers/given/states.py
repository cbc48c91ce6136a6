"""States that another tool has computed or that someone has measured, in all their shapes."""

import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube, LevelSet, every_level
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.given import columns
from colomoto_classifier.readers.given.columns import FROM_A_FILE, StateTable
from colomoto_classifier.readers.given.values import position_of
from colomoto_classifier.readers.tables.headers import is_id_header, is_label_header

if TYPE_CHECKING:
    from colomoto_classifier.readers.tables.columns import Column

State: TypeAlias = Mapping[str, object]


def state_table(
    components: Components,
    states: object,
    extra: Collection[int] = (),
    *,
    number_always: bool = True,
) -> StateTable:
    """Unless `number_always`, messages do not number a state that is the only one."""
    # These take pandas, which is slow to import.
    from colomoto_classifier.readers.given.cells import column_of
    from colomoto_classifier.readers.tables.columns import as_column

    if isinstance(states, StateTable):
        return states
    frame = as_frame(states, components)
    dicts = list(_named_states(components, states, extra)) if frame is None else []
    names = [None] * len(dicts) if frame is None else frame.index.tolist()
    rows = [
        f"given state {number} ({name})" if isinstance(name, str) else f"given state {number}"
        for number, name in enumerate(names, 1)
    ]
    if len(rows) == 1 and not number_always:
        rows = [""]
    if frame is not None:
        found = [as_column(frame, position, rows) for position in range(frame.shape[1])]
        for column, name in zip(found, frame.columns, strict=True):
            column.name = name
        return StateTable(found, len(rows), frame, is_table=True)
    keys = {
        key: columns.trimmed(components, key) for key in dict.fromkeys(chain.from_iterable(dicts))
    }
    found = [
        column_of(dicts, key, name, rows)
        for key, name in keys.items()
        if not (is_id_header(name) and components.find(name) is None)
    ]
    return StateTable(found, len(rows))


def read_cubes(
    components: Components, states: object, extra: Collection[int] = (), *, as_ranges: bool = False
) -> list[Cube]:
    """Read one cube for each state; a component that a state leaves out is free in it.

    An `extra` component that no state mentions gets no level at all, for the caller to compute.
    """
    from colomoto_classifier.readers.given.cells import check_gaps, read_states

    found, size, frame, _ = state_table(components, states, extra)
    if frame is not None:
        columns.refuse_transposed(components, frame)
        others = {
            *columns.maboss_columns(components, frame),
            *columns.id_columns(components, frame),
        }
        found = [column for column in found if column.name not in others]
        _check_rows(components, frame, found)
        if not as_ranges:
            check_gaps(components, found, found, "*")
    read = read_states(components, found, as_ranges=as_ranges)
    left_out = [p for p in range(len(components)) if p not in read and p not in extra]
    if size and left_out:
        cause = "no given state mentions" if frame is None else "the states have no column for"
        names = [components.display_names[position] for position in left_out]
        warn(f"{cause} {listing(names)}: these count as free")
    by_component = []
    for position, component in enumerate(components):
        free = 0 if position in extra and position not in read else every_level(component)
        by_component.append([levels or free for levels in read.get(position, [None] * size)])
    return list(zip(*by_component, strict=True))


def read_readings(
    components: Components,
    positions: Collection[int],
    states: Any,
    *,
    from_table: bool = False,
    optional: Collection[int] = (),
) -> list[dict[int, LevelSet]]:
    """Read what each state says of some components. Equal readings are one and the same dict.

    A frame may have any other columns, and may lack the `optional` ones. The levels `from_table`
    are only those that occurred there, so new samples may show others, which fit no level.
    """
    from colomoto_classifier.readers.given.cells import check_gaps, read_members

    if is_instance(states, "pandas", "Series"):
        states = states.to_frame().T
    found, size, frame, is_table = state_table(components, states, number_always=False)
    spoken_of = {column: position_of(components, column.name) for column in found}
    members = [column for column in found if spoken_of[column] in positions]
    if frame is None:
        # In a dict, an unknown name is a slip, which reading it will report.
        members += [column for column in found if spoken_of[column] is None]
    else:
        columns.check_members(components, [p for p in positions if p not in optional], frame)
        found = [column for column in found if spoken_of[column] is not None]
        _check_rows(components, frame, members, found)
        check_gaps(components, members, found, "NA")
    read = read_members(components, members, found, may_be_new=from_table and is_table)
    rows = list(zip(*read.values(), strict=True)) if read else [()] * size
    readings = {
        row: {p: levels for p, levels in zip(read, row, strict=True) if levels is not None}
        for row in set(rows)
    }
    return list(map(readings.__getitem__, rows))


def opened(components: Components, states: object) -> object:
    """Return any table as a frame, a file's indexed by its ids; other states as they are."""
    frame = as_frame(states, components)
    if frame is None:
        return states
    ids = columns.id_columns(components, frame) if _is_path(states) else []
    return frame.set_index(ids[0]) if ids and frame[ids[0]].notna().all() else frame


def as_frame(states: Any, components: Components | None = None, label: str | None = None) -> Any:
    """Return the DataFrame that this is, that it styles or that this file holds; else None.

    Of an AnnData object, only the variables that are among the components are taken, and the
    `label` if `obs` has it.
    """
    known = Components(()) if components is None else components
    if is_instance(states, "pandas.io.formats.style", "Styler"):
        states = getattr(states, "data", None)
    if _is_path(states) or is_instance(states, "anndata", "AnnData"):
        from colomoto_classifier.readers.given.tables import read_cells
        from colomoto_classifier.readers.tables import anndata

        if not anndata.is_annotated(states):
            return read_cells(states, lambda n: position_of(known, n) is not None or not known)
        with anndata.opened_anndata(states) as data:
            labels = [label] if label is not None and label in data.obs else []
            states = anndata.annotated_frame(data, labels, columns.variables_among(known))
    if not is_instance(states, "pandas", "DataFrame"):
        return None
    names = [columns.trimmed(known, name) for name in states.columns]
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


def _check_rows(
    components: Components, frame: Any, used: list["Column"], others: Sequence["Column"] = ()
) -> None:
    """Refuse a frame with two columns of one name, or with a row that is named like no state."""
    from colomoto_classifier.readers.tables.columns import as_column, index_columns
    from colomoto_classifier.readers.tables.doubts import check_named_rows

    for name, count in Counter(column.name for column in used).items():
        if count > 1:
            raise ClassifierError(f"the states have two columns named {name!r}")
    if used and len(frame):
        rows, headers = used[0].rows, list(frame.columns)
        strangers = [k for k, name in enumerate(headers) if position_of(components, name) is None]
        named = [k for k in strangers if is_id_header(headers[k]) or is_label_header(headers[k])]
        names = [as_column(frame, k, rows) for k in {*strangers[:1], *named, *strangers[-1:]}]
        names += [] if FROM_A_FILE in frame.attrs else index_columns(frame.index, rows)
        check_named_rows(names, [*used, *others])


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
