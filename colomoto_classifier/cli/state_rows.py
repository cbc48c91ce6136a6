"""States as the text of each `--format`, written while they are still being found."""

import json
from collections.abc import Iterator
from itertools import chain

import numpy as np

from colomoto_classifier.attractors.frames import level_or_text
from colomoto_classifier.attractors.listing.rows import CodedRows, level_sets, sorted_rows
from colomoto_classifier.layout import WIDEST_PADDING, csv_lines
from colomoto_classifier.logic.components import Components


def as_text(
    form: str, components: Components, batches: Iterator[CodedRows], most_sorted: int
) -> Iterator[str]:
    """Yield the text in pieces. A short list is sorted; a longer one cannot wait for its end."""
    held, count = [], 0
    for rows in batches:
        held.append(rows)
        count += len(rows)
        if count > most_sorted:
            first = np.concatenate(held)
            break
    else:
        first = sorted_rows(components, held)
    shown = [[level_or_text(c, levels) for levels in level_sets(c.max_level)] for c in components]
    write = {"table": _table, "csv": _csv, "json": _json}[form]
    return write(components, shown, first, batches)


def _table(
    components: Components,
    shown: list[list[int | str]],
    first: CodedRows,
    rest: Iterator[CodedRows],
) -> Iterator[str]:
    header, cells = [], []
    for name, values, codes in zip(components.display_names, shown, first.T, strict=True):
        texts = [name, *(str(values[code]) for code in np.flatnonzero(np.bincount(codes)))]
        width = min(WIDEST_PADDING, max(map(len, texts)))
        header.append(name.ljust(width))
        cells.append([str(value).ljust(width) for value in values])
    yield "  ".join(header).rstrip() + "\n"
    for lines in _lines(cells, "  ", first, rest):
        yield "".join(f"{line.rstrip()}\n" for line in lines)


def _csv(
    components: Components,
    shown: list[list[int | str]],
    first: CodedRows,
    rest: Iterator[CodedRows],
) -> Iterator[str]:
    yield from csv_lines([components.names])
    for lines in _lines([list(map(str, values)) for values in shown], ",", first, rest):
        yield "".join(f"{line}\n" for line in lines)


def _json(
    components: Components,
    shown: list[list[int | str]],
    first: CodedRows,
    rest: Iterator[CodedRows],
) -> Iterator[str]:
    keys = [json.dumps(name, ensure_ascii=False) for name in components.names]
    cells = [
        [f"    {key}: {json.dumps(value)}" for value in values]
        for key, values in zip(keys, shown, strict=True)
    ]
    before = "[\n"
    for lines in filter(None, _lines(cells, ",\n", first, rest)):
        yield before + ",\n".join(f"  {{\n{line}\n  }}" for line in lines)
        before = ",\n"
    yield "\n]\n" if len(first) else "[]\n"


def _lines(
    cells: list[list[str]], separator: str, first: CodedRows, rest: Iterator[CodedRows]
) -> Iterator[list[str]]:
    """Yield each batch as a text for each row, given the text of each code of each component."""
    starts = np.cumsum([0, *map(len, cells[:-1])])
    texts = np.array(list(chain.from_iterable(cells)), object)
    for rows in chain([first], rest):
        yield list(map(separator.join, texts[starts + rows].tolist()))
