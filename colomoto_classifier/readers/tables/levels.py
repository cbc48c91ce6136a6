"""A column of measurements as a component and its levels."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.components import MAX_LEVEL, Component
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import Unreadable
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.scales import in_order, strays, with_opposite

MAX_DISTINCT_VALUES = 20
_SMALL_LEVEL = 10
"""Whole numbers up to this one are never taken for counts."""

_FEW_CATEGORIES = 4
_DISCRETISE = "discretise the column into a few levels, or exclude it"
_MAY_MEAN_UNKNOWN = {"-", "--", ".", "nd", "n.d.", "n/d", "missing", "unknown"}
_THOUSAND_OR_ONE = re.compile(r"[+-]?[1-9]\d{0,2}[.,]000")

_Encoding: TypeAlias = tuple[Component, Mapping[int, int]]
"""A component, and the level of each entry that has a known value."""


def read_levels(column: Column) -> tuple[Component, NDArray[np.int8]]:
    values = discrete_values(column, _DISCRETISE)
    numbers = {entry: value for entry, value in enumerate(values) if isinstance(value, int)}
    words = {entry: value for entry, value in enumerate(values) if isinstance(value, str)}
    if numbers and words:
        odd, usual = sorted((list(words), list(numbers)), key=lambda e: _count_rows(column, e))
        raise column.error(
            odd[0],
            f"does not go with {column.shown(usual[0])} in {column.row_of(usual[0])}: "
            "use numbers or words, not both, and leave an unknown value empty",
        )
    component, levels = _of_words(column, words) if words else _of_numbers(column, numbers)
    of_entry = [levels.get(entry, UNKNOWN) for entry in range(len(values))]
    return component, np.array(of_entry, dtype=np.int8)[column.codes]


def discrete_values(column: Column, advice: str) -> list[int | str | None]:
    """Return the value of each entry, or refuse the first one that is not discrete."""
    kinds = set(map(type, column.values))
    # Among other words, as in no, partial, yes, a word for true or false is one more word.
    truth_is_word = str in kinds and int not in kinds
    values: list[int | str | None] = []
    for entry, value in enumerate(column.values):
        if isinstance(value, Unreadable):
            raise column.error(entry, value.cause)
        if isinstance(value, float):
            raise column.error(entry, f"is a continuous value: {advice}")
        if isinstance(value, bool):
            values.append(column.texts[entry] if truth_is_word else int(value))
        else:
            values.append(value)
    _check_thousands(column)
    return values


def warn_of_lookalikes(column: Column, words: Sequence[str]) -> None:
    first_spelling: dict[str, str] = {}
    for word in words:
        # A sign at the end is meant, as in CD4+ and CD4-.
        key = re.sub(r"(?<=\w)[ _-](?=\w)", "", word.casefold()).rstrip(".")
        other = first_spelling.setdefault(key, word)
        if other != word:
            warn(
                f"column {excerpt(column.name)} holds both {excerpt(other)} and {excerpt(word)}, "
                "which are read as different values"
            )
            return


def _check_thousands(column: Column) -> None:
    """Refuse 1.000, which may be a thousand, unless every number has three decimals."""
    numbers = {e: column.texts[e] for e, value in enumerate(column.values) if type(value) is int}
    if not all(text.endswith((".000", ",000")) for text in numbers.values()):
        for entry, text in numbers.items():
            if _THOUSAND_OR_ONE.fullmatch(text):
                raise column.error(entry, "may be thousands or a decimal: write a plain number")


def _count_rows(column: Column, entries: Sequence[int]) -> int:
    return int(np.isin(column.codes, entries).sum())


def _of_numbers(column: Column, numbers: Mapping[int, int]) -> _Encoding:
    distinct = sorted(set(numbers.values()))
    largest = max(map(abs, distinct), default=0)
    if largest > _SMALL_LEVEL:
        _check_not_counts(column, numbers)
    if not distinct or distinct[0] >= 0:
        return Component(column.name, max(largest, 1)), numbers
    names = distinct if len(distinct) > 1 else [*distinct, 0]
    component = Component(column.name, len(names) - 1, level_names=tuple(names))
    return component, {entry: names.index(number) for entry, number in numbers.items()}


def _check_not_counts(column: Column, numbers: Mapping[int, int]) -> None:
    entry = max(numbers, key=lambda entry: abs(numbers[entry]))
    largest, distinct = abs(numbers[entry]), len(set(numbers.values()))
    sparse = 2 * distinct < largest
    seldom_repeats = distinct > 2 and 2 * distinct > _count_rows(column, list(numbers))
    if largest > MAX_LEVEL or distinct > MAX_DISTINCT_VALUES or (sparse and seldom_repeats):
        raise column.error(entry, f"looks like a count, not a level: {_DISCRETISE}")
    if sparse:
        warn(
            f"column {excerpt(column.name)}, {column.row_of(entry)}: {column.shown(entry)} is read "
            "as a level; if it stands for an unknown value, leave the cell empty"
        )


def _of_words(column: Column, words: Mapping[int, str]) -> _Encoding:
    spelling: dict[str, str] = {}
    for word in words.values():
        spelling.setdefault(word.casefold(), word)
    # Case is noise in Low and low, but not in the genotypes AA and Aa.
    if names := in_order(spelling.values()):
        words = {entry: spelling[word.casefold()] for entry, word in words.items()}
    else:
        names = _categories(column, words)
    if "None" in column.texts:
        warn(
            f"column {excerpt(column.name)}: 'None' is read as an unknown value; "
            "if it is a level, write 'none'"
        )
    if len(names) == 1:
        names = with_opposite(names[0])
    component = Component(column.name, len(names) - 1, level_names=tuple(names))
    return component, {entry: names.index(word) for entry, word in words.items()}


def _categories(column: Column, words: Mapping[int, str]) -> list[str]:
    """Return words that belong to no known scale, in alphabetical order."""
    seen = set()
    for entry, word in words.items():
        seen.add(word)
        if word.casefold() in _MAY_MEAN_UNKNOWN:
            raise column.error(entry, "may be a level or an unknown value: rename it or empty it")
        if len(seen) > MAX_DISTINCT_VALUES:
            raise column.error(
                entry, f"is one of more than {MAX_DISTINCT_VALUES} different texts: {_DISCRETISE}"
            )
    names = sorted(seen, key=_alphabetical)
    if odd := strays(names):
        warn(
            f"column {excerpt(column.name)}: {excerpt(odd[0])} has no known place among the other "
            "values, so the levels are in alphabetical order"
        )
    elif len(names) > _FEW_CATEGORIES and 2 * len(names) > _count_rows(column, list(words)):
        warn(
            f"column {excerpt(column.name)} is read as a marker with {len(names)} levels; "
            "if it holds sample ids or notes, exclude it"
        )
    else:
        warn_of_lookalikes(column, names)
    return names


def _alphabetical(word: str) -> tuple[str, str]:
    """Put 'stage 2' before 'stage 10'."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), word.casefold()), word
