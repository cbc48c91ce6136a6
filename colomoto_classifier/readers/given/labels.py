"""The one way in for the states that `on` is given, with their column of labels if any."""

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
from colomoto_classifier.readers.given.range_cells import with_plain_ranges
from colomoto_classifier.readers.given.reduced import read_completed
from colomoto_classifier.readers.given.states import as_frame
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.tables.cells import text_of, value_of


class Given(NamedTuple):
    cubes: list[Cube]
    column: str = ""
    labels: tuple[int | str, ...] = ()
    """The phenotype of each cube, if the states have a column of labels."""
    constraint: Literal = TRUE
    """Which states of a cube are meant, where a reduction has set components aside."""


def read_given(
    network: Network, states: Any, phenotypes: object, skip_unlabelled: bool, as_ranges: bool
) -> Given:
    name = _column_name(network, phenotypes)
    frame = as_frame(states, network.components)
    if frame is not None:
        if is_instance(states, "anndata", "AnnData") and name in states.obs:
            frame[name] = states.obs[name].to_numpy()
        states = frame
    elif isinstance(states, Iterator):
        states = list(states)
    column = None
    if name is not None:
        states, column = _without_column(network, states, name)
    if as_ranges:
        states = with_plain_ranges(network.components, states)
    cubes, constraint = read_completed(network, states)
    if not cubes:
        raise ClassifierError("there are no given states")
    given = _with_labels(cubes, name or phenotypes, column, skip_unlabelled)
    return given._replace(constraint=constraint)


def _column_name(network: Network, phenotypes: object) -> str | None:
    """Return what may name a column of labels: an expression, or a lone readout."""
    match phenotypes:
        case str(name) | [str(name)] if not network.knows(name.strip()):
            return name
    return None


def _with_labels(
    cubes: list[Cube], phenotypes: object, column: list[object] | None, skip_unlabelled: bool
) -> Given:
    if column is None:
        return Given(cubes)
    labels = _read_labels(str(phenotypes), column)
    if None in labels and not skip_unlabelled:
        cell = column[number := labels.index(None)]
        is_marked = isinstance(cell, str) and cell.strip()
        mark = f" ({excerpt(cell)} marks an unknown value)" if is_marked else ""
        raise ClassifierError(
            f"given state {number + 1} has no label in {excerpt(phenotypes)}{mark}; "
            "give it one, or pass others='ignore' (--others ignore) to leave such states out"
        )
    cubes = [cube for cube, label in zip(cubes, labels, strict=True) if label is not None]
    kept = [label for label in labels if label is not None]
    if not kept:
        raise ClassifierError(f"no given state has a label in {excerpt(phenotypes)}")
    return Given(cubes, str(phenotypes), tuple(kept))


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
    """Otherwise the column that was meant would be blamed for being no component."""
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


def _read_labels(name: str, cells: Sequence[object]) -> list[int | str | None]:
    """As in a table, 1, "1" and TRUE are one label. It keeps its first spelling."""
    import numpy as np

    from colomoto_classifier.readers.tables.columns import Column
    from colomoto_classifier.readers.tables.levels import warn_of_lookalikes

    spellings: dict[int | str, int | str] = {}
    labels: list[int | str | None] = []
    for cell in cells:
        value = value_of(text := text_of(cell))
        key = value if isinstance(value, int) else text
        labels.append(None if value is None else spellings.setdefault(key, _label(cell)))
    warn_of_lookalikes(
        Column(name, 0, np.fromiter(cells, object), ()),
        [key for key in spellings if isinstance(key, str)],
    )
    return labels


def _label(cell: object) -> int | str:
    if isinstance(cell, bool) or is_instance(cell, "numpy", "bool"):
        return bool(cell)
    if isinstance(cell, Real) and float(cell).is_integer():
        return int(cell) if isinstance(cell, Integral) else int(float(cell))
    return text_of(cell)
