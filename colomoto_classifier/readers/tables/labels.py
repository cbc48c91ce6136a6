"""A column of labels as the phenotype of each row.

Labels are text unless all are plainly whole numbers, as 01 and 1, or 1.1 and 1.10, name
different clusters.
"""

import re
from collections.abc import Collection, Sequence

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.tables.cells import (
    DATE,
    MEASUREMENT,
    Unreadable,
    is_yes_or_no,
    value_of,
)
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.levels import MAX_DISTINCT_VALUES
from colomoto_classifier.readers.tables.lookalikes import warn_of_lookalikes

Label = int | str

_WHOLE_NUMBER = re.compile(r"([+-]?(?:0|[1-9]\d{0,30}))([.,]0+)?")
_SUBCLUSTER = re.compile(r"\d+[.,]1?\d")
_MAY_BE_A_CLASS = {"unknown", "missing"}
_DISCRETISE = "discretise the labels into a few phenotypes"


def read_labels(column: Column, advice: str | None) -> list[Label | None]:
    """Return the label of each entry. A missing one is refused with the advice, or else is None."""
    texts = [_text(column, entry) for entry in range(len(column.entries))]
    if advice and None in texts:
        entry = texts.index(None)
        place = f" in column {excerpt(column.name)}" if column.name else ""
        mark = f" ({column.shown(entry)} marks an unknown value)" if column.texts[entry] else ""
        raise ClassifierError(f"{column.row_of(entry)} has no label{place}{mark}: {advice}")
    known = list(dict.fromkeys(text for text in texts if text is not None))
    labels = dict(zip(known, whole_numbers(known) or _as_words(column, known), strict=True))
    return [None if text is None else labels[text] for text in texts]


def whole_numbers(texts: Sequence[str]) -> Sequence[Label] | None:
    """Return the numbers if every text plainly is a whole one. TRUE and FALSE are 1 and 0."""
    if all(map(is_yes_or_no, texts)):
        return None
    numbers, decimals = [], set()
    for text in texts:
        if match := _WHOLE_NUMBER.fullmatch(text):
            numbers.append(int(match[1]))
            decimals.add(match[2])
        elif isinstance(value := value_of(text), bool):
            numbers.append(int(value))
        else:
            return None
    # Programs write 1 or 1.0. Any other ending must be the format of the whole column.
    return numbers if decimals <= {None, ".0"} or len(decimals) == 1 else None


def matched_labels(column: Column, known: Collection[Label]) -> list[Label | None]:
    """Return the labels of new rows as those of the first table, which had these phenotypes."""
    by_value: dict[object, list[Label]] = {}
    for phenotype in known:
        by_value.setdefault(_plain_value(str(phenotype)), []).append(phenotype)
    labels = read_labels(column, "give it one or remove the row")
    for entry, label in enumerate(labels):
        if column.texts[entry] in known:
            labels[entry] = column.texts[entry]
        elif len(alike := by_value.get(_plain_value(str(label)), [])) == 1:
            labels[entry] = alike[0]
    if new := [excerpt(label) for label in dict.fromkeys(labels) if label not in known]:
        warn(
            f"the new rows have phenotypes that the table lacks, and that are never predicted: "
            f"{listing(new)}; the table has {listing(sorted(map(excerpt, known)))}"
        )
    return labels


def _plain_value(text: str) -> object:
    match, value = _WHOLE_NUMBER.fullmatch(text), value_of(text)
    return int(match[1]) if match else value if isinstance(value, bool) else text


def _text(column: Column, entry: int) -> str | None:
    cell, value, text = column.entries[entry], column.values[entry], column.texts[entry]
    is_typed = isinstance(cell, str)
    if isinstance(value, Unreadable) and not (is_typed and value.cause in (DATE, MEASUREMENT)):
        raise column.error(entry, value.cause)
    if value is None and text.casefold() not in _MAY_BE_A_CLASS:
        return None
    return text.removesuffix(".0") if type(value) is int and not is_typed else text


def _as_words(column: Column, texts: Sequence[str]) -> Sequence[Label]:
    if all(map(is_yes_or_no, texts)):
        first: dict[object, str] = {}
        return [first.setdefault(value_of(text), text) for text in texts]
    _check_not_continuous(column)
    warn_of_lookalikes(column, texts)
    for text in texts:
        if text.casefold() in _MAY_BE_A_CLASS:
            warn(
                f"the label {excerpt(text)} is read as a phenotype of its own; if it stands for "
                "no label, remove its rows"
            )
    return texts


def _check_not_continuous(column: Column) -> None:
    """Refuse decimals that seldom repeat, unless they are a few that can number subclusters."""
    decimals = [e for e, value in enumerate(column.values) if isinstance(value, float | Unreadable)]
    if 2 * len(decimals) > column.count_rows(decimals):
        for entry in decimals:
            value = column.values[entry]
            if isinstance(value, Unreadable) and value.cause == DATE:
                continue
            if len(decimals) > MAX_DISTINCT_VALUES or not _SUBCLUSTER.fullmatch(
                column.texts[entry]
            ):
                raise column.error(entry, f"is a continuous value: {_DISCRETISE}")
