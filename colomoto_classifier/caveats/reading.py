"""How a table was read: in a line or two for a summary, and in whole."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.logic.table import UNKNOWN, Origin, Table

_MOST_KINDS_OF_LEVELS = 6


def reading_facts(table: Table, shown: Iterable[int]) -> Iterator[Fact]:
    """Say what was read, and which levels the markers at these positions have."""
    yield _overview(table)
    markers: dict[str, list[str]] = {}
    for position in sorted(set(shown)):
        levels = ", ".join(map(_level_text, _levels(table, position))) or "no known value"
        markers.setdefault(levels, []).append(table.components.names[position])
    if first := dict(islice(markers.items(), _MOST_KINDS_OF_LEVELS)):
        yield wording.marker_levels(first, len(markers) - len(first))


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
    origin, lines = table.origin or Origin(), [str(_overview(table))]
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


def _overview(table: Table) -> Fact:
    origin = table.origin or Origin()
    return wording.table_read(
        len(table.labels),
        len(table.components),
        len(set(table.labels)),
        origin.labels_are_row_names,
        origin.id_columns,
        origin.weight_column,
        origin.columns_left_out,
        int((table.levels == UNKNOWN).sum()),
        origin.unknown_texts,
    )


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
