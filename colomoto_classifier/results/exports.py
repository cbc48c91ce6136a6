"""Tables as CSV and LaTeX, in which users' names stay text."""

import csv
import io
from collections.abc import Iterable, Sequence

from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.polynomial import Polynomial

_LATEX = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "\n": " ",
        "\r": " ",
    }
)


def cell_text(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(quoted(name) if "," in name else name for name in value)
    return "" if value is None else str(value)


def to_csv(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, row) for row in [header, *rows])
    return text.getvalue()


def _inert(value: object) -> str:
    # A spreadsheet would run a cell that starts like a formula.
    text = cell_text(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def to_latex(answer: Answer, classifiers: Sequence[Classifier]) -> str:
    """Return a `tabular` of components and polynomials; it needs no package."""
    lines = [r"\begin{tabular}{l|l}", r"Components & Expression \\", r"\hline"]
    for classifier in classifiers:
        names = ", ".join(map(_escaped, classifier.labels)) or r"$\emptyset$"
        polynomials = classifier.polynomials
        expressions = [f"{_escaped(name)}: {_math(form)}" for name, form in polynomials.items()]
        if len(polynomials) <= 2:
            expressions = [_math(classifier.polynomial)]
        lines += [rf"{names * (not n)} & {text} \\" for n, text in enumerate(expressions)]
    left_out = answer.family.count - len(classifiers)
    notes = [f"... and {left_out:,} more sets" if left_out else None, answer.partial_notice()]
    lines += [rf"\multicolumn{{2}}{{l}}{{{_escaped(note)}}} \\" for note in notes if note]
    return "\n".join([*lines, r"\end{tabular}", ""])


def _math(polynomial: Polynomial) -> str:
    terms = (
        r" \cdot ".join(rf"\mbox{{{_escaped(name)}}}" for name in term) or "1"
        for term in polynomial.monomials
    )
    return f"${' + '.join(terms) or 0}$"


def _escaped(text: object) -> str:
    return str(text).translate(_LATEX)
