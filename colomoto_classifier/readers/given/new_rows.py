"""Labelled rows on which to test an answer that was found on another table."""

from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.table import Origin, Table
from colomoto_classifier.readers.given.columns import variables_among

if TYPE_CHECKING:
    import pandas as pd

AS_BEFORE = ...
"""Says that the labels of the new rows are where the first table had its own."""


class NewRows(NamedTuple):
    frame: "pd.DataFrame"
    """The readings, for `predict`."""
    labels: list[int | str]
    """Equal to the first table's labels where they name the same phenotype."""


def read_new_rows(table: Table, source: Any, label: object = AS_BEFORE) -> NewRows:
    """Read a frame, an AnnData object or a file. `label` is as for `read_table`."""
    from colomoto_classifier.readers.tables.columns import without
    from colomoto_classifier.readers.tables.labels import matched_labels
    from colomoto_classifier.readers.tables.lookup import column_for, name_in
    from colomoto_classifier.readers.tables.opening import open_table
    from colomoto_classifier.readers.tables.plain import plain_frame

    origin = table.origin or Origin()
    if label is AS_BEFORE:
        if origin.label_column is None and not origin.labels_are_row_names:
            raise ClassifierError("pass the labels of the new rows, or their column, as label=")
        label = origin.label_column
    with open_table(source, name_in(label), (), variables_among(table.components)) as raw:
        column, taken = column_for(raw, label, "labels")
        labels = column.by_row(matched_labels(column, set(table.labels)))
        others = [c for c in without(raw.columns, taken) if c.name != origin.weight_column]
        if not others:
            raise ClassifierError("the new rows have none of the table's markers")
        if raw.frame is None:
            frame = plain_frame(others)
        else:
            frame = raw.frame.iloc[:, [column.position for column in others]]
        return NewRows(frame, labels)
