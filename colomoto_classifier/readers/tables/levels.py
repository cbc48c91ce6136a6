"""A column of measurements as a component and its levels."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import MAX_LEVEL, Component
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.tables.cells import Unreadable
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.words import (
    categories,
    doubtful_words,
    end_of_scale,
    folded,
    on_scale,
    with_opposite,
)

MAX_DISTINCT_VALUES = 20
_SMALL_LEVEL = 10
"""Whole numbers up to this one are never taken for counts."""

_DISCRETISE = "discretise the column into a few levels, or exclude it"
_THOUSAND_OR_ONE = re.compile(r"[+-]?[1-9]\d{0,2}[.,]000")
# What questionnaires and statistics programs write for a missing value, also with a minus sign.
_MISSING_CODES = {9, 66, 77, 88, 96, 97, 98, 99, 777, 888, 998, 999, 9999}
_CODES_BESIDE_NINE = {7, 8}
_GAP_BEFORE_A_CODE = 1.75
"""A code is at least so many times the highest level, as 9 is on a scale from 1 to 5."""
_FEWEST_OF_A_COMMON_WORD, _SHARE_OF_A_COMMON_WORD = 10, 0.1

_Encoding: TypeAlias = tuple[Component, Mapping[int, int]]
"""A component, and the level of each entry that has a known value."""


def read_levels(column: Column, table_numbers: Collection[object]) -> tuple[Component, list[int]]:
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
    apart = [size for size in sizes if levels and size >= _GAP_BEFORE_A_CODE * levels[-1]]
    apart = [size for size in apart if size in codes]
    # One large number beside a run of small ones is a code too, or a slip of the hand.
    is_run = len(sizes) > 2 and sizes[-2] - sizes[0] == len(sizes) - 2
    if is_run and sizes[-1] > max(_SMALL_LEVEL, 2 * len(sizes), 2 * sizes[-2]):
        apart.append(sizes[-1])
    for number in numbers:
        if abs(number) in apart:
            yield (
                number,
                "lies apart from the other numbers, and may stand for an unknown value: if so, "
                "empty the cell, and otherwise write the column's numbers as 0, 1, 2",
            )


def check_no_ticks(markers: Sequence[Column], table: Sequence[Column], unknown: str = "NA") -> None:
    """Refuse empty cells that may mean 'off': among ticks, or in a sparse frame without zeros.

    The columns of the whole `table` show how it writes off and unknown.
    """
    gaps = [c for c in markers if "" in c.texts and not has_off(c) and {*c.values} != {None}]
    if not gaps:
        return
    with_off = list(filter(has_off, table))
    # A column with both 'off' and empty cells shows that the table tells the two apart.
    told_apart = {key for column in with_off if "" in column.texts for key in _keys(column)}

    def are_ticks(column: Column) -> bool:
        keys, empty, rows = _keys(column), int((~column.filled()).sum()), len(column.rows)
        if not any(isinstance(key, str) for key in keys):
            if with_off:
                return keys == {1} and not told_apart and (empty > 1 or rows == 2)
            return len(keys) == 1 or 3 * empty >= rows
        if len(keys) == 1 or not "".join(column.words).strip("+"):
            return keys.isdisjoint(told_apart)
        return not with_off and 2 * empty >= rows

    if names := [column.name for column in gaps if are_ticks(column)]:
        raise ClassifierError(
            f"there are empty cells but no negative value in {listing(names)}, so an empty cell "
            "may mean absent, as among ticks or in a sparse frame, or unknown: if absent, write "
            f"the column as 0 and 1, and otherwise write {unknown} in the empty cells"
        )


def has_off(column: Column) -> bool:
    """Tell whether some cell says that the marker is absent."""
    if len(column.entries) > MAX_LEVEL:
        return False
    return 0 in column.values or any(end_of_scale(w, two_levels=True) == 0 for w in column.words)


def _keys(column: Column) -> set[object]:
    return {folded(v) if isinstance(v, str) else v for v in column.values if v is not None}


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
    if largest > 2 and len(distinct) <= MAX_DISTINCT_VALUES:
        for number, cause in doubtful_numbers(distinct, table_numbers):
            raise column.error(entry_of[number], cause)
    if largest > _SMALL_LEVEL:
        sparse = 2 * len(distinct) < largest
        seldom_repeat = len(distinct) > 2 and 2 * len(distinct) > column.count_rows(list(numbers))
        if largest > MAX_LEVEL or len(distinct) > MAX_DISTINCT_VALUES or (sparse and seldom_repeat):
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
    if not levels and len(column.words) > MAX_DISTINCT_VALUES:
        raise column.error(
            entry_of[column.words[MAX_DISTINCT_VALUES]],
            f"is one of more than {MAX_DISTINCT_VALUES} different texts: {_DISCRETISE}",
        )
    least = max(_FEWEST_OF_A_COMMON_WORD, _SHARE_OF_A_COMMON_WORD * len(column.rows))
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
