"""States that another tool has computed, in the shapes that the stack returns."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.states.cubes import Cube, LevelSet, every_level
from colomoto_classifier.states.options.values import read_partial_state


def read_cubes(components: Components, states: object) -> list[Cube]:
    """Read the states; a component that a state leaves out is free in it."""
    frame = as_frame(states)
    if frame is not None:
        _warn_of_missing_columns(components, frame)
    free = list(map(every_level, components))
    cubes = []
    for number, state in enumerate(named_states(components, states), 1):
        cube = free.copy()
        with located(f"in given state {number}"):
            for position, levels in read_partial_state(components, state).items():
                cube[position] = levels
        cubes.append(tuple(cube))
    return cubes


def read_readings(
    components: Components, positions: Collection[int], states: object
) -> list[dict[int, LevelSet]]:
    """Read what each state says of some components. A frame may have any other columns."""
    in_frame = as_frame(states) is not None or is_instance(states, "pandas", "Series")

    @cache
    def is_wanted(name: str) -> bool:
        if (position := components.find(name)) is not None:
            return position in positions
        if bit := components.find_bit(name):
            return bit[0] in positions
        # In a dict, an unknown name is a slip, which reading it will report.
        return not in_frame

    return [
        read_partial_state(components, {n: value for n, value in state.items() if is_wanted(n)})
        for state in named_states(components, states)
    ]


def as_frame(states: object) -> Any:
    """Return the DataFrame that this is, or that it styles as `tabulate` does; else None."""
    if is_instance(states, "pandas.io.formats.style", "Styler"):
        states = getattr(states, "data", None)
    return states if is_instance(states, "pandas", "DataFrame") else None


def is_one_state(states: object) -> bool:
    return isinstance(states, Mapping | str | bytes | bytearray) or is_instance(
        states, "pandas", "Series"
    )


def named_states(components: Components, states: Any) -> Iterator[Mapping[str, object]]:
    """Yield each state as its values by name."""
    if (frame := as_frame(states)) is not None:
        if not frame.columns.is_unique:
            twice = frame.columns[frame.columns.duplicated()][0]
            raise ClassifierError(f"the states have two columns named {twice!r}")
        yield from frame.rename(columns=str).to_dict("records")
    elif isinstance(states, str):
        # PyBoolNet writes a state as one character a name, in alphabetical order.
        bits = components.all_bit_names
        yield _by_name(sorted(bits if len(states) == len(bits) else components.names), states)
    elif isinstance(states, bytes | bytearray):
        yield _by_name(components.names, states)
    elif is_one_state(states):
        yield dict(states)
    elif isinstance(states, Iterable):
        for item in states:
            if not is_one_state(item) and isinstance(item, Iterable):
                item = list(item)
                if item and not any(map(_holds_states, item)):
                    item = _by_name(components.names, item)
            yield from named_states(components, item)
    else:
        raise ClassifierError(
            f"expected states, such as dicts of levels, but found {excerpt(states)}"
        )


def _holds_states(item: object) -> bool:
    return len(item) > 1 if isinstance(item, str) else isinstance(item, Iterable)


def _by_name(names: Iterable[str], values: Any) -> dict[str, object]:
    names = list(names)
    if len(values) != len(names):
        raise ClassifierError(
            f"the state {excerpt(values)} has {len(values)} values for {len(names)} components"
        )
    return dict(zip(names, values, strict=True))


def _warn_of_missing_columns(components: Components, frame: Any) -> None:
    given = read_partial_state(components, dict.fromkeys(frame.columns, "*"))
    if missing := [c.name for position, c in enumerate(components) if position not in given]:
        warn(f"the states have no column for {listing(missing)}: these count as free")
