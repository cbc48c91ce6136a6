"""A DataFrame, an AnnData object, or a CSV, TSV or xlsx file, as labelled samples.

>>> import pandas as pd
>>> frame = pd.DataFrame({"id": ["a", "b"], "ERK": ["high", "low"], "fate": ["lives", "dies"]})
>>> table = read_table(frame, "fate")
>>> table.components[0].level_names, table.levels.tolist(), table.row_names
(('low', 'high'), [[1], [0]], ('row 0 (a)', 'row 1 (b)'))
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.table import UNKNOWN, Origin, Table
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.tables import layout_rows, margins
from colomoto_classifier.readers.tables.columns import Column, RawTable, warn_of_hidden, without
from colomoto_classifier.readers.tables.doubts import warn_of_markers
from colomoto_classifier.readers.tables.ids import (
    check_headers,
    find_ids,
    is_unnamed,
    row_names,
    without_empty,
)
from colomoto_classifier.readers.tables.labels import read_labels
from colomoto_classifier.readers.tables.levels import read_levels
from colomoto_classifier.readers.tables.lookup import (
    Names,
    column_for,
    column_names,
    known_names,
    name_in,
    named,
)
from colomoto_classifier.readers.tables.opening import open_table
from colomoto_classifier.readers.tables.weights import read_weights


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
    their values are judged. Those in `markers` are not taken for ids because of their values.
    """
    ignored, chosen = column_names(ignore), None if only is None else column_names(only)

    def choose(variables: list[str], annotations: list[str]) -> set[str]:
        wanted = set(variables) if chosen is None else known_names(chosen, variables)
        return wanted - known_names(ignored, variables + annotations)

    annotations = [name for name in [name_in(weights)] if name]
    with open_table(source, name_in(label), annotations, choose) as raw:
        if not is_instance(source, "anndata", "AnnData"):
            return _table(raw, label, weights, ignored, chosen, markers)
        # The variables are chosen already, and none of them holds ids.
        table = _table(raw, label, weights, (), [column.name for column in raw.columns], ())
    left_out = source.n_vars - len(table.components)
    return replace(table, origin=table.origin and replace(table.origin, columns_left_out=left_out))


def _table(
    raw: RawTable, label: object, weights: object, ignore: Names, only: Names | None, no_ids: Names
) -> Table:
    columns = raw.columns
    label_column, taken = column_for(raw, label, "labels")
    weight_column, also_taken = (
        (None, []) if weights is None else column_for(raw, weights, "weights")
    )
    if weight_column is label_column:
        raise ClassifierError(f"{label_column.title} cannot hold both the labels and the weights")
    others = without(without_empty(columns), [*taken, *also_taken])
    candidates = without(others, named(columns, ignore))
    if only is not None:
        candidates = without(candidates, without(columns, named(columns, only)))
    ids = find_ids(others, candidates, named(columns, no_ids), guess=only is None)
    markers = without(candidates, ids)
    check_headers(markers)
    if not markers:
        raise ClassifierError("no column is left to measure besides the labels")

    margins.check_last_row([label_column, *ids, *raw.index_columns()], markers)
    margins.check_last_column(markers)
    rows = row_names(columns[0].rows, ids[0] if ids else None)
    for column in [*columns, label_column]:
        column.rows = rows
    layout_rows.check_no_rule([label_column, *ids, *markers])
    layout_rows.check_no_second_header([*taken, *markers])
    labels = label_column.by_row(read_labels(label_column, "give it one or remove the row"))
    layout_rows.warn_of_units([label_column, *markers])
    layout_rows.warn_of_notes(label_column, others)
    origin = Origin(
        label_column=name_in(label),
        labels_are_row_names=label is None,
        weight_column=name_in(weights),
        id_columns=tuple("" if is_unnamed(column) else column.name for column in ids),
        columns_left_out=len(without(others, [*ids, *markers])),
        layout=tuple(raw.layout),
    )
    table = _with_levels(markers, labels, rows, origin)
    warn_of_markers(markers)
    warn_of_hidden(markers)
    index = [] if raw.index is None else raw.index.tolist()
    # An index of other objects might not open in the search process.
    is_plain = all(type(name) in (int, str) for name in index)
    return replace(
        table,
        index=tuple(index) if is_plain else (),
        weights=read_weights(weight_column) if weight_column else (),
    )


def _with_levels(
    markers: Sequence[Column], labels: Sequence[int | str], rows: Sequence[str], origin: Origin
) -> Table:
    components = []
    unknown: dict[str, None] = {}
    spellings: dict[str, dict[str, int]] = {}
    levels = np.empty((len(rows), len(markers)), dtype=np.int8)
    has_signs = any("+" in column.texts for column in markers)
    for position, column in enumerate(markers):
        component, of_entry = read_levels(column, has_signs=has_signs)
        components.append(component)
        levels[:, position] = np.array(of_entry, dtype=np.int8)[column.codes]
        for text, level in zip(column.texts, of_entry, strict=True):
            if level == UNKNOWN:
                unknown[text] = None
            elif text.removesuffix(".0") != str(component.value_of(level)):
                spellings.setdefault(column.name, {})[text] = level
    origin = replace(origin, unknown_texts=tuple(filter(None, unknown)), spellings=spellings)
    return Table(Components(components), levels, tuple(labels), tuple(rows), origin=origin)
