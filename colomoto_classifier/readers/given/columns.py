"""The columns of a table of states, and whether they are the ones that a question needs."""

import difflib
import re
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.given.values import position_of
from colomoto_classifier.readers.tables.cells import text_of

if TYPE_CHECKING:
    from colomoto_classifier.readers.tables.columns import Column

FROM_A_FILE = "from a file"
"""Marks, in its `attrs`, a frame whose index was checked when its file was read."""


class StateTable(NamedTuple):
    """States of any shape, as columns."""

    columns: list["Column"]
    size: int
    frame: Any = None
    """The frame that they came as, or that was made of their file. It is yet to be checked."""
    is_table: bool = False


def trimmed(components: Components, name: object) -> str:
    return name if isinstance(name, str) and components.find(name) is not None else text_of(name)


def id_columns(components: Components, frame: Any) -> list[str]:
    """Return the columns that are no component and that name the rows."""
    from colomoto_classifier.readers.tables.columns import as_column
    from colomoto_classifier.readers.tables.ids import ids_in

    others = [k for k, name in enumerate(frame.columns) if position_of(components, name) is None]
    rows = [""] * len(frame)
    return [column.name for column in ids_in([as_column(frame, k, rows) for k in others])]


def maboss_columns(components: Components, frame: Any) -> list[str]:
    """Return the columns that come before the nodes in MaBoSS's table of fixed points."""
    if not {"FP", "Proba"} <= set(frame.columns):
        return []
    return [n for n in ("FP", "Proba", "State") if n in frame and components.find(n) is None]


def variables_among(components: Components) -> Callable[[list[str], list[str]], set[str]]:
    """Return what picks, of an AnnData object's variables, those that may be components."""
    known = {text.casefold() for c in components for text in (c.name, c.label) if text}
    return lambda variables, _: {name for name in variables if name.casefold() in known}


def refuse_transposed(components: Components, frame: Any) -> None:
    """Refuse a frame with no component among its columns, but some down its side."""
    if any(position_of(components, name) is not None for name in frame.columns):
        return
    for side in [frame.index, *(cells for _, cells in frame.iloc[:, :1].items())]:
        names = [text for text in map(text_of, side) if text in components.names]
        if names:
            raise ClassifierError(
                f"the components are in rows ({listing(names)}), but each must be a column: "
                "transpose the table"
            )


def check_members(
    components: Components, positions: Collection[int], frame: Any, *, are_needed: bool = False
) -> None:
    """Refuse a member of a panel whose column may be there under another name, or `are_needed`."""
    found = {name: position_of(components, name) for name in frame.columns}
    missing = [position for position in positions if position not in found.values()]
    if not missing:
        return
    refuse_transposed(components, frame)
    ids = id_columns(components, frame)
    strangers = {n.casefold(): n for n in found if found[n] is None and n not in ids}
    problems, is_slip = [], all(position is None for position in found.values())
    for position in missing:
        component, shown = components[position], components.display_names[position]
        spellings = [text.casefold() for text in (shown, component.name, component.label or shown)]
        near = [n for text in spellings for n in _like(text, strangers)]
        problems.append(f"{shown} (is it {excerpt(strangers[near[0]])}?)" if near else shown)
        is_slip |= bool(near)
    message = f"the readings have no column for {listing(problems)}"
    if is_slip or are_needed:
        raise ClassifierError(
            f"{message}; the columns are {listing(list(map(excerpt, found)))}: rename its column, "
            "or, if it was not measured, add an empty one"
        )
    if strangers or len(missing) == len(positions):
        warn(f"{message}, which counts as not measured")


def _like(name: str, others: Collection[str]) -> list[str]:
    """Return the names that may be this one: misspelt, or with an addition as in CD19_PE."""
    holds = re.compile(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])").search
    return [*filter(holds, others), *difflib.get_close_matches(name, others)]
