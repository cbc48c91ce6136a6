"""Rows and columns that sum up others: totals, means, maxima and counts."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier import limits
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.words import on_scale

_Numbers: TypeAlias = NDArray[np.float64]
RowDoubts: TypeAlias = Iterator[tuple[int, str]]
"""Rows that may be no samples, each with the reason and a remedy."""
ColumnDoubts: TypeAlias = Iterator[tuple[Column, str]]
"""Columns that may be no markers, each with the reason."""

_STATISTICS: dict[str, Callable[..., Any]] = {
    "sum": np.sum,
    "maximum": np.max,
    "mean": np.mean,
    "minimum": np.min,
    "median": np.median,
    "count": len,
    "count of positives": np.count_nonzero,
}
_ROUNDING = 0.05 + 1e-9
_COLUMNS_TO_FIND_A_SUM = 20


def summary_rows(names: Sequence[Column], columns: Sequence[Column]) -> RowDoubts:
    """Rows that are named like a summary, wherever they stand."""
    count, called, sure = len(columns[0].rows), dict[int, str](), list[int]()
    for column in names:
        for entry in headers.like_summaries(column.texts):
            rows, text = np.flatnonzero(column.codes == entry).tolist(), column.texts[entry]
            is_sure = headers.is_only_a_summary(text)
            # A name that repeats is a phenotype, unless it is that of a subtotal.
            if len(rows) == 1 or (is_sure and 3 * len(rows) <= count):
                called |= dict.fromkeys(rows, text)
                sure += rows if is_sure and len(rows) == 1 else []
    remedy = "remove it, or, if it is a sample, rename it"
    for row in sorted(sure):
        yield row, f"looks like a summary ({excerpt(called[row])}), not a sample: {remedy}"
    for row, name in called.items():
        if statistic := _named_statistic(row, called, count, lambda: _numbers(columns)):
            doubt = f"looks like a summary ({excerpt(name)}), the {statistic} of other rows"
            yield row, f"{doubt}: {remedy}"


def nameless_summary_rows(names: Sequence[Column], columns: Sequence[Column]) -> RowDoubts:
    """Rows with a name of their own, whose values can hardly be chance.

    Only a sum is found wherever it stands, as sorting moves it. No row has higher values.
    """
    count = len(columns[0].rows)
    has_own_name = np.all([column.counts[column.codes] == 1 for column in names], axis=0)
    if count <= 3 or not has_own_name.any():
        return
    highest = int(np.nansum(list(_numbers(columns[:_COLUMNS_TO_FIND_A_SUM])), axis=0).argmax())
    for row in dict.fromkeys([count - 1, 0, highest]):
        if has_own_name[row]:
            series = ((numbers[row], np.delete(numbers, row)) for numbers in _numbers(columns))
            if statistic := _evident_statistic(series, is_at_an_end=row in (0, count - 1)):
                doubt = f"looks like a summary, the {statistic} of the other rows"
                remedy = "list it twice" if statistic == "sum" else "move it between them"
                yield row, f"{doubt}: remove it, or, if it is a sample, {remedy}"


def summary_columns(markers: Sequence[Column]) -> ColumnDoubts:
    """Columns that are named like a summary, or that are the sum of all others."""
    names = [column.name for column in markers]
    called = {place: names[place] for place in headers.like_summaries(names)}
    numbers = np.column_stack(list(_numbers(markers)))
    some_rows = numbers[:: 1 + len(numbers) // limits.MOST_ROWS_COMPARED]
    for place, name in called.items():
        if headers.is_only_a_summary(name):
            yield markers[place], "looks like a summary of other columns"
        elif statistic := _named_statistic(place, called, len(markers), lambda: some_rows):
            yield markers[place], f"looks like a summary, the {statistic} of other columns"
    known = np.nan_to_num(numbers, copy=False)
    highest = known.max(axis=0)
    place = int(highest.argmax())
    is_beyond = (highest == highest[place]).sum() == 1
    has_parts = (known.min(axis=0) < highest).sum() > limits.FEWEST_PARTS_OF_A_SUM
    if is_beyond and has_parts and (2 * known[:, place] == known.sum(axis=1)).all():
        yield markers[place], "looks like a summary, the sum of the other columns"


def _named_statistic(
    place: int, called: Mapping[int, str], count: int, series: Callable[[], Iterable[_Numbers]]
) -> str | None:
    """Return what the number at this place is of other numbers, in every one of the series.

    It may sum up all that are not `called` like a summary, or just the run before or after it.
    """
    name = called[place]
    start = max((other + 1 for other in called if other < place), default=0)
    end = min((other for other in called if other > place), default=count)
    wholes = [np.delete(np.arange(count), left_out) for left_out in (list(called), place)]
    for number, parts in enumerate([*wholes, np.arange(start, place), np.arange(place + 1, end)]):
        pairs = ((numbers[place], numbers[parts]) for numbers in series() if len(parts) > 1)
        fitting, varying, is_beyond = _fitting(pairs, headers.statistics_in(name))
        # A maximum lies within the levels, and so can be chance: it takes a plain name as well.
        is_plain = number < len(wholes) and headers.is_plainly_a_statistic(name)
        if fitting and (is_beyond or (varying and is_plain)):
            return min(fitting, key=list(_STATISTICS).index)
    return None


def _evident_statistic(series: Iterable[tuple[float, _Numbers]], is_at_an_end: bool) -> str | None:
    """Return a statistic that fits too well for chance, although no name speaks of it."""
    statistics = ["sum", "mean", "maximum"] if is_at_an_end else ["sum"]
    fitting, varying, is_beyond = _fitting(series, statistics)
    # Any row could be the one in the middle, so there it takes one more marker to rule out chance.
    if fitting and is_beyond and len(varying) > (1 if is_at_an_end else 2):
        return fitting[0]
    # In a small table, a sample that is positive for everything is the maximum by chance.
    if "maximum" in fitting and len(varying) >= limits.FEWEST_MARKERS_OF_A_MAXIMUM:
        odds = 2 ** min(len(varying), 64) / (len(next(iter(varying))) + 1)
        return "maximum" if odds >= limits.LEAST_ODDS_AGAINST_CHANCE else None
    return None


def _fitting(
    series: Iterable[tuple[float, _Numbers]], statistics: Sequence[str]
) -> tuple[list[str], set[tuple[float, ...]], bool]:
    """Compare each number with the statistics of its parts.

    Return the statistics that fit throughout, the different lists of parts that are not constant,
    and whether some number is beyond what its parts show: larger, or a fraction.
    """
    fitting, varying, is_beyond = list(statistics), set[tuple[float, ...]](), False
    for number, parts in series:
        parts = parts[~np.isnan(parts)]
        if len(parts) and not np.isnan(number):
            tolerance = _ROUNDING if number % 1 else 0
            fitting = [s for s in fitting if abs(_STATISTICS[s](parts) - number) <= tolerance]
            if not fitting:
                break
            if parts.min() < parts.max():
                varying.add(tuple(parts.tolist()))
            is_beyond |= bool(number > parts.max() or (number % 1 and not (parts % 1).any()))
    return fitting, varying, is_beyond


def _numbers(columns: Iterable[Column]) -> Iterator[_Numbers]:
    """Yield for each column the number in each row, or the level of its word, or else NaN."""
    for column in columns:
        scale = on_scale(column.words) or ()
        levels = {word: level for level, words in enumerate(scale) for word in words}
        values = [
            v if isinstance(v, int | float) and np.isfinite(v) else levels.get(str(v), np.nan)
            for v in column.values
        ]
        yield np.array(values, dtype=np.float64)[column.codes]
