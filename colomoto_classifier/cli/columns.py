"""Cells of text as columns: whole in a pipe, and as wide as the window in a terminal."""

import re
import shutil
import sys
import textwrap
from collections.abc import Container, Sequence
from itertools import zip_longest
from typing import TypeAlias

Lines: TypeAlias = Sequence[Sequence[str]]

_GAP = "  "
WIDEST_PADDING = 60
_MOST_LINES_OF_A_CELL = 8
_NARROWEST_WINDOW = 40
_CUT = "… (cut)"


class _Wrapper(textwrap.TextWrapper):
    """Also breaks after the `*` of a product, so that names stay whole."""

    wordsep_simple_re = re.compile(r"(\s+|(?<=\*))")


def terminal_width() -> int | None:
    if not sys.stdout.isatty():
        return None
    return max(_NARROWEST_WINDOW, shutil.get_terminal_size().columns)


def aligned(lines: Lines, width: int | None) -> str:
    """Columns past the width follow in further blocks, each with the first column again."""
    widths = [min(WIDEST_PADDING, max(map(len, column))) for column in zip(*lines, strict=True)]
    blocks = [[0]] if widths else []
    for column in range(1, len(widths)):
        needed = (
            sum(widths[other] + len(_GAP) for other in blocks[-1]) + widths[column] if width else 0
        )
        if width and needed > width and len(blocks[-1]) > 1:
            blocks.append([0])
        blocks[-1].append(column)
    return "\n".join(
        "".join(_line([line[c] for c in block], [widths[c] for c in block]) for line in lines)
        for block in blocks
    )


def wrapped(lines: Lines, width: int, cuttable: Container[int]) -> tuple[str, bool]:
    """Wrap the widest columns to fit. Also tell whether a very long cell had to be cut."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    room = width - len(_GAP) * (len(widths) - 1)
    for placed, column in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        widths[column] = min(widths[column], room // (len(widths) - placed))
        room -= widths[column]
    text, was_cut = [], False
    for line in lines:
        cells = []
        for column, (cell, size) in enumerate(zip(line, widths, strict=True)):
            most = _MOST_LINES_OF_A_CELL * (size + 1) + 1 if column in cuttable else None
            parts = (
                [cell]
                if len(cell) <= size
                else _Wrapper(size, break_on_hyphens=False).wrap(cell[:most])
            )
            if most and (len(cell) > most or len(parts) > _MOST_LINES_OF_A_CELL):
                parts, was_cut = [*parts[: _MOST_LINES_OF_A_CELL - 1], _CUT[:size]], True
            cells.append(parts)
        text += [_line(parts, widths) for parts in zip_longest(*cells, fillvalue="")]
    return "".join(text), was_cut


def _line(cells: Sequence[str], widths: Sequence[int]) -> str:
    return _GAP.join(map(str.ljust, cells, widths)).rstrip() + "\n"
