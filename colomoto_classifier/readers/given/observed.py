"""The states that `on` is given to observe, with their column of labels if any."""

import re
from collections.abc import Iterable, Iterator, Sequence
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.given.reduced import completed
from colomoto_classifier.readers.given.states import StateTable, as_frame, read_cubes, state_table
from colomoto_classifier.readers.given.string_order import check_order
from colomoto_classifier.readers.given.values import position_of
from colomoto_classifier.readers.tables.cells import text_of

if TYPE_CHECKING:
    from colomoto_classifier.readers.tables.columns import Column


class Given(NamedTuple):
    cubes: list[Cube]
    column: str = ""
    labels: tuple[int | str, ...] = ()
    """The phenotype of each cube, if the states have a column of labels."""
    constraint: Literal = TRUE
    """Which states of a cube are meant, where a reduction has set components aside."""
    unlabelled: tuple[Cube, ...] = ()
    """The cubes that were left out for having no label."""
    unmeasured: tuple[int, ...] = ()
    """The components for which a table of states has no column."""

    def check_phenotypes(self, network: Network, read: Iterable[int]) -> None:
        """Refuse phenotypes that read a component of which nothing is known."""
        if names := [network.components.display_names[p] for p in read if p in self.unmeasured]:
            raise ClassifierError(
                f"the phenotypes depend on {listing(names)}, for which the states have no column: "
                "add it, with * where it is free"
            )


def read_given(
    network: Network, states: Any, phenotypes: object, skip_unlabelled: bool, as_ranges: bool
) -> Given:
    """Read the states, and take out their labels if `phenotypes` names a column of them."""
    components, name = network.components, _column_name(network, phenotypes)
    if (frame := as_frame(states, components, name)) is not None:
        in_index = name is not None and name in frame.index.names and name not in frame.columns
        states = frame.reset_index(name) if in_index else frame
    elif isinstance(states, Iterator):
        states = list(states)
    table = state_table(components, states, network.extra, alone="given state 1")
    column = None if name is None else _column_of_labels(network, table, name)
    table = table._replace(columns=[other for other in table.columns if other is not column])
    cubes = read_cubes(components, table, network.extra, as_ranges=as_ranges)
    check_order(network, states)
    cubes, constraint = completed(network, cubes)
    if not cubes:
        raise ClassifierError("there are no given states")
    known = {*network.extra, *(position_of(components, other.name) for other in table.columns)}
    unmeasured = tuple(p for p in range(len(components)) if p not in known and frame is not None)
    if name is None or column is None:
        return Given(cubes, constraint=constraint, unmeasured=unmeasured)
    labels = _read_labels(column, skip_unlabelled)
    unlabelled = tuple(cube for cube, label in zip(cubes, labels, strict=True) if label is None)
    cubes = [cube for cube, label in zip(cubes, labels, strict=True) if label is not None]
    if not cubes:
        raise ClassifierError(f"no given state has a label in {excerpt(name)}")
    kept = tuple(label for label in labels if label is not None)
    return Given(cubes, name, kept, constraint, unlabelled, unmeasured)


def _column_name(network: Network, phenotypes: object) -> str | None:
    """Return what may name a column of labels: an expression, or a lone readout."""
    match phenotypes:
        case str(name) | [str(name)] if not network.knows(name.strip()):
            return name
    return None


def _column_of_labels(network: Network, table: StateTable, name: str) -> "Column | None":
    """There is none if `name` is an expression."""
    found = [column for column in table.columns if column.name == text_of(name)]
    if found[1:]:
        raise ClassifierError(f"the states have two columns named {excerpt(name)}")
    if not found:
        _refuse_if_no_expression(network, name, [column.name for column in table.columns])
    return found[0] if found else None


def _refuse_if_no_expression(network: Network, name: str, headers: Sequence[str]) -> None:
    """Refuse a name that is neither a column nor an expression, and offer the nearest column."""
    others = [text for text in headers if position_of(network.components, text) is None]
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


def _read_labels(column: "Column", optional: bool) -> list[int | str | None]:
    """Group the labels as a table does, but keep the first spelling of each, such as True."""
    from colomoto_classifier.readers.given.cells import without_gaps
    from colomoto_classifier.readers.tables.labels import read_labels

    column = without_gaps(column)
    advice = "give it one, or pass others='ignore' (--others ignore) to leave such states out"
    labels = read_labels(column, advice=None if optional else advice)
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
