"""MIDAS sheets: for each well, its treatments in `TR:`, times in `DA:` and values in `DV:`."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from numbers import Real
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt, listing, option
from colomoto_classifier.readers.tables.columns import Column
from colomoto_classifier.readers.tables.opening import open_table

_TITLE = re.compile(r"(TR|DA|DV|ID) ?: ?(.+)", re.IGNORECASE)
_CELL_LINE = re.compile(r"(.*?) ?:? ?CellLine", re.IGNORECASE)
_ALL_READOUTS = "all"


class Well(NamedTuple):
    row: str
    given: tuple[int, ...]
    """The numbers of its treatments."""
    values: tuple[float | None, ...]
    """By readout."""


class Midas(NamedTuple):
    treatments: list[str]
    readouts: list[str]
    wells: list[Well]
    notes: dict[str, str]
    """The first entry of each `ID:` column."""
    left_out: dict[str, int]
    """How many rows are not among the wells, by the reason."""


def read_midas(
    source: object,
    time: object,
    cell_line: object,
    include: Sequence[str] | None,
    exclude: Sequence[str],
) -> Midas:
    """Read the rows of one time and one cell line, and the values of some readouts."""
    if isinstance(time, bool) or not isinstance(time, Real | None):
        raise ClassifierError(f"{option('time')} must be a number, not {excerpt(time)}")
    with open_table(source, None) as table:
        columns = _by_kind(table.filled_columns())
        if unknown := {*(include or ()), *exclude} - columns["DV"].keys():
            raise ClassifierError(f"there is no column {excerpt('DV:' + min(unknown))}")
        readouts = {
            name: column
            for name, column in columns["DV"].items()
            if name not in exclude and (include is None or name in include)
        }
        if not readouts:
            raise ClassifierError("no column of values is left; their titles start with 'DV:'")
        treatments = {n: c for n, c in columns["TR"].items() if not _CELL_LINE.fullmatch(n)}
        names = table.columns[0].rows
        rows = _rows_of_line(columns["TR"], len(names), cell_line)
        times = {name: _times(name, columns["DA"], len(names)) for name in readouts}
        chosen = _chosen_time(readouts, times, rows, None if time is None else float(time))
        left_out, wells = Counter({"of other cell lines": len(names) - len(rows)}), []
        for row in rows:
            is_now = {name: _is_at(times[name][row], chosen) for name in readouts}
            values = [_share(column, row) if is_now[n] else None for n, column in readouts.items()]
            if any(value is not None for value in values):
                given = [
                    k for k, column in enumerate(treatments.values()) if _is_given(column, row)
                ]
                wells.append(Well(names[row], tuple(given), tuple(values)))
            else:
                left_out["without any value" if any(is_now.values()) else "at other times"] += 1
        if not wells:
            raise ClassifierError("it holds no measured value: fill in the columns 'DV:'")
    notes = {name: next(filter(None, column.texts), "") for name, column in columns["ID"].items()}
    return Midas(list(treatments), list(readouts), wells, notes, dict(+left_out))


def _by_kind(columns: Sequence[Column]) -> dict[str, dict[str, Column]]:
    kinds: dict[str, dict[str, Column]] = {"TR": {}, "DA": {}, "DV": {}, "ID": {}}
    for column in columns:
        if title := _TITLE.fullmatch(column.name):
            if kinds[title[1].upper()].setdefault(title[2], column) is not column:
                raise ClassifierError(f"{column.title} is there twice; put replicates in rows")
        # Words are notes, and pandas and R save the numbers of the rows in a first column.
        elif any(isinstance(value, int | float) for value in column.values) and (
            column.position or not column.is_unnamed
        ):
            raise ClassifierError(
                f"{column.title} is no column of a MIDAS sheet, whose titles start with 'TR:' for "
                "a treatment, 'DA:' for a time, 'DV:' for values, or 'ID:' for a note"
            )
    return kinds


def _rows_of_line(columns: dict[str, Column], count: int, wanted: object) -> list[int]:
    lines: list[list[str]] = [[] for _ in range(count)]
    for title, column in columns.items():
        if marked := _CELL_LINE.fullmatch(title):
            for row, value in enumerate(column.by_row(column.values)):
                if value:
                    lines[row].append(marked[1] if value == 1 else column.text_in(row))
    of_row = [" and ".join(names) or "unmarked" for names in lines]
    found = list(dict.fromkeys(of_row))
    if wanted is None and len(found) == 1:
        return list(range(count))
    if wanted is None or str(wanted) not in found:
        fault = "several cell lines" if wanted is None else f"no cell line {excerpt(wanted)}"
        raise ClassifierError(
            f"it has {fault}: choose one of {listing(found)}, as in {option('cell_line', found[0])}"
        )
    return [row for row, line in enumerate(of_row) if line == str(wanted)]


def _times(readout: str, columns: dict[str, Column], count: int) -> list[float | None]:
    shared = (column for name, column in columns.items() if name.casefold() == _ALL_READOUTS)
    if not (column := columns.get(readout) or next(shared, None)):
        if columns:
            raise ClassifierError(f"it gives no time for {readout}: add 'DA:{readout}' or 'DA:ALL'")
        return [None] * count
    for entry, value in enumerate(column.values):
        if not isinstance(value, int | float | None):
            raise column.error(entry, "is no time: write a number, without its unit")
    return column.by_row(column.values)


def _chosen_time(
    readouts: dict[str, Column],
    times: dict[str, list[float | None]],
    rows: Sequence[int],
    wanted: float | None,
) -> float | None:
    measured = {
        times[name][row]: (column, row)
        for name, column in readouts.items()
        for row in reversed(rows)
        if column.values[column.codes[row]] is not None
    }
    found = sorted(time for time in measured if time is not None)
    if measured and not found and wanted is not None:
        raise ClassifierError(f"it gives no time: fill in 'DA:ALL', or leave out {option('time')}")
    if not found:
        return None
    if None in measured:
        column, row = measured[None]
        raise column.error(column.codes[row], "has no time, as other values do: fill it in")
    if wanted is None and len(found) == 1:
        return found[0]
    if not any(_is_at(time, wanted) for time in found):
        fault = "several times" if wanted is None else f"no value at time {wanted:g}"
        raise ClassifierError(
            f"it has {fault}: choose one of {listing([f'{time:g}' for time in found])}, as in "
            f"{option('time', found[-1])}"
        )
    return wanted


def _is_at(time: float | None, chosen: float | None) -> bool:
    return time is chosen if time is None or chosen is None else math.isclose(time, chosen)


def _share(column: Column, row: int) -> float | None:
    value = column.values[column.codes[row]]
    if value is None or (isinstance(value, int | float) and 0 <= value <= 1):
        return None if value is None else float(value)
    fault = (
        "is outside 0 to 1: scale each readout to that range, as CellNOpt's normaliseCNOlist does"
    )
    raise _error(
        column, row, fault if isinstance(value, int | float) else "is no number from 0 to 1"
    )


def _is_given(column: Column, row: int) -> bool:
    if (value := column.values[column.codes[row]]) not in (0, 1):
        doses = "; compare one dose at a time" * (value is not None)
        raise _error(column, row, f"must be 1 where the treatment was given, and else 0{doses}")
    return bool(value)


def _error(column: Column, row: int, cause: str) -> ClassifierError:
    shown = excerpt(text) if (text := column.text_in(row)) else "the empty cell"
    return ClassifierError(f"{column.title}, {column.rows[row]}: {shown} {cause}")
