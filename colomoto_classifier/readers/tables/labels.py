"""A column of labels as the phenotype of each row."""

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.levels import warn_of_lookalikes


def read_labels(column: Column, advice: str | None) -> list[int | str | None]:
    """Return the label of each entry. A missing one is refused with the advice, or else is None."""
    kinds = set(map(type, column.values))
    truth_is_word = str in kinds and int not in kinds
    labels: list[int | str | None] = []
    for value, text in zip(column.values, column.texts, strict=True):
        if isinstance(value, int) and not truth_is_word:
            labels.append(int(value))
        else:
            labels.append(None if value is None else text)
    if advice and None in labels:
        entry = labels.index(None)
        mark = f" ({column.shown(entry)} marks an unknown value)" if column.texts[entry] else ""
        raise ClassifierError(
            f"{column.row_of(entry)} has no label in column {excerpt(column.name)}{mark}: {advice}"
        )
    warn_of_lookalikes(column, [label for label in labels if isinstance(label, str)])
    return labels
