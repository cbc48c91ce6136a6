"""What all plots share."""

import io
import textwrap

from matplotlib.figure import Figure

from colomoto_classifier.results.answer import Answer

INK = "#1f4e79"
_ALARM = "#b3261e"
_LONGEST_NAME = 32
_CHARACTERS_PER_INCH = 12


class NotebookFigure(Figure):
    """Shows once in a notebook, without pyplot and its global list of figures."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def new_figure(width: float, height: float, answer: Answer | None = None) -> Figure:
    """Return a figure of this many inches, titled with the question and any partial notice."""
    figure = NotebookFigure((width, height), layout="constrained")
    if answer:
        notice = answer.partial_notice()
        lines = [
            textwrap.fill(text, int(width * _CHARACTERS_PER_INCH), max_lines=3)
            for text in filter(None, [notice, answer.headline()])
        ]
        color = _ALARM if notice else "black"
        figure.suptitle("\n".join(lines), color=color, fontsize=10, parse_math=False)
    return figure


def short(name: object) -> str:
    """Shorten a long name in the middle, as long names tend to differ at their ends."""
    text, half = str(name), _LONGEST_NAME // 2
    return text if len(text) <= _LONGEST_NAME else f"{text[: half - 1]}…{text[-half:]}"
