"""Labelled rows on which to test an answer that was found on another table."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.table import Origin, Table
from colomoto_classifier.readers.given.columns import check_members, variables_among

if TYPE_CHECKING:
    import pandas as pd

AS_BEFORE = ...
"""Says that the labels of the new rows are where the first table had its own."""


class NewRows(NamedTuple):
    frame: "pd.DataFrame"
    """The readings, for `predict`."""
    labels: list[int | str]
    """Equal to the first table's labels where they name the same phenotype."""


def read_new_rows(
    table: Table, source: Any, label: object = AS_BEFORE, members: Collection[int] = ()
) -> NewRows:
    """Read a frame, an AnnData object or a file, which must have a column for each member.

    `label` is as for `read_table`.
    """
    import pandas as pd

    from colomoto_classifier.readers.given.cells import check_gaps
    from colomoto_classifier.readers.tables.columns import check_distinct, without
    from colomoto_classifier.readers.tables.doubts import check_rows
    from colomoto_classifier.readers.tables.ids import ids_by_header, without_empty
    from colomoto_classifier.readers.tables.labels import matched_labels
    from colomoto_classifier.readers.tables.lookup import column_for, name_in
    from colomoto_classifier.readers.tables.opening import open_table
    from colomoto_classifier.readers.tables.plain import plain_frame, refuse_hidden

    components = table.components
    origin = table.origin or Origin()
    if label is AS_BEFORE:
        if origin.label_column is None and not origin.labels_are_row_names:
            raise ClassifierError("pass the labels of the new rows, or their column, as label=")
        label = origin.label_column
    with open_table(source, name_in(label), (), variables_among(components)) as raw:
        column, taken = column_for(raw, label, "labels")
        others = without(without_empty(raw.columns), taken)
        check_members(
            components, members, pd.DataFrame(columns=[c.name for c in others]), are_needed=True
        )
        markers = [c for c in others if components.find(c.name) is not None]
        if not markers:
            raise ClassifierError("the new rows have none of the table's markers")
        check_distinct(markers)
        used = [c for c in markers if components.find(c.name) in members]
        refuse_hidden(used)
        ids = ids_by_header(without(others, markers))
        phenotypes = set(table.labels)
        check_rows(column, [*ids, *raw.index_columns()], markers, (), set(map(str, phenotypes)))
        check_gaps(components, used, markers, "NA", are_expected=False)
        labels = column.by_row(matched_labels(column, phenotypes))
        return NewRows(plain_frame(markers, column.rows), labels)
