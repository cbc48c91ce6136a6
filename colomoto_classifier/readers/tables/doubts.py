"""Rows that may be no samples, and columns that may be no markers.

Each test yields what it doubts, with the reason. A doubt always refuses the table, with a remedy.
"""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.columns import Column, RawTable, without
from colomoto_classifier.readers.tables.grid import TRANSPOSED
from colomoto_classifier.readers.tables.words import categories, on_scale

_Numbers: TypeAlias = NDArray[np.float64]
_RowDoubts: TypeAlias = Iterator[tuple[int, str]]
_ColumnDoubts: TypeAlias = Iterator[tuple[Column, str]]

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
_FEWEST_PARTS_OF_A_NAMELESS_SUM = 3
_FEWEST_FOR_A_NAMELESS_MAXIMUM = 8
_LEAST_ODDS_AGAINST_CHANCE = 16

_DASHES = r"\-\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}"
_RULE = re.compile(rf":?[=_{_DASHES}]+:?")
_SIGN = re.compile(rf"[+/\N{{PLUS-MINUS SIGN}}{_DASHES}]*")
_UNIT = re.compile(r"\([^+-].*\)|\[.*\]|units?|a\.u\.", re.IGNORECASE)
_FOOTNOTE = re.compile(r"[*†‡#].*[^\W\d]|.*: .*|\S+ \S+ \S.*")
_MOST_ROWS_COMPARED = 2000
_ANTIGEN = re.compile(r"CD[1-9]\d{0,2}[A-Za-z]{0,2}")
_CELL_TYPES = {"CD4", "CD8", "CD14", "CD16"}
"""Antigens after which people also name cells."""
_GENE = re.compile(r"[A-Z][A-Za-z]{1,5}-?\d\w*")
_SHARE_OF_DISTINCT_NAMES = 0.9
_FEW_ROWS = 4
_FEW_CATEGORIES = 4
_WORDS_OF_A_SENTENCE = 4


def check_orientation(table: RawTable, excluded: Collection[Column]) -> None:
    """Refuse a table that has a row for each marker, and a column for each sample or phenotype."""
    columns = [column for column in table.columns if column.name or any(column.texts)]
    names = [column.name for column in columns]
    listings = [c for c in columns if headers.is_marker_header(c.name) and c not in excluded]
    for side in [*listings, *table.index_columns(), *without(columns[:1], excluded)]:
        is_distinct = len(side.entries) >= _SHARE_OF_DISTINCT_NAMES * len(side.rows)
        if is_distinct and len(side.rows) > 1 and isinstance(value_of(side.entries[-1]), str):
            others = [name for name in names if name != side.name]
            for sign in _signs_of_transposing(side.name, side.texts[:_MOST_ROWS_COMPARED], others):
                raise ClassifierError(f"{TRANSPOSED}, but {sign}")


def _signs_of_transposing(corner: str, side: Sequence[str], top: Sequence[str]) -> Iterator[str]:
    """`side` names the rows, `top` the columns, and `corner` is the header of the side."""
    remedy = "transpose it, or, if each row is a sample, name their column 'phenotype' or 'sample'"
    if headers.is_marker_header(corner):
        yield f"its rows are named under {excerpt(corner)}: {remedy}"
    if any(map(headers.is_label_header, [corner, *top])):
        return
    for name in filter(headers.is_plain_label_header, side):
        yield f"{excerpt(name)} names a row: transpose it, or, if that is a sample, rename it"
    if headers.is_id_header(corner):
        return
    antigens = set(filter(_ANTIGEN.fullmatch, side))
    if len(antigens) > 1 and antigens - _CELL_TYPES and not any(map(_GENE.fullmatch, top)):
        yield f"its rows are named like markers ({listing(sorted(antigens))}): {remedy}"
    if len(top) > 1 and all(map(headers.is_numbered_sample, top)):
        yield f"its columns are named like samples ({listing(top)}): {remedy}"


def check_rows(
    labels: Column | None,
    ids: Sequence[Column],
    markers: Sequence[Column],
    others: Sequence[Column] = (),
    phenotypes: Collection[str] = (),
) -> None:
    """Refuse a row that may be no sample.

    The `others` are not read, but they count as evidence. `phenotypes` are known to be no notes.
    """
    # A frame's index names even a row of dashes.
    own_ids = [column for column in ids if column.position >= 0]
    written = [*markers, *([labels] if labels else []), *own_ids]
    _refuse_rows(markers, _rules(written))
    _refuse_rows(markers, _second_headers([c for c in written if c.position >= 0 and c not in ids]))
    if labels is None:
        check_named_rows(ids, markers)
    else:
        _refuse_rows(markers, _summary_rows([labels, *ids], [*markers, *others]))
        _refuse_rows(markers, _nameless_summary_rows([labels, *ids], [*markers, *others]))
        texts = _rows_of_text(labels, markers, [*others, *own_ids])
        _refuse_rows(markers, (d for d in texts if labels.text_in(d[0]) not in phenotypes))


