"""Tables as CSV and LaTeX, in which users' names stay text."""

import csv
from collections.abc import Iterable, Mapping
from itertools import chain, compress, zip_longest
from types import SimpleNamespace

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.attractors.samples import errors_text
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.results.views.expressions import Writer
from colomoto_classifier.results.views.records import Rows, cells_of, header_of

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
    # Not a StringIO, which takes four bytes for each character.
    lines: list[str] = []
    csv.writer(SimpleNamespace(write=lines.append), lineterminator="\n").writerows(
        map(_inert, row) for row in chain([header], rows)
    )
    return "".join(lines)


def notice_row(*notices: str | None) -> str:
    """Return the last row of a CSV that is not whole; nothing if there is no notice."""
    text = " ".join(filter(None, notices))
    return to_csv([text], []) if text else ""


def csv_table(rows: Rows) -> str:
    text = to_csv(header_of(rows), cells_of(rows))
    return text + notice_row(rows.answer.partial_notice(), rows.cut_notice())


def _inert(value: object) -> str:
    # A spreadsheet would run a cell that starts like a formula.
    text = cell_text(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def latex_table(rows: Rows) -> str:
    """Return a `tabular` of components, polynomials and rules; it needs no package."""
    answer, wanted = rows.answer, rows.wanted
    columns = [
        "Components",
        *["Expression"] * bool(wanted.polynomial),
        *["Rule"] * bool(wanted.rule),
    ]
    lines, listed = list[str](), 0
    if decoder := answer.decoder:
        as_math = Writer(decoder, labelled=True, spell=_boxed, times=r" \cdot ")
        for row in rows.written_by(Writer(decoder, labelled=True), as_math):
            names = ", ".join(map(_escaped, row.labels)) or r"$\emptyset$"
            if row.errors is not None:
                names += f" ({errors_text(row.errors, decoder.observed)} wrong)"
            listed += 1
            polynomials = {name: f"${text}$" for name, text in row.polynomials.items()}
            rules = {name: rf"\texttt{{{_escaped(text)}}}" for name, text in row.rules.items()}
            shown = compress([polynomials, rules], [wanted.polynomial, wanted.rule])
            cells = (_expressions(texts, listed <= rows.written) for texts in shown)
            lines += map(" & ".join, zip_longest([names], *cells, fillvalue=""))
    rows.warn_if_cut()
    left_out = answer.family.count - listed
    more = f"... and {left_out:,} more sets" if left_out else None
    notes = filter(None, [more, rows.cut_notice(), answer.partial_notice()])
    lines += [rf"\multicolumn{{{len(columns)}}}{{l}}{{{_escaped(note)}}}" for note in notes]
    start = [
        rf"\begin{{tabular}}{{{'|'.join('l' for _ in columns)}}}",
        rf"{' & '.join(columns)} \\",
    ]
    return "\n".join([*start, r"\hline", *(rf"{line} \\" for line in lines), r"\end{tabular}", ""])


def _expressions(texts: Mapping[Phenotype, str], is_decoded: bool) -> list[str]:
    if len(texts) > 2:
        return [f"{_escaped(name)}: {text}" for name, text in texts.items()]
    return list(texts.values()) or ["too long to write" if is_decoded else "not decoded"]


def _boxed(name: str) -> str:
    return rf"\mbox{{{_escaped(name)}}}"


def _escaped(text: object) -> str:
    return str(text).translate(_LATEX)
