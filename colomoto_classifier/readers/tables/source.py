"""A DataFrame, an AnnData object, or a file of a table, as labelled samples.

>>> import pandas as pd
>>> frame = pd.DataFrame({"id": ["a", "b"], "ERK": ["high", "low"], "fate": ["lives", "dies"]})
>>> table = read_table(frame, "fate")
>>> table.components[0].level_names, table.levels.tolist(), table.row_names
(('low', 'high'), [[1], [0]], ('row 0 (a)', 'row 1 (b)'))
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.table import UNKNOWN, Origin, Table
from colomoto_classifier.messages import option
from colomoto_classifier.readers.tables import doubts, headers
from colomoto_classifier.readers.tables.columns import Column, RawTable, without
from colomoto_classifier.readers.tables.ids import (
    check_headers,
    find_ids,
    row_names,
)
from colomoto_classifier.readers.tables.labels import read_labels, read_weights
from colomoto_classifier.readers.tables.levels import (
    read_marker,
)
from colomoto_classifier.readers.tables.lookup import (
    Names,
    column_for,
    column_names,
    known_names,
    name_in,
    named,
)
from colomoto_classifier.readers.tables.opening import open_table


def read_table(
    source: Any,
    label: object,
    *,
    ignore: Names = (),
    only: Names | None = None,
    markers: Names = (),
    weights: object = None,
) -> Table:
    """Read samples with their phenotypes.

    `label` and `weights` each name a column, or hold a value for each row. With `label=None`, the
    labels are the row names. The columns in `ignore`, and those not in `only`, are dropped before
    their values are judged. Those in `only` or `markers` are markers, whatever they look like.
    """
    ignored, chosen = column_names(ignore), None if only is None else column_names(only)

    def choose(variables: list[str], annotations: list[str]) -> set[str]:
        wanted = set(variables) if chosen is None else known_names(chosen, variables)
        return wanted - known_names(ignored, variables + annotations)

    annotations = [name for name in [name_in(weights)] if name]
    with open_table(source, name_in(label), annotations, choose) as raw:
        if raw.variables is None:
            return _table(raw, label, weights, ignored, chosen, markers)
        # The variables are chosen already, and none of them holds ids.
        table = _table(raw, label, weights, (), [column.name for column in raw.columns], ())
    left_out = raw.variables - len(table.components)
    return replace(table, origin=table.origin and replace(table.origin, columns_left_out=left_out))


def _table(
    raw: RawTable, label: object, weights: object, ignore: Names, only: Names | None, panel: Names
) -> Table:
    columns = raw.columns
    excluded = named(columns, ignore)
    doubts.check_orientation(raw, [column for column in excluded if column.name != name_in(label)])
    label_column, taken = column_for(raw, label, "labels")
    weight_column, also_taken = (
        (None, []) if weights is None else column_for(raw, weights, "weights")
    )
    if weight_column is label_column:
        raise ClassifierError(f"{label_column.title} cannot hold both the labels and the weights")
    others = without(raw.filled_columns(), [*taken, *also_taken])
    candidates = without(others, excluded)
    if only is not None:
        candidates = without(candidates, without(columns, named(columns, only)))
    vouched = set(named(columns, panel) if only is None else candidates)
    are_ids = label is None and len(label_column.entries) == len(label_column.rows)
    for column in without(candidates, vouched):
        if headers.is_notes_header(column.name):
            candidates.remove(column)
            warn(
                f"{column.title} is left out as notes; as a marker, list it in {option('include')}"
            )
        elif are_ids and headers.is_label_header(column.name):
            doubt = f"may hold the labels (then give {option('label', column.name)})"
            raise doubts.no_marker(column, doubt)
    ids = find_ids(others, candidates, vouched)
    markers = without(candidates, ids)
    check_headers(markers)
    if not markers:
        raise ClassifierError("no column is left to measure besides the labels")

    unread = [c for c in without(others, [*ids, *markers]) if not headers.is_notes_header(c.name)]
    doubts.check_rows(label_column, [*ids, *raw.index_columns()], markers, unread)
    rows = row_names(columns[0].rows, ids[0] if ids else None)
    for column in [*columns, label_column]:
        column.rows = rows
    labels = label_column.by_row(read_labels(label_column, advice="give it one or remove the row"))
    is_beside = label is not None and name_in(label) is None
    # Reading the others, which hold measurements or free text, takes long and ends in a refusal.
    discrete = [c for c in markers if len(c.entries) <= 2 * limits.MAX_DISTINCT_VALUES]
    doubts.check_markers(discrete, vouched, label_column, are_beside=is_beside)
    origin = Origin(
        label_column=name_in(label),
        labels_are_row_names=label is None,
        weight_column=name_in(weights),
        id_columns=tuple("" if column.is_unnamed else column.name for column in ids),
        columns_left_out=len(without(others, [*ids, *markers])),
        layout=tuple(raw.layout),
    )
    table = _with_levels(markers, {v for c in discrete for v in c.values}, labels, rows, origin)
    doubts.check_no_ticks(markers, [*markers, *unread])
    index = [] if raw.index is None else raw.index.tolist()
    # An index of other objects might not open in the search process.
    is_plain = all(type(name) in (int, str) for name in index)
    return replace(
        table,
        index=tuple(index) if is_plain else (),
        weights=read_weights(weight_column) if weight_column else (),
    )


def _with_levels(
    markers: Sequence[Column],
    table_values: Collection[object],
    labels: Sequence[int | str],
    rows: Sequence[str],
    origin: Origin,
) -> Table:
    components = []
    unknown: dict[str, None] = {}
    spellings: dict[str, dict[str, int]] = {}
    levels = np.empty((len(rows), len(markers)), dtype=np.int8)
    for position, column in enumerate(markers):
        component, of_entry = read_marker(column, table_values)
        components.append(component)
        levels[:, position] = np.array(of_entry, dtype=np.int8)[column.codes]
        for text, level in zip(column.texts, of_entry, strict=True):
            if level == UNKNOWN:
                unknown[text] = None
            elif text.removesuffix(".0") != str(component.value_of(level)):
                spellings.setdefault(column.name, {})[text] = level
    origin = replace(origin, unknown_texts=tuple(filter(None, unknown)), spellings=spellings)
    return Table(Components(components), levels, tuple(labels), tuple(rows), origin=origin)
