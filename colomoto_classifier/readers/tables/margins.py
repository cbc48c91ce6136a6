"""A last row or column that sums up the others, and so is no sample or marker."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.scales import on_scale

_SUMMARY = re.compile(r"(?:grand |column |row )?totals?|sum|mean|average", re.IGNORECASE)
# These also name diseases, genes and responses, so only the values can tell.
_MAYBE_SUMMARY = re.compile(
    r"(?:all|any|overall|total|sum|mean|avg|max|maximum|min|minimum|median|margins?|count|n"
    r"|combined|pooled|gesamt|summe|somme|suma|totale?|\N{GREEK SMALL LETTER SIGMA})(?![^\W_]).*",
    re.IGNORECASE,
)
_Statistics = dict[str, Callable[[NDArray[np.float64]], Any]]
_STATISTICS: _Statistics = {"sum": np.sum, "maximum": np.max, "mean": np.mean}
_IF_NAMED: _Statistics = {"minimum": np.min, "median": np.median}
_ROUNDING = 0.05
_LEAST_ODDS_AGAINST_CHANCE = 16


def check_last_row(
    names: Sequence[Column], markers: Sequence[Column], *, only_named: bool = False
) -> None:
    """Refuse or point out a summary row. `names` are the columns of ids and labels.

    With `only_named`, values are no evidence unless the row is named like a summary.
    """
    rows = markers[0].rows
    own = [c.texts[c.codes[-1]] for c in names if c.count_rows([c.codes[-1]]) == 1]
    word = next((t for t in own if _SUMMARY.fullmatch(t) or _MAYBE_SUMMARY.fullmatch(t)), None)
    if len(rows) < 2 or (word is None and (only_named or len(own) < len(names))):
        return
    statistic = _statistic(map(_numbers, markers), is_named=word is not None)
    called = f" ({word!r})" if word else ""
    is_summary_word = word and _SUMMARY.fullmatch(word)
    # A mean is no level, and would otherwise be refused as a continuous value.
    fractions = (isinstance(column.values[column.codes[-1]], float) for column in markers)
    if word and statistic and (is_summary_word or any(fractions)):
        raise ClassifierError(f"{rows[-1]} looks like a summary{called}, not a sample: remove it")
    if is_summary_word:
        warn(f"{rows[-1]}{called} is read as a sample; if it is a summary, remove it")
    elif statistic:
        warn(
            f"{rows[-1]}{called} is read as a sample, but it is the {statistic} of the rows above; "
            "if it is a summary, remove it"
        )


def check_last_column(markers: Sequence[Column]) -> None:
    """Point out a last marker that is named like a summary of the others, and is one."""
    name = markers[-1].name
    if len(markers) > 2 and (_SUMMARY.fullmatch(name) or _MAYBE_SUMMARY.fullmatch(name)):
        rows = np.unique(np.column_stack(list(map(_numbers, markers))), axis=0)
        if statistic := _statistic(rows, is_named=True):
            warn(
                f"{markers[-1].title} is read as a marker, but it is the {statistic} of the other "
                "columns; if it is a summary, exclude it"
            )


def _statistic(series: Iterable[NDArray[np.float64]], *, is_named: bool) -> str | None:
    """Return what the last number of every series is of those before it, if anything."""
    candidates = _STATISTICS | _IF_NAMED if is_named else _STATISTICS
    varying = length = 0
    is_out_of_range = False
    for numbers in series:
        last, others = numbers[-1], numbers[:-1][~np.isnan(numbers[:-1])]
        if len(others) and not np.isnan(last):
            tolerance = 0 if last.is_integer() else _ROUNDING + 1e-9
            candidates = {n: f for n, f in candidates.items() if abs(f(others) - last) <= tolerance}
            if not candidates:
                return None
            varying += others.min() < others.max()
            is_out_of_range |= last > others.max() or (last % 1 > 0 and not (others % 1).any())
            length = len(numbers)
    # In a small table, a sample that is positive for everything is the maximum by chance.
    is_unlikely = 2 ** min(int(varying), 64) >= _LEAST_ODDS_AGAINST_CHANCE * length
    is_evident = is_named or is_unlikely or (is_out_of_range and varying > 1)
    return next(iter(candidates)) if length > 2 and is_evident else None


def _numbers(column: Column) -> NDArray[np.float64]:
    """Return the number in each row, or the level of its word, or else NaN."""
    levels = {word: k for k, words in enumerate(on_scale(column.words) or ()) for word in words}
    values = [
        v if isinstance(v, int | float) else levels.get(str(v), np.nan) for v in column.values
    ]
    return np.array(values, dtype=np.float64)[column.codes]
