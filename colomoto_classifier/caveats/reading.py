"""How a table was read: in a line or two for a summary, and in whole."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from colomoto_classifier.logic.table import UNKNOWN, Origin, Table
from colomoto_classifier.messages import excerpt, listing

_MOST_KINDS_OF_LEVELS = 6


def reading_lines(table: Table, shown: Iterable[int]) -> list[str]:
    """Say what was read, and which levels the markers at these positions have."""
    markers: dict[str, list[str]] = {}
    for position in sorted(set(shown)):
        levels = ", ".join(map(_level_text, _levels(table, position))) or "no known value"
        markers.setdefault(levels, []).append(table.components.names[position])
    kinds = [f"{listing(names)}: {levels}" for levels, names in markers.items()]
    if (more := len(kinds) - _MOST_KINDS_OF_LEVELS) > 0:
        kinds[_MOST_KINDS_OF_LEVELS:] = [f"{more} more, which read-table shows"]
    return [_overview(table), *([f"Levels of {'; of '.join(kinds)}."] if kinds else [])]


def reading_record(table: Table) -> dict[str, Any]:
    """Return the counts and the roles of the columns, as plain values for JSON."""
    origin = table.origin or Origin()
    return {
        "rows": len(table.labels),
        "markers": len(table.components),
        "phenotypes": [{"label": label, "rows": n} for label, n in Counter(table.labels).items()],
        "labels": table.label_name,
        "weights": origin.weight_column,
        "id_columns": list(origin.id_columns),
        "columns_left_out": origin.columns_left_out,
        "layout": list(origin.layout),
        "unknown_cells": int((table.levels == UNKNOWN).sum()),
        "unknown_texts": list(origin.unknown_texts),
    }


def whole_record(table: Table) -> dict[str, Any]:
    """Return `reading_record` with the levels of every marker."""
    levels = {name: _levels(table, p) for p, name in enumerate(table.components.names)}
    return reading_record(table) | {"levels": levels}


def whole_text(table: Table) -> str:
    """Return the whole reading, with a line for each phenotype and each marker."""
    origin, lines = table.origin or Origin(), [_overview(table)]
    if origin.layout:
        lines.append(f"Layout: {', '.join(origin.layout)}.")
    lines += ["", "Phenotypes, with their rows:"]
    lines += [f"  {label} [{count:,}]" for label, count in Counter(table.labels).items()]
    lines += ["", "Markers, with their levels in order and the rows at each:"]
    for position, name in enumerate(table.components.names):
        levels = _levels(table, position)
        parts = [f"{_level_text(level)} [{level['rows']:,}]" for level in levels]
        if unknown := len(table.labels) - sum(level["rows"] for level in levels):
            parts.append(f"unknown [{unknown:,}]")
        lines.append(f"  {name}: {', '.join(parts)}")
    return "\n".join(lines) + "\n"


def _overview(table: Table) -> str:
    origin = table.origin or Origin()
    parts = [
        f"Read {_counted(len(table.labels), 'row')}, {_counted(len(table.components), 'marker')} "
        f"and {_counted(len(set(table.labels)), 'phenotype')}"
    ]
    if origin.labels_are_row_names:
        parts[0] += " (the row names)"
    if ids := [
        excerpt(name) if name else "a column without a header" for name in origin.id_columns
    ]:
        parts.append(f"ids from {listing(ids)}")
    if origin.weight_column:
        parts.append(f"weights from {excerpt(origin.weight_column)}")
    if origin.columns_left_out:
        parts.append(f"{_counted(origin.columns_left_out, 'column')} left out")
    if unknown := int((table.levels == UNKNOWN).sum()):
        texts = listing(list(map(excerpt, origin.unknown_texts)))
        parts.append(f"{_counted(unknown, 'cell')} unknown" + (f" ({texts})" if texts else ""))
    return "; ".join(parts) + "."


def _levels(table: Table, position: int) -> list[dict[str, Any]]:
    """Return the levels that occur, each with its number of rows and its other spellings."""
    component = table.components[position]
    spellings = (table.origin or Origin()).spellings.get(component.name, {})
    counts = Counter(table.levels[:, position].tolist())
    return [
        {
            "level": component.value_of(level),
            "rows": counts[level],
            "written": [text for text, meant in spellings.items() if meant == level],
        }
        for level in sorted(counts.keys() - {UNKNOWN})
    ]


def _level_text(level: dict[str, Any]) -> str:
    return " = ".join([str(level["level"]), *level["written"]])


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
