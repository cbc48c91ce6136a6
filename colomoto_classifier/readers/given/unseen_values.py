"""Values of new samples that never occurred in the table that a classifier comes from."""

from collections.abc import Collection, Sequence

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.given.cells import State
from colomoto_classifier.readers.given.values import is_missing, read_levels
from colomoto_classifier.readers.tables.cells import value_of


def find_new_values(
    components: Components, positions: Collection[int], rows: Sequence[State]
) -> dict[int, dict[str, int]]:
    """Return, by row, the names and positions of the members that show one, and warn of them.

    A column that is mostly new is on another scale, and is left for the reader to refuse.
    """
    new: dict[int, dict[str, int]] = {}
    shown = []
    for position in positions:
        component = components[position]
        cells = {k: row.get(component.name) for k, row in enumerate(rows)}
        filled = {k: cell for k, cell in cells.items() if not is_missing(cell)}
        by_text = {str(cell): cell for cell in filled.values()}
        values = {text: _new_value(component, cell) for text, cell in by_text.items()}
        strange = [k for k, cell in filled.items() if values[str(cell)] is not None]
        if 2 * len(strange) <= len(filled):
            for k in strange:
                new.setdefault(k, {})[component.name] = position
            shown += [f"{component.name} = {excerpt(v)}" for v in values.values() if v is not None]
    if shown:
        warn(f"these readings never occur in the table, and count as unobserved: {listing(shown)}")
    return new


def _new_value(component: Component, cell: object) -> object:
    """Return the value if it is no level, but a word among words or a number among numbers."""
    try:
        read_levels(component, cell)
    except ClassifierError:
        value = value_of(str(cell[0] if isinstance(cell, tuple) and cell else cell))
        kind = type(component.level_names[0]) if component.level_names else int
        return value if type(value) is kind else None
    return None
