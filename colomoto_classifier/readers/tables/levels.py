"""A column of measurements as a component and its levels."""

import re
from collections.abc import Mapping
from typing import TypeAlias

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.components import MAX_LEVEL, Component
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import Unreadable
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.scales import categories, on_scale, strays, with_opposite

MAX_DISTINCT_VALUES = 20
_SMALL_LEVEL = 10
"""Whole numbers up to this one are never taken for counts."""

_DISCRETISE = "discretise the column into a few levels, or exclude it"
_MAY_MEAN_UNKNOWN = {"-", "--", ".", "nd", "n.d.", "n/d", "n.d", "n.t.", "n/t", "undetermined"}
_THOUSAND_OR_ONE = re.compile(r"[+-]?[1-9]\d{0,2}[.,]000")

_Encoding: TypeAlias = tuple[Component, Mapping[int, int]]
"""A component, and the level of each entry that has a known value."""


def read_levels(column: Column, *, has_signs: bool) -> tuple[Component, list[int]]:
    """Return the component, and the level of each entry of the column.

    `has_signs` says that the table writes + somewhere, so that a dash is likely its opposite.
    """
    values = _discrete_values(column)
    numbers = {entry: value for entry, value in enumerate(values) if isinstance(value, int)}
    words = {entry: value for entry, value in enumerate(values) if isinstance(value, str)}
    if numbers and words:
        odd, usual = sorted((list(words), list(numbers)), key=column.count_rows)
        raise column.error(
            odd[0],
            f"does not go with {column.shown(usual[0])} in {column.row_of(usual[0])}: "
            "use numbers or words, not both, and leave an unknown value empty",
        )
    component, levels = (
        _of_words(column, words, has_signs) if words else _of_numbers(column, numbers)
    )
    return component, [levels.get(entry, UNKNOWN) for entry in range(len(values))]


def _discrete_values(column: Column) -> list[int | str | None]:
    """Return the value of each entry, or refuse the first one that is not discrete."""
    kinds = set(map(type, column.values))
    # Among other words, as in no, partial, yes, a word for true or false is one more word.
    truth_is_word = str in kinds and int not in kinds
    values: list[int | str | None] = []
    for entry, value in enumerate(column.values):
        if isinstance(value, Unreadable):
            raise column.error(entry, value.cause)
        if isinstance(value, float):
            raise column.error(entry, f"is a continuous value: {_DISCRETISE}")
        if isinstance(value, bool):
            values.append(column.texts[entry] if truth_is_word else int(value))
        else:
            values.append(value)
    _check_thousands(column)
    return values


def _check_thousands(column: Column) -> None:
    """Refuse 1.000, which may be a thousand, unless every number has three decimals."""
    numbers = {e: column.texts[e] for e, value in enumerate(column.values) if type(value) is int}
    if not all(text.endswith((".000", ",000")) for text in numbers.values()):
        for entry, text in numbers.items():
            if _THOUSAND_OR_ONE.fullmatch(text):
                raise column.error(entry, "may be thousands or a decimal: write a plain number")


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
    seldom_repeats = distinct > 2 and 2 * distinct > column.count_rows(list(numbers))
    if largest > MAX_LEVEL or distinct > MAX_DISTINCT_VALUES or (sparse and seldom_repeats):
        raise column.error(entry, f"looks like a count, not a level: {_DISCRETISE}")
    if sparse:
        warn(
            f"column {excerpt(column.name)}, {column.row_of(entry)}: {column.shown(entry)} is read "
            "as a level; if it stands for an unknown value, leave the cell empty"
        )


def _of_words(column: Column, words: Mapping[int, str], has_signs: bool) -> _Encoding:
    # Case is noise in Low and low, but not in the genotypes AA and Aa.
    if not (levels := on_scale(column.words)):
        # The words that stray from + and - get a warning later.
        _check_categories(
            column, words, dash_is_sign=has_signs and bool(strays(column.words, "+-"))
        )
        levels = categories(column.words)
    if "None" in column.texts:
        warn(f"{column.title}: 'None' is read as an unknown value; if it is a level, write 'none'")
    for name, *synonyms in levels:
        # An abbreviation keeps the first letter, and leaves no doubt.
        if others := [word for word in synonyms if word[0].casefold() != name[0].casefold()]:
            warn(f"{column.title}: {excerpt(others[0])} and {excerpt(name)} are read as one level")
    names = [synonyms[0] for synonyms in levels]
    if len(names) == 1:
        names = with_opposite(names[0])
    level_of = {word: names.index(synonyms[0]) for synonyms in levels for word in synonyms}
    component = Component(column.name, len(names) - 1, level_names=tuple(names))
    return component, {entry: level_of[word] for entry, word in words.items()}


def _check_categories(column: Column, words: Mapping[int, str], *, dash_is_sign: bool) -> None:
    seen = set()
    for entry, word in words.items():
        seen.add(word)
        if word.casefold() in _MAY_MEAN_UNKNOWN and not (dash_is_sign and word == "-"):
            raise column.error(entry, "may be a level or an unknown value: rename it or empty it")
        if len(seen) > MAX_DISTINCT_VALUES:
            raise column.error(
                entry, f"is one of more than {MAX_DISTINCT_VALUES} different texts: {_DISCRETISE}"
            )
