"""Rows as text, HTML, CSV or JSON, in which users' names stay text."""

import csv
import json
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain
from types import SimpleNamespace
from typing import TYPE_CHECKING, TypeAlias

from colomoto_classifier.logic.expression import quoted

if TYPE_CHECKING:
    import pandas as pd

Grid: TypeAlias = Sequence[Sequence[str]]
"""A header, and rows."""

GAP = "  "
WIDEST_PADDING = 60
_NARROWEST_WINDOW = 40
_ALARM = 'style="background:#b3261e;color:white;font-weight:bold;padding:.5em .8em"'
_STYLE = (
    "<style>.classifier td,.classifier th{text-align:left;vertical-align:top}"
    ".classifier summary{display:list-item;cursor:pointer}</style>"
)


def cell_text(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name}={_levels(levels)}" for name, levels in value.items())
    if isinstance(value, tuple):
        return ", ".join(quoted(name) if "," in name else name for name in map(str, value))
    return "" if value is None else str(value)


def _levels(levels: object) -> str:
    return "|".join(map(str, levels)) if isinstance(levels, tuple) else str(levels)


def formatted(
    form: str, header: Sequence[str], rows: Sequence[Sequence[object]], notice: object = None
) -> str:
    """Return rows as a `--format`. A CSV has no other place for a notice than its last row."""
    if form == "csv":
        return "".join(csv_lines(chain([header], rows, [[notice]] * bool(notice))))
    if form == "json":
        return as_json([dict(zip(header, row, strict=True)) for row in rows])
    return in_blocks([list(map(cell_text, row)) for row in [header, *rows]], terminal_width())


def formatted_frame(form: str, frame: "pd.DataFrame", notice: object = None) -> str:
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return formatted(form, list(frame.columns), rows, notice)


def as_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


def csv_lines(rows: Iterable[Iterable[object]]) -> Iterator[str]:
    writer = csv.writer(SimpleNamespace(write=str), lineterminator="\n")
    return (writer.writerow(map(_inert, row)) for row in rows)


def _inert(value: object) -> str:
    # A spreadsheet would run a cell that starts like a formula.
    text = cell_text(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def terminal_width() -> int | None:
    if not sys.stdout.isatty():
        return None
    return max(_NARROWEST_WINDOW, shutil.get_terminal_size().columns)


def text_table(grid: Grid, wrap_at: Sequence[int] | None = None) -> str:
    """Align the columns. Those after a very wide one just follow it, unless all are wrapped."""
    from tabulate import tabulate

    wide = (k for k, width in enumerate(widths(grid), 1) if width > WIDEST_PADDING and not wrap_at)
    last = next(wide, len(grid[0]))
    rows = [[*row[: last - 1], GAP.join(row[last - 1 :])] for row in grid]
    text = tabulate(rows, tablefmt="plain", disable_numparse=True, maxcolwidths=wrap_at)
    return text + "\n"


def widths(grid: Grid) -> list[int]:
    return [max(map(len, column)) for column in zip(*grid, strict=True)]


def in_blocks(grid: Grid, width: int | None) -> str:
    """Columns past the width follow in further blocks, each with the first column again."""
    sizes, blocks = [min(size, WIDEST_PADDING) + len(GAP) for size in widths(grid)], [[0]]
    for column, size in enumerate(sizes[1:], 1):
        if width and blocks[-1][1:] and sum(sizes[k] for k in blocks[-1]) + size - len(GAP) > width:
            blocks.append([0])
        blocks[-1].append(column)
    return "\n".join(text_table([[row[k] for k in block] for row in grid]) for block in blocks)


def html_table(grid: Grid, *, is_html: bool = False) -> str:
    from tabulate import tabulate

    form = "unsafehtml" if is_html else "html"
    return str(tabulate(grid[1:], grid[0], form, disable_numparse=True, stralign=None))


def folded(summary: str, html: str, is_open: bool = False) -> str:
    return f"<details{' open' * is_open}><summary>{summary}</summary>{html}</details>"


def html_view(
    headline: str, remarks: Iterable[object] = (), *parts: str, notice: object = None
) -> str:
    """Return the texts, with a notice that a result is partial on top, and then parts of HTML."""
    blocks = [f"<p {_ALARM}>{escape(str(notice))}</p>"] if notice else []
    blocks.append(f"<p><strong>{escape(headline)}</strong></p>")
    if lines := [escape(str(remark)) for remark in remarks if remark]:
        blocks.append(f"<p>{'<br>'.join(lines)}</p>")
    # The last two classes keep MathJax away from names with dollar signs.
    classes = "classifier tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}">{"".join([_STYLE, *blocks, *parts])}</div>'
