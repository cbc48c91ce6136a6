"""A column of weights, as the exact fractions that were typed."""

import re
from fractions import Fraction

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.columns import Column

_NUMBER = re.compile(r"\+?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?|\d+/0*[1-9]\d*", re.IGNORECASE)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_MAX_CHARACTERS = 60


def read_weights(column: Column) -> tuple[Fraction, ...]:
    weights = []
    for entry, text in enumerate(column.texts):
        if _THOUSANDS_OR_DECIMAL.fullmatch(text):
            raise column.error(entry, "may be thousands or a decimal: write it without a comma")
        if len(text) > _MAX_CHARACTERS or not _NUMBER.fullmatch(text):
            raise column.error(entry, "is no weight: every row needs a number, 0 or more")
        weights.append(Fraction(text.replace(",", ".")))
    if not any(weights):
        raise ClassifierError("all weights are 0")
    return tuple(column.by_row(weights))
