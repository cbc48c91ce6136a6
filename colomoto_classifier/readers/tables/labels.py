"""A column of labels as the phenotype of each row, and one of weights as exact fractions.

Labels are text unless all are plainly whole numbers, as 01 and 1, or 1.1 and 1.10, name
different clusters.
"""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import (
    DATE,
    MEASUREMENT,
    Unreadable,
    is_yes_or_no,
    value_of,
)
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.levels import doubtful_numbers
from colomoto_classifier.readers.tables.words import folded, lookalikes, spellings

Label = int | str

_WHOLE_NUMBER = re.compile(r"([+-]?(?:0|[1-9]\d{0,30}))([.,]0+)?")
_SUBCLUSTER = re.compile(r"\d+[.,]1?\d")
_NO_LABEL = re.compile(
    r"(?:un|not )(?:assigned|classified|labell?ed|annotated|identified|defined)|no label"
    r"|(?:un|in)determin(?:ed|ate)|unknown \d+|unbekannt|inconnue?|desconocid[oa]|sconosciut[oa]"
    r"|onbekend|\.|\?+"
)
# As one of two phenotypes these are meant, as in ND (normal diet) and HFD.
_NO_LABEL_AMONG_MANY = re.compile(r"n[./]?d|--?")
_DISCRETISE = "discretise the labels into a few phenotypes"

_WEIGHT = re.compile(r"\+?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?|\d+/0*[1-9]\d*", re.IGNORECASE)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_LONGEST_WEIGHT = 60


def read_labels(column: Column, *, advice: str | None) -> list[Label | None]:
    """Return the label of each entry. A missing one is refused with the advice, or else is None."""
    texts = [_text(column, entry) for entry in range(len(column.entries))]
    if advice and None in texts:
        entry = texts.index(None)
        place = f" in column {excerpt(column.name)}" if column.name else ""
        if column.texts[entry]:
            place += f" ({column.shown(entry)} marks an unknown value)"
            advice += "; if it is a phenotype, rename it"
        raise ClassifierError(f"{column.row_of(entry)} has no label{place}: {advice}")
    known = list(dict.fromkeys(text for text in texts if text is not None))
    read = whole_numbers(known) or _as_words(column, known)
    for number, _ in doubtful_numbers(numbers := {k for k in read if isinstance(k, int)}):
        if abs(number) > len(numbers) + limits.MAX_DISTINCT_VALUES:
            cause = "may stand for no label: remove its rows, or, if it is a phenotype, renumber it"
            raise column.error(texts.index(known[read.index(number)]), cause)
    labels = dict(zip(known, read, strict=True))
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
    words = [phenotype for phenotype in known if isinstance(phenotype, str)]
    labels = read_labels(column, advice="give it one or remove the row")
    for entry, label in enumerate(labels):
        if column.texts[entry] in known:
            labels[entry] = column.texts[entry]
        elif len(alike := by_value.get(_plain_value(str(label)), [])) == 1:
            labels[entry] = alike[0]
        elif isinstance(label, str):
            labels[entry] = next(s[0] for s in spellings([*words, label]) if label in s)
            for _, cause in lookalikes([*words, label]) if labels[entry] not in known else ():
                raise column.error(entry, cause)
    return labels


def read_weights(column: Column) -> tuple[Fraction, ...]:
    weights = []
    for entry, text in enumerate(column.texts):
        if _THOUSANDS_OR_DECIMAL.fullmatch(text):
            raise column.error(entry, "may be thousands or a decimal: write it without a comma")
        if len(text) > _LONGEST_WEIGHT or not _WEIGHT.fullmatch(text):
            raise column.error(entry, "is no weight: every row needs a number, 0 or more")
        weights.append(Fraction(text.replace(",", ".")))
    if not any(weights):
        raise ClassifierError("all weights are 0")
    return tuple(column.by_row(weights))


def _plain_value(text: str) -> object:
    match, value = _WHOLE_NUMBER.fullmatch(text), value_of(text)
    return int(match[1]) if match else value if isinstance(value, bool) else text


def _text(column: Column, entry: int) -> str | None:
    """Return the label as it is written, or None if the cell says that there is none."""
    cell, text = column.entries[entry], column.texts[entry]
    value, is_typed = value_of(cell), isinstance(cell, str)
    if isinstance(value, Unreadable) and not (is_typed and value.cause in (DATE, MEASUREMENT)):
        raise column.error(entry, value.cause)
    is_among_many = len(column.entries) > 2 and "+" not in column.texts
    if value is None or _NO_LABEL.fullmatch(folded(text)):
        return None
    if is_among_many and _NO_LABEL_AMONG_MANY.fullmatch(folded(text)):
        return None
    return text.removesuffix(".0") if type(value) is int and not is_typed else text


def _as_words(column: Column, texts: Sequence[str]) -> Sequence[Label]:
    if all(map(is_yes_or_no, texts)):
        first: dict[object, str] = {}
        return [first.setdefault(value_of(text), text) for text in texts]
    _check_not_continuous(column)
    groups = spellings(texts)
    for text, cause in lookalikes([group[0] for group in groups]):
        raise column.error(column.texts.index(text), cause)
    for name, other, *_ in (group for group in groups if group[1:]):
        warn(f"{column.title}: {excerpt(other)} and {excerpt(name)} are read as one phenotype")
    numbers = {value_of(text): text for text in texts if type(value_of(text)) is int}
    for text in texts:
        if type(value_of(text)) is int and (other := numbers[value_of(text)]) != text:
            warn(f"{column.title}: {excerpt(text)} and {excerpt(other)} are different phenotypes")
            break
    name_of = {text: group[0] for group in groups for text in group}
    return [name_of[text] for text in texts]


def _check_not_continuous(column: Column) -> None:
    """Refuse decimals that seldom repeat, unless they are a few that can number subclusters."""
    decimals = [e for e, value in enumerate(column.values) if isinstance(value, float | Unreadable)]
    if 2 * len(decimals) > column.count_rows(decimals):
        for entry in decimals:
            value = column.values[entry]
            if isinstance(value, Unreadable) and value.cause == DATE:
                continue
            if len(decimals) > limits.MAX_DISTINCT_VALUES or not _SUBCLUSTER.fullmatch(
                column.texts[entry]
            ):
                raise column.error(entry, f"is a continuous value: {_DISCRETISE}")
