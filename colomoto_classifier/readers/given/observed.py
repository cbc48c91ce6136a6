"""The states that `on` is given to observe, with their column of labels if any."""

import re
from collections.abc import Iterator, Mapping, Sequence
from numbers import Integral, Real
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.given.columns import position_of
from colomoto_classifier.readers.given.reduced import completed
from colomoto_classifier.readers.given.states import as_frame, read_cubes
from colomoto_classifier.readers.given.string_order import warn_of_order
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.tables.cells import text_of


class Given(NamedTuple):
    cubes: list[Cube]
    column: str = ""
    labels: tuple[int | str, ...] = ()
    """The phenotype of each cube, if the states have a column of labels."""
    constraint: Literal = TRUE
    """Which states of a cube are meant, where a reduction has set components aside."""
    unlabelled: tuple[Cube, ...] = ()
    """The cubes that were left out for having no label."""


def read_given(
    network: Network, states: Any, phenotypes: object, skip_unlabelled: bool, as_ranges: bool
) -> Given:
    """Read the states, and take out their labels if `phenotypes` names a column of them."""
    name = _column_name(network, phenotypes)
    if (frame := as_frame(states, network.components)) is not None:
        if is_instance(states, "anndata", "AnnData") and name in states.obs:
            frame[name] = states.obs[name].to_numpy()
        states = frame
    elif isinstance(states, Iterator):
        states = list(states)
    states, cells = (states, None) if name is None else _without_column(network, states, name)
    cubes = read_cubes(network.components, states, network.extra, as_ranges=as_ranges)
    warn_of_order(network, states)
    cubes, constraint = completed(network, cubes)
    if not cubes:
        raise ClassifierError("there are no given states")
    if name is None or cells is None:
        return Given(cubes, constraint=constraint)
    labels = _read_labels(name, cells, skip_unlabelled)
    unlabelled = tuple(cube for cube, label in zip(cubes, labels, strict=True) if label is None)
    cubes = [cube for cube, label in zip(cubes, labels, strict=True) if label is not None]
    if not cubes:
        raise ClassifierError(f"no given state has a label in {excerpt(name)}")
    kept = tuple(label for label in labels if label is not None)
    return Given(cubes, name, kept, constraint, unlabelled)


def _column_name(network: Network, phenotypes: object) -> str | None:
    """Return what may name a column of labels: an expression, or a lone readout."""
    match phenotypes:
        case str(name) | [str(name)] if not network.knows(name.strip()):
            return name
    return None


def _without_column(network: Network, states: Any, name: str) -> tuple[Any, list[object] | None]:
    """Take the labels out of the states. There are none if `name` is an expression."""
    headers: list[Any] = []
    if is_frame := is_instance(states, "pandas", "DataFrame"):
        if name in states.index.names and name not in states.columns:
            states = states.reset_index(name)
        headers = list(states.columns)
    elif isinstance(states, Sequence) and all(isinstance(one, Mapping) for one in states):
        headers = list(dict.fromkeys(key for state in states for key in state))
    match [header for header in headers if text_of(header) == text_of(name)]:
        case []:
            _refuse_if_no_expression(network, name, headers)
            return states, None
        case [header] if is_frame:
            return states.drop(columns=header), states[header].tolist()
        case [header]:
            rest = [{key: state[key] for key in state if key != header} for state in states]
            return rest, [state.get(header) for state in states]
    raise ClassifierError(f"the states have two columns named {excerpt(name)}")


def _refuse_if_no_expression(network: Network, name: str, headers: Sequence[object]) -> None:
    """Refuse a name that is neither a column nor an expression, and offer the nearest column."""
    texts = map(text_of, headers)
    others = [text for text in texts if position_of(network.components, text) is None]
    if not others or not re.fullmatch(r"[\w .-]+", name):
        return
    try:
        network.parse(name)
    except ClassifierError:
        advice = suggestion(name, [*others, *network.components.names])
        raise ClassifierError(
            f"{excerpt(name)} is no component, and no column of the given states"
            + (advice or f"; their other columns are {listing(list(map(excerpt, others)))}")
        ) from None


def _read_labels(name: str, cells: Sequence[object], optional: bool) -> list[int | str | None]:
    """Group the labels as a table does, but keep the first spelling of each, such as True."""
    import numpy as np

    from colomoto_classifier.readers.tables.columns import Column
    from colomoto_classifier.readers.tables.labels import read_labels

    rows = [f"given state {number + 1}" for number in range(len(cells))]
    column = Column(name, 0, np.fromiter(cells, object), rows)
    advice = "give it one, or pass others='ignore' (--others ignore) to leave such states out"
    labels = read_labels(column, None if optional else advice)
    spellings: dict[int | str | None, int | str | None] = {None: None}
    for label, cell in zip(labels, column.entries, strict=True):
        spellings.setdefault(label, _as_written(cell))
    return column.by_row([spellings[label] for label in labels])


def _as_written(cell: object) -> int | str:
    if isinstance(cell, bool) or is_instance(cell, "numpy", "bool"):
        return bool(cell)
    if isinstance(cell, Real) and float(cell).is_integer():
        return int(cell) if isinstance(cell, Integral) else int(float(cell))
    return text_of(cell)