def check_named_rows(names: Sequence[Column], markers: Sequence[Column]) -> None:
    """Of rows without labels, refuse one whose name shows that it is a summary or a note."""
    _refuse_rows(markers, chain(_summary_rows(names, markers), _footnotes(names, markers)))


def check_markers(
    markers: Sequence[Column], named: Collection[Column], labels: Column, *, are_beside: bool
) -> None:
    """Refuse a column that may be no marker, unless the user has `named` it as one.

    The labels `are_beside` the table if they are not one of its columns.
    """
    for column, doubt in chain(
        ((column, "is hidden") for column in markers if column.is_hidden),
        _summary_columns(markers),
        _copies_of_labels(markers, labels, are_beside),
        _free_texts(markers),
    ):
        if column not in named:
            raise no_marker(column, doubt)


def no_marker(column: Column, doubt: str) -> ClassifierError:
    return ClassifierError(
        f"{column.title} {doubt}: leave it out with exclude={column.name!r} (--exclude), or, if "
        "it is a marker, list it with the others in include= (--include)"
    )


def _refuse_rows(columns: Sequence[Column], doubts: _RowDoubts) -> None:
    for row, doubt in doubts:
        raise ClassifierError(f"{columns[0].rows[row] or 'the row'} {doubt}")


def _summary_rows(names: Sequence[Column], columns: Sequence[Column]) -> _RowDoubts:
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


def _nameless_summary_rows(names: Sequence[Column], columns: Sequence[Column]) -> _RowDoubts:
    """A first or last row with a name of its own, whose values can hardly be chance."""
    count = len(columns[0].rows)
    for row in (count - 1, 0) if count > 3 else ():
        if all(column.counts[column.codes[row]] == 1 for column in names):
            series = ((numbers[row], np.delete(numbers, row)) for numbers in _numbers(columns))
            if statistic := _evident_statistic(series):
                doubt = f"looks like a summary, the {statistic} of the other rows"
                yield row, f"{doubt}: remove it, or, if it is a sample, move it between them"


