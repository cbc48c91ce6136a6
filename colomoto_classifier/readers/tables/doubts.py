"""Rows that may be no samples, and columns that may be no markers.

Each test yields what it doubts, with the reason. A doubt always refuses the table, with a remedy.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain

import numpy as np

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_LEVEL
from colomoto_classifier.messages import excerpt, listing, option
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.columns import Column, RawTable, without
from colomoto_classifier.readers.tables.grid import TRANSPOSED
from colomoto_classifier.readers.tables.summaries import (
    ColumnDoubts,
    RowDoubts,
    nameless_summary_rows,
    summary_columns,
    summary_rows,
)
from colomoto_classifier.readers.tables.words import categories, end_of_scale, folded, on_scale

_DASHES = r"\-\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}"
_RULE = re.compile(rf":?[=_{_DASHES}]+:?")
_SIGN = re.compile(rf"[+/\N{{PLUS-MINUS SIGN}}{_DASHES}]*")
_UNIT = re.compile(r"\([^+-].*\)|\[.*\]|units?|a\.u\.", re.IGNORECASE)
_FOOTNOTE = re.compile(r"[*†‡#].*[^\W\d]|.*: .*|\S+ \S+ \S.*")
_ANTIGEN = re.compile(r"CD[1-9]\d{0,2}[A-Za-z]{0,2}")
_CELL_TYPES = {"CD4", "CD8", "CD14", "CD16"}
"""Antigens after which people also name cells."""
_GENE = re.compile(r"[A-Z][A-Za-z]{1,5}-?\d\w*")
_FEW_ROWS = 4


def check_orientation(table: RawTable, excluded: Collection[Column]) -> None:
    """Refuse a table that has a row for each marker, and a column for each sample or phenotype."""
    columns = table.filled_columns()
    names = [column.name for column in columns]
    listings = [c for c in columns if headers.is_marker_header(c.name) and c not in excluded]
    for side in [*listings, *table.index_columns(), *without(columns[:1], excluded)]:
        is_distinct = len(side.entries) >= limits.SHARE_OF_DISTINCT_NAMES * len(side.rows)
        if is_distinct and len(side.rows) > 1 and isinstance(value_of(side.entries[-1]), str):
            others = [name for name in names if name != side.name]
            first_rows = side.texts[: limits.MOST_ROWS_COMPARED]
            for sign in _signs_of_transposing(side.name, first_rows, others):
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
    # The index of a frame is no cell of its rows, so it cannot show that a row is a sample.
    own_ids = [column for column in ids if column.position >= 0]
    written = [*markers, *([labels] if labels else []), *own_ids]
    _refuse_rows(markers, _rules(written))
    _refuse_rows(markers, _second_headers([c for c in written if c.position >= 0 and c not in ids]))
    if labels is None:
        check_named_rows(ids, markers)
    else:
        _refuse_rows(markers, summary_rows([labels, *ids], [*markers, *others]))
        _refuse_rows(markers, nameless_summary_rows([labels, *ids], [*markers, *others]))
        texts = _rows_of_text(labels, markers, [*others, *own_ids])
        _refuse_rows(markers, (d for d in texts if labels.text_in(d[0]) not in phenotypes))


def check_named_rows(names: Sequence[Column], markers: Sequence[Column]) -> None:
    """Of rows without labels, refuse one whose name shows that it is a summary or a note."""
    _refuse_rows(markers, chain(summary_rows(names, markers), _footnotes(names, markers)))


def check_markers(
    markers: Sequence[Column], named: Collection[Column], labels: Column, *, are_beside: bool
) -> None:
    """Refuse a column that may be no marker, unless the user has `named` it as one.

    The labels `are_beside` the table if they are not one of its columns.
    """
    for column, doubt in chain(
        ((column, "is hidden") for column in markers if column.is_hidden),
        summary_columns(markers) if markers else (),
        _copies_of_labels(markers, labels, are_beside),
        _free_texts(markers),
    ):
        if column not in named:
            raise no_marker(column, doubt)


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
        """It takes a single value, or so many gaps that they can hardly all be unknown."""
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


def no_marker(column: Column, doubt: str) -> ClassifierError:
    return ClassifierError(
        f"{column.title} {doubt}: leave it out with {option('exclude', column.name)}, or, if it "
        f"is a marker, list it with the others in {option('include')}"
    )


def _refuse_rows(columns: Sequence[Column], doubts: RowDoubts) -> None:
    for row, doubt in doubts:
        raise ClassifierError(f"{columns[0].rows[row] or 'the row'} {doubt}")


def _rules(columns: Sequence[Column]) -> RowDoubts:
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


def _second_headers(columns: Sequence[Column]) -> RowDoubts:
    """Rows that repeat the header, as where two files were joined."""
    if len(columns) > 1 and all(column.name in column.texts for column in columns):
        repeats = np.all([c.codes == c.texts.index(c.name) for c in columns], axis=0)
        for row in np.flatnonzero(repeats).tolist():
            yield row, "repeats the header: remove it"


def _rows_of_text(labels: Column, markers: Sequence[Column], others: Sequence[Column]) -> RowDoubts:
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


def _footnotes(names: Sequence[Column], markers: Sequence[Column]) -> RowDoubts:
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


def _copies_of_labels(markers: Sequence[Column], labels: Column, are_beside: bool) -> ColumnDoubts:
    """Columns from which the labels may have been made, under whatever names or numbers.

    A perfect marker groups the rows as the labels do too, so its header and its words decide.
    """
    for column in markers:
        if are_beside and column.name == labels.name:
            yield column, "has the name of the labels, and may be their source"
        is_named = headers.is_label_header(column.name)
        has_categories = _has_categories(column)
        if len(labels.entries) > 1 and np.array_equal(column.codes, labels.codes):
            is_equal = column.values == labels.values and (are_beside or has_categories)
            is_no_symbol = are_beside and (has_categories or not headers.is_symbol(column.name))
            if is_named or is_equal or is_no_symbol:
                yield column, "groups the rows exactly as the labels do, and may be their source"
        elif are_beside and is_named and len(column.entries) > len(labels.entries) > 1:
            pairs = np.unique(column.codes * len(labels.entries) + labels.codes)
            if len(pairs) == len(column.entries):
                yield column, "decides the labels, and may be their source"


def _free_texts(markers: Sequence[Column]) -> ColumnDoubts:
    for column in filter(_has_categories, markers):
        known = [entry for entry, value in enumerate(column.values) if value is not None]
        texts = len(categories(column.words))
        once = [column.texts[entry] for entry in known if column.counts[entry] == 1]
        sentences = sum(len(text.split()) >= limits.WORDS_OF_A_SENTENCE for text in once)
        seldom_repeat = texts > limits.FEW_CATEGORIES and 2 * texts > column.count_rows(known)
        if seldom_repeat or 2 * sentences >= texts:
            yield column, "may hold notes or sample ids, as its texts seldom repeat"


def _has_categories(column: Column) -> bool:
    return any(isinstance(value, str) for value in column.values) and not on_scale(column.words)


def _keys(column: Column) -> set[object]:
    return {folded(v) if isinstance(v, str) else v for v in column.values if v is not None}
