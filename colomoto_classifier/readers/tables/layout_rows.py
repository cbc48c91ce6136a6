"""Rows that are part of a table's layout, and that could pass for samples."""

import re
from collections.abc import Sequence

import numpy as np

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.readers.tables.columns import Column

_RULE = re.compile(r":?[-=_\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}]+:?")
_SIGN = re.compile(r"[-+/\N{PLUS-MINUS SIGN}\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}]*")
_UNIT = re.compile(r"\(.*\)|\[.*\]|units?|a\.u\.", re.IGNORECASE)
_FEW_ROWS = 4


def check_no_rule(columns: Sequence[Column]) -> None:
    """Refuse a row of dashes, unless a dash is a reading in every column."""
    only_dashes = np.ones(len(columns[0].rows), dtype=bool)
    out_of_place = np.zeros_like(only_dashes)
    for column in columns:
        dashes = np.array([bool(_RULE.fullmatch(text)) for text in column.texts])[column.codes]
        only_dashes &= dashes | ~column.filled()
        if not only_dashes.any():
            return
        pairs = zip(column.texts, column.values, strict=True)
        if any(value is not None and not _SIGN.fullmatch(text) for text, value in pairs):
            out_of_place |= dashes
    if (rules := only_dashes & out_of_place).any():
        raise ClassifierError(
            f"{columns[0].rows[int(np.argmax(rules))]} holds only dashes, not a sample: remove it"
        )


def warn_of_units(columns: Sequence[Column]) -> None:
    """Warn if the first row holds only words that no other row has, as a row of units does."""
    rows = len(columns[0].rows)
    alone = (
        not c.texts[0] or (isinstance(c.values[0], str) and c.codes[1:].all()) for c in columns
    )
    if rows < 2 or not all(alone):
        return
    filled = [column for column in columns if column.texts[0]]
    others_repeat = rows > _FEW_ROWS and all(2 * (len(c.texts) - 1) < rows for c in filled)
    if others_repeat or any(_UNIT.fullmatch(column.texts[0]) for column in filled):
        warn(
            f"{columns[0].rows[0]} is read as a sample, but none of its words, such as "
            f"{filled[0].shown(0)}, occurs again; if it holds units, remove it"
        )


def check_no_second_header(columns: Sequence[Column]) -> None:
    """Refuse a row that repeats the header, as where two files were joined."""
    if len(columns) > 1 and all(column.name in column.texts for column in columns):
        repeats = np.all([c.codes == c.texts.index(c.name) for c in columns], axis=0)
        if repeats.any():
            row = columns[0].rows[int(np.argmax(repeats))]
            raise ClassifierError(f"{row} repeats the header: remove it")


def warn_of_notes(labels: Column, others: Sequence[Column]) -> None:
    """Warn of a row with a label of its own and nothing else, as a footnote or a subheading is."""
    alone = (np.bincount(labels.codes)[labels.codes] == 1) & (len(others) > 1)
    for column in others:
        alone &= ~column.filled()
        if not alone.any():
            return
    row = int(np.argmax(alone))
    warn(
        f"{labels.rows[row]} holds only {labels.shown(labels.codes[row])}, which is read as a "
        "phenotype that nothing tells apart; if it is a note or a heading, remove it"
    )
