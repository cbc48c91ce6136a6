"""The columns that name the samples of a table, and so are no markers."""

import re
from collections.abc import Collection, Sequence

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import option
from colomoto_classifier.readers.tables import headers
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.columns import Column, check_distinct, without
from colomoto_classifier.readers.tables.doubts import no_marker
from colomoto_classifier.readers.tables.words import categories, end_of_scale, is_genotype, on_scale

_SHORTEST_COUNTER = 4
_FEW_ENTRIES = 10
_SHORT_ID = re.compile(r"(?:s|p|pt|m|c|id)[ _-]?\d+", re.IGNORECASE)


def check_headers(columns: Sequence[Column]) -> None:
    for column in (column for column in columns if column.is_unnamed):
        entry = next(entry for entry, text in enumerate(column.texts) if text)
        raise ClassifierError(
            f"column {column.position + 1} has no header, but holds {column.shown(entry)} in "
            f"{column.row_of(entry)}: name the column or remove it"
        )
    check_distinct(columns)


def ids_by_header(columns: Sequence[Column]) -> list[Column]:
    """Return the columns whose header says that they are ids, named ones first."""
    ids = [column for column in columns if headers.is_id_header(column.name)]
    # pandas and R save their index as a first column without a header.
    for column in columns:
        if not column.is_unnamed or len(column.texts) < len(column.rows):
            break
        ids.append(column)
    return ids


def ids_in(columns: Sequence[Column]) -> list[Column]:
    """Return those that name the rows, of columns that are known to be no markers."""
    ids = ids_by_header(columns)
    return ids + [c for c in without(columns, ids) if _why_like_ids(c, leading=not c.position)]


def find_ids(
    columns: Sequence[Column], candidates: Sequence[Column], named: Collection[Column]
) -> list[Column]:
    """Return the columns that name samples, best first, or refuse one that may be a marker.

    `candidates` are those that were not left out. The user has `named` some as markers.
    """
    ids, are_candidates = [], set(candidates)
    for column in ids_by_header(columns):
        if column not in are_candidates or not _could_be_marker(column):
            ids.append(column)
            if column in named:
                warn(f"{column.title} holds sample ids, by its header; as a marker, rename it")
        elif column not in named:
            raise no_marker(column, "has the header of sample ids, but the values of a marker")
    for column in without(candidates, [*ids, *named]):
        is_first = column is columns[0]
        if not column.is_unnamed and (reason := _why_like_ids(column, leading=is_first)):
            if not _are_names(column, is_first=is_first):
                raise no_marker(column, f"may hold sample ids or notes, as {reason}")
            ids.append(column)
            warn(
                f"{column.title} is taken as sample ids because {reason}; "
                f"{option('exclude', column.name)} confirms this"
            )
    if not ids:
        left_out = without(columns[:1], candidates)
        ids = [column for column in left_out if _why_like_ids(column, leading=True)]
    return ids


def _could_be_marker(column: Column) -> bool:
    if column.is_unnamed or len(column.rows) <= 2 or len(column.entries) > _FEW_ENTRIES:
        return False
    return {*column.values} - {None} == {0, 1} or len(on_scale(column.words) or ()) > 1


def _are_names(column: Column, *, is_first: bool) -> bool:
    """Tell whether a column that differs in nearly every row can hardly be a marker."""
    fewest = limits.FEWEST_SURE_IDS if is_first else limits.FEWEST_IDS_WITH_REPEATS
    return (
        len(column.entries) >= fewest
        or headers.may_be_id_header(column.name)
        or (is_first and column.values == list(range(1, len(column.rows) + 1)))
        or all(_SHORT_ID.fullmatch(t) or headers.is_numbered_sample(t) for t in column.texts if t)
    )


def _why_like_ids(column: Column, *, leading: bool) -> str | None:
    """Return what makes the values look like sample ids, if anything does."""
    if 2 * len(column.entries) <= len(column.rows) or _starts_with_measurements(column):
        return None
    first = map(value_of, column.entries[:_FEW_ENTRIES])
    if len(column.entries) > limits.MOST_ROWS_COMPARED and all(isinstance(v, str) for v in first):
        return "its text differs in most rows"
    filled = int(column.filled().sum())
    values = [value for value in column.values if value is not None]
    words = [value for value in values if isinstance(value, str)]
    if filled < 2:
        return None
    if sum(map(bool, column.texts)) < filled:
        nearly_all = len(words) >= max(
            limits.FEWEST_IDS_WITH_REPEATS, limits.SHARE_OF_DISTINCT_NAMES * filled
        )
        too_many = len(words) > max(limits.MAX_DISTINCT_VALUES, filled / 2)
        return "its text differs in most rows" if nearly_all or too_many else None
    numbers = [value for value in values if type(value) is int]
    if 2 * len(words) > len(column.rows):
        # In a table of two samples, every useful marker differs in every row.
        if not _are_levels(column.words) and (leading or len(words) > 2):
            return "its text differs in every row"
    elif len(set(numbers)) == len(column.rows) and _is_counter(numbers, leading=leading):
        return "it numbers the rows"
    return None


def _are_levels(words: Sequence[str]) -> bool:
    """Tell whether the words of a small table are a scale or genotypes, or mean on or off."""
    if len(words) > _FEW_ENTRIES:
        return False
    longer = [word for word in words if len(word) > 1 or not word.isalpha()]
    has_end = any(end_of_scale(word, two_levels=True) is not None for word in longer)
    has_synonyms = len(categories(words)) < len(words)
    return has_end or has_synonyms or bool(on_scale(words)) or all(map(is_genotype, words))


def _starts_with_measurements(column: Column) -> bool:
    """A look at a few entries lets a large table of raw measurements be refused quickly."""
    values = list(map(value_of, column.entries[:_FEW_ENTRIES]))
    numbers = [value for value in values if isinstance(value, int)] or [0]
    return float in map(type, values) or max(numbers) - min(numbers) >= len(column.rows)


def _is_counter(numbers: list[int], *, leading: bool) -> bool:
    start = min(numbers)
    if start < 0 or max(numbers) - start != len(numbers) - 1:
        return False
    if len(numbers) > limits.MAX_DISTINCT_VALUES:
        return True
    if len(numbers) < _SHORTEST_COUNTER:
        return leading and start > 0 and len(numbers) > 2 and numbers == sorted(numbers)
    return leading or numbers == sorted(numbers)


def row_names(rows: Sequence[str], ids: Column | None) -> list[str]:
    if ids is None:
        return list(rows)
    names = ids.by_row(ids.texts)
    return [f"{row} ({name})" if name else row for row, name in zip(rows, names, strict=True)]