def _summary_columns(markers: Sequence[Column]) -> _ColumnDoubts:
    """Columns that are named like a summary, or that are the sum of all others."""
    names = [column.name for column in markers]
    called = {place: names[place] for place in headers.like_summaries(names)}
    numbers = np.column_stack(list(_numbers(markers)))
    some_rows = numbers[:: 1 + len(numbers) // _MOST_ROWS_COMPARED]
    for place, name in called.items():
        if headers.is_only_a_summary(name):
            yield markers[place], "looks like a summary of other columns"
        elif statistic := _named_statistic(place, called, len(markers), lambda: some_rows):
            yield markers[place], f"looks like a summary, the {statistic} of other columns"
    known = np.nan_to_num(numbers, copy=False)
    highest = known.max(axis=0)
    place = int(highest.argmax())
    is_beyond = (highest == highest[place]).sum() == 1
    has_parts = (known.min(axis=0) < highest).sum() > _FEWEST_PARTS_OF_A_NAMELESS_SUM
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


def _evident_statistic(series: Iterable[tuple[float, _Numbers]]) -> str | None:
    """Return a statistic that fits too well for chance, although no name speaks of it."""
    fitting, varying, is_beyond = _fitting(series, ["sum", "mean", "maximum"])
    if fitting and is_beyond and len(varying) > 1:
        return fitting[0]
    # In a small table, a sample that is positive for everything is the maximum by chance.
    if "maximum" in fitting and len(varying) >= _FEWEST_FOR_A_NAMELESS_MAXIMUM:
        odds = 2 ** min(len(varying), 64) / (len(next(iter(varying))) + 1)
        return "maximum" if odds >= _LEAST_ODDS_AGAINST_CHANCE else None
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


def _rules(columns: Sequence[Column]) -> _RowDoubts:
    """Rows of dashes, unless a dash is a reading in every column."""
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
    for row in np.flatnonzero(only_dashes & out_of_place).tolist():
        yield row, "holds only dashes, not a sample: remove it"


def _second_headers(columns: Sequence[Column]) -> _RowDoubts:
    """Rows that repeat the header, as where two files were joined."""
    if len(columns) > 1 and all(column.name in column.texts for column in columns):
        repeats = np.all([c.codes == c.texts.index(c.name) for c in columns], axis=0)
        for row in np.flatnonzero(repeats).tolist():
            yield row, "repeats the header: remove it"


def _rows_of_text(
    labels: Column, markers: Sequence[Column], others: Sequence[Column]
) -> _RowDoubts:
    """Footnotes, headings and units: a label of its own, and no reading that occurs elsewhere."""
    alone = labels.counts[labels.codes] == 1
    filled = np.zeros(len(alone), dtype=int)
    for column in markers:
        if not alone.any():
            return
        is_text = [isinstance(v, str) and not on_scale([v]) for v in column.values]
        alone &= (np.array(is_text) & (column.counts == 1))[column.codes] | ~column.filled()
        filled += column.filled()
    rows = len(alone)
    others_repeat = rows > _FEW_ROWS and all(2 * (len(c.texts) - 1) < rows for c in markers)
    for row in np.flatnonzero(alone).tolist():
        label = labels.text_in(row)
        texts = [text for column in markers if (text := column.text_in(row))]
        # A row with an id, or with readings in the columns that were left out, is a sample.
        is_bare = not texts and not any(column.text_in(row) for column in others)
        if label and (is_bare or (2 * filled[row] <= len(markers) and _FOOTNOTE.fullmatch(label))):
            remedy = "remove it, or, if it is a sample, write NA in its empty cells"
            yield row, f"looks like a note or a heading ({excerpt(label)}), not a sample: {remedy}"
        elif any(map(_UNIT.fullmatch, texts)) and row == 0:
            yield row, f"looks like units ({excerpt(texts[0])}), not a sample: remove it"
        elif others_repeat and len(texts) > 1 and row == 0:
            doubt = f"may hold units, as none of its words, such as {excerpt(texts[0])}, repeats"
            yield row, f"{doubt}: remove it, or, if it is a sample, move it down"


def _footnotes(names: Sequence[Column], markers: Sequence[Column]) -> _RowDoubts:
    """Among rows without labels: those with a remark for a name, and without any reading."""
    empty = np.ones(len(markers[0].rows), dtype=bool)
    for column in markers:
        empty &= ~column.filled()
        if not empty.any():
            return
    for row in np.flatnonzero(empty).tolist():
        for text in filter(_FOOTNOTE.fullmatch, (c.text_in(row) for c in names)):
            remedy = "remove it, or, if it is a sample, write NA in its empty cells"
            yield row, f"looks like a note ({excerpt(text)}), not a sample: {remedy}"


def _copies_of_labels(markers: Sequence[Column], labels: Column, are_beside: bool) -> _ColumnDoubts:
    """Columns from which the labels may have been made, under whatever names or numbers.

    A perfect marker groups the rows as the labels do too, so its header and its words decide.
    """
    for column in markers:
        if are_beside and column.name == labels.name:
            yield column, "has the name of the labels, and may be their source"
        is_named = headers.is_label_header(column.name)
        has_categories = any(isinstance(v, str) for v in column.values) and not on_scale(
            column.words
        )
        if len(column.entries) == len(labels.entries) > 1 and np.array_equal(
            column.codes, labels.codes
        ):
            is_equal = column.values == labels.values and (are_beside or has_categories)
            is_no_symbol = are_beside and (has_categories or not headers.is_symbol(column.name))
            if is_named or is_equal or is_no_symbol:
                yield column, "groups the rows exactly as the labels do, and may be their source"
        elif are_beside and is_named and len(column.entries) > len(labels.entries) > 1:
            pairs = np.unique(column.codes * len(labels.entries) + labels.codes)
            if len(pairs) == len(column.entries):
                yield column, "decides the labels, and may be their source"


def _free_texts(markers: Sequence[Column]) -> _ColumnDoubts:
    for column in markers:
        if not any(isinstance(value, str) for value in column.values) or on_scale(column.words):
            continue
        known = [entry for entry, value in enumerate(column.values) if value is not None]
        texts = len(categories(column.words))
        once = [column.texts[entry] for entry in known if column.counts[entry] == 1]
        sentences = sum(len(text.split()) >= _WORDS_OF_A_SENTENCE for text in once)
        if 2 * sentences >= texts or 2 * texts > max(2 * _FEW_CATEGORIES, column.count_rows(known)):
            yield column, "may hold notes or sample ids, as its texts seldom repeat"
