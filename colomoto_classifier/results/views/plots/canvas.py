"""What all plots share."""

import io
import math
import textwrap
from collections.abc import Mapping
from typing import Protocol

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from colomoto_classifier.caveats.wording import Fact

LEGEND_ROWS = 16
_ALARM = "#b3261e"
_LONGEST_NAME = 32
_CHARACTERS_PER_INCH = 12


class Titled(Protocol):
    def headline(self) -> str: ...

    def captions(self) -> list[Fact]: ...


class NotebookFigure(Figure):
    """Shows once in a notebook, without pyplot and its global list of figures."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def new_figure(width: float, height: float, answer: Titled | None = None) -> Figure:
    """Return a figure of this many inches, titled with the question and any partial notice."""
    figure = NotebookFigure((width, height), layout="constrained")
    # Without a canvas, each text that is measured would get an image of its own.
    FigureCanvasAgg(figure)
    if answer:
        notice = " ".join(map(str, answer.captions()))
        lines = [
            textwrap.fill(text, int(width * _CHARACTERS_PER_INCH), max_lines=3)
            for text in filter(None, [notice, answer.headline()])
        ]
        color = _ALARM if notice else "black"
        figure.suptitle("\n".join(lines), color=color, fontsize=10, parse_math=False)
    return figure


def add_legend(figure: Figure, entries: Mapping[str, Artist], title: str) -> None:
    """Explain colours or lines, to the right of the drawing."""
    legend = figure.legend(
        list(entries.values()),
        # A legend leaves out texts that start with an underscore, so they are set afterwards.
        ["x"] * len(entries),
        title=title,
        loc="outside right center",
        ncols=math.ceil(len(entries) / LEGEND_ROWS),
        alignment="left",
        frameon=False,
        fontsize=9,
        title_fontsize=9,
    )
    for text, meaning in zip(legend.get_texts(), entries, strict=True):
        text.set(text=meaning, parse_math=False)


def is_dark(color: ColorType) -> bool:
    red, green, blue = to_rgb(color)
    return 0.3 * red + 0.6 * green + 0.1 * blue < 0.5


def short(name: object, longest: int = _LONGEST_NAME) -> str:
    """Shorten a long name in the middle, as long names tend to differ at their ends."""
    text, half = str(name), longest // 2
    return text if len(text) <= longest else f"{text[: half - 1]}…{text[-half:]}"
