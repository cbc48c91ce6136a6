"""Tables as CSV and LaTeX, in which users' names stay text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.polynomial import Polynomial
from colomoto_classifier.states.phenotypes import Phenotype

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


def to_latex(answer: Answer, sets: Sequence[tuple[int, ...]]) -> str:
    """Return a `tabular` of components and polynomials; it needs no package."""
    lines = [r"\begin{tabular}{l|l}", r"Components & Expression \\", r"\hline"]
    labels = list(map(_escaped, answer.components.display_names))
    decoded = answer.decoder.polynomials(sets) if answer.decoder and sets else ()
    errors = answer.decoder.errors(sets) if answer.decoder else []
    for positions, polynomials, wrong in zip(sets, decoded, errors, strict=True):
        names = ", ".join(labels[position] for position in positions) or r"$\emptyset$"
        if answer.has_budget():
            names += f" ({wrong:,} wrong)"
        cells = _expressions(polynomials)
        lines += [rf"{'' if n else names} & {text} \\" for n, text in enumerate(cells)]
    left_out = answer.family.count - len(sets)
    notes = [f"... and {left_out:,} more sets" if left_out else None, answer.partial_notice()]
    lines += [rf"\multicolumn{{2}}{{l}}{{{_escaped(note)}}} \\" for note in notes if note]
    return "\n".join([*lines, r"\end{tabular}", ""])


def _expressions(polynomials: Mapping[Phenotype, Polynomial]) -> list[str]:
    if len(polynomials) > 2:
        return [f"{_escaped(name)}: {_math(form)}" for name, form in polynomials.items()]
    return [next(map(_math, polynomials.values()), "too long to write")]


def _math(polynomial: Polynomial) -> str:
    terms = (
        r" \cdot ".join(rf"\mbox{{{_escaped(name)}}}" for name in term) or "1"
        for term in polynomial.monomials
    )
    return f"${' + '.join(terms) or 0}$"


def _escaped(text: object) -> str:
    return str(text).translate(_LATEX)
