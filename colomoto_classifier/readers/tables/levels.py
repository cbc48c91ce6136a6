"""A column of measurements as a component and its levels."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import TypeAlias

from colomoto_classifier import limits
from colomoto_classifier.errors import warn
from colomoto_classifier.limits import MAX_LEVEL
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import Unreadable
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.words import (
    categories,
    doubtful_words,
    on_scale,
    with_opposite,
)

_DISCRETISE = "discretise the column into a few levels, or exclude it"
_THOUSAND_OR_ONE = re.compile(r"[+-]?[1-9]\d{0,2}[.,]000")
# What questionnaires and statistics programs write for a missing value, also with a minus sign.
_MISSING_CODES = {9, 66, 77, 88, 96, 97, 98, 99, 777, 888, 998, 999, 9999}
_CODES_BESIDE_NINE = {7, 8}

_Encoding: TypeAlias = tuple[Component, Mapping[int, int]]
"""A component, and the level of each entry that has a known value."""


def read_marker(column: Column, table_numbers: Collection[object]) -> tuple[Component, list[int]]:
    """Return the component, and the level of each entry of the column.

    `table_numbers` are those of all markers, which can show that a scale goes up to 9.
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
        _of_words(column, words) if words else _of_numbers(column, numbers, table_numbers)
    )
    return component, [levels.get(entry, UNKNOWN) for entry in range(len(values))]


def doubtful_numbers(
    numbers: Collection[int], table_numbers: Collection[object] = ()
) -> Iterator[tuple[int, str]]:
    """Yield the numbers that lie apart from the levels, as 99 does from 0 and 1, with a remedy."""
    sizes = sorted(set(map(abs, numbers)))
    codes = _MISSING_CODES | _CODES_BESIDE_NINE if 9 in sizes else _MISSING_CODES
    if 6 in table_numbers or 10 in table_numbers:
        codes = codes - {9, *_CODES_BESIDE_NINE}
    levels = [size for size in sizes if size not in codes]
    apart = [size for size in sizes if levels and size >= limits.GAP_BEFORE_A_CODE * levels[-1]]
    apart = [size for size in apart if size in codes]
    # One large number beside a run of small ones is a code too, or a slip of the hand.
    is_run = len(sizes) > 2 and sizes[-2] - sizes[0] == len(sizes) - 2
    if is_run and sizes[-1] > max(limits.SMALL_LEVEL, 2 * len(sizes), 2 * sizes[-2]):
        apart.append(sizes[-1])
    for number in numbers:
        if abs(number) in apart:
            yield (
                number,
                "lies apart from the other numbers, and may stand for an unknown value: if so, "
                "empty the cell, and otherwise write the column's numbers as 0, 1, 2",
            )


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


def _of_numbers(
    column: Column, numbers: Mapping[int, int], table_numbers: Collection[object]
) -> _Encoding:
    distinct = sorted(set(numbers.values()))
    largest = max(map(abs, distinct), default=0)
    entry_of = {number: entry for entry, number in reversed(list(numbers.items()))}
    if largest > 2 and len(distinct) <= limits.MAX_DISTINCT_VALUES:
        for number, cause in doubtful_numbers(distinct, table_numbers):
            raise column.error(entry_of[number], cause)
    if largest > limits.SMALL_LEVEL:
        sparse = 2 * len(distinct) < largest
        seldom_repeat = len(distinct) > 2 and 2 * len(distinct) > column.count_rows(list(numbers))
        if (
            largest > MAX_LEVEL
            or len(distinct) > limits.MAX_DISTINCT_VALUES
            or (sparse and seldom_repeat)
        ):
            entry = entry_of[max(distinct, key=abs)]
            raise column.error(entry, f"looks like a count, not a level: {_DISCRETISE}")
    if not distinct or distinct[0] >= 0:
        return Component(column.name, max(largest, 1)), numbers
    names = distinct if len(distinct) > 1 else [*distinct, 0]
    component = Component(column.name, len(names) - 1, level_names=tuple(names))
    return component, {entry: names.index(number) for entry, number in numbers.items()}


def _of_words(column: Column, words: Mapping[int, str]) -> _Encoding:
    entry_of = {word: entry for entry, word in reversed(list(words.items()))}
    levels = on_scale(column.words)
    if not levels and len(column.words) > limits.MAX_DISTINCT_VALUES:
        raise column.error(
            entry_of[column.words[limits.MAX_DISTINCT_VALUES]],
            f"is one of more than {limits.MAX_DISTINCT_VALUES} different texts: {_DISCRETISE}",
        )
    least = max(limits.COMMON_WORD_CELLS, limits.COMMON_WORD_SHARE * len(column.rows))
    common = [word for entry, word in words.items() if column.counts[entry] >= least]
    for word, cause in doubtful_words(column.words, common):
        raise column.error(entry_of[word], cause)
    levels = levels or categories(column.words)
    for name, *synonyms in levels:
        # An abbreviation keeps the first letter, and so surprises nobody.
        if others := [word for word in synonyms if word[0].casefold() != name[0].casefold()]:
            warn(f"{column.title}: {excerpt(others[0])} and {excerpt(name)} are read as one level")
    names = [synonyms[0] for synonyms in levels]
    if len(names) == 1:
        names = with_opposite(names[0])
    level_of = {word: names.index(synonyms[0]) for synonyms in levels for word in synonyms}
    component = Component(column.name, len(names) - 1, level_names=tuple(names))
    return component, {entry: level_of[word] for entry, word in words.items()}
