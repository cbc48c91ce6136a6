"""Given states whose cells are ranges, as tables, rules and witnesses write them."""

from collections.abc import Mapping
from typing import Any

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.tables.cells import text_of, value_of


def with_plain_ranges(components: Components, states: Any) -> Any:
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

    def converted(item: Any) -> Any:
        if is_instance(item, "pandas", "DataFrame"):
            item = item.astype(object)
            for number, name in enumerate(item.columns):
                item.isetitem(number, [plain(name, cell) for cell in item.iloc[:, number]])
            return item
        if isinstance(item, Mapping):
            return {name: plain(name, cell) for name, cell in item.items()}
        return list(map(converted, item)) if isinstance(item, list | tuple) else item

    states = converted(states)
    if unknown:
        names = listing([components.display_names[position] for position in sorted(unknown)])
        warn(
            f"some given states have no value for {names}, which with readings='range' counts as "
            "oscillating: write * where that is meant, and exclude what was not measured"
        )
    return states
