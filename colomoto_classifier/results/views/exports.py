"""The sets of a result in each format, in which users' names stay text."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, compress, product, zip_longest

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.attractors.samples import errors_text
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.errors import warn
from colomoto_classifier.layout import (
    GAP,
    as_json,
    cell_text,
    csv_lines,
    terminal_width,
    text_table,
    widths,
)
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.expressions import Writer
from colomoto_classifier.results.views.records import (
    SetRow,
    SetRows,
    Wanted,
    cell,
    cells_of,
    described_phenotype,
    header_of,
)

_MOST_LINES_OF_A_CELL = 6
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


def printed(
    answer: Answer,
    form: str,
    rows: SetRows,
    report: Report,
    fields: Callable[[], dict[str, object]],
) -> Iterator[str]:
    """Yield the rows as they are decoded. If a limit cuts them short, the report gets a notice."""
    if form == "csv":
        yield from csv_table(rows)
    elif form == "latex":
        yield latex_table(rows)
    elif form == "json":
        sets = [_as_fields(row, rows.wanted) for row in rows.read(both=True)]
        cut = {"rows_decoded": rows.written} if rows.stopped_because else {}
        yield as_json(fields() | cut | {"classifiers": sets})
    elif listed := list(rows.read(labelled=True)):
        yield _plain_table(listed, rows.wanted, answer)
    report.notice = report.notice or rows.notice


def csv_table(rows: SetRows) -> Iterator[str]:
    yield from csv_lines(chain([header_of(rows)], cells_of(rows)))
    yield from csv_lines([notice] for notice in (rows.answer.notice, rows.notice) if notice)


def _as_fields(row: SetRow, wanted: Wanted) -> dict[str, object]:
    fields: dict[str, object] = {
        "size": len(row.components),
        "components": row.components,
        "labels": row.labels,
    }
    if wanted.polynomial:
        fields |= {"polynomial": cell(row.polynomials), "polynomials": _by_text(row.polynomials)}
    if wanted.rule:
        fields |= {"rule": cell(row.rules), "rules": _by_text(row.rules)}
    return fields if row.errors is None else fields | {"errors": row.errors}


def _by_text(by_phenotype: Mapping[Phenotype, str]) -> dict[str, str]:
    return {str(name): text for name, text in by_phenotype.items()}


def _plain_table(rows: Sequence[SetRow], wanted: Wanted, answer: Answer) -> str:
    """Give each set a line or, with more than two phenotypes, a line for each phenotype."""
    first = ["size", "components"] if rows[0].errors is None else ["size", "components", "errors"]
    is_long = any(len(row.rules or row.polynomials) > 2 for row in rows)
    has = {"phenotype": is_long, "rule": wanted.rule, "polynomial": wanted.polynomial}
    last = [column for column in has if has[column]]
    lines = [[*first, *last]]
    if last:
        lines[0][len(first)] += described_phenotype(rows)
    for row in rows:
        errors = errors_text(row.errors or 0, answer.observed)
        start = [str(len(row.labels)), cell_text(row.labels), errors][: len(first)]
        for name in row.rules or row.polynomials or [""]:
            cells = {
                "phenotype": name,
                "rule": row.rules.get(name),
                "polynomial": row.polynomials.get(name),
            }
            lines.append([*start, *(cell_text(cells[column]) for column in last)])
            start = [""] * len(first)
    width = terminal_width()
    return _fitted(lines, width, len(first) + is_long) if width else text_table(lines)


def _fitted(lines: list[list[str]], width: int, first_cuttable: int) -> str:
    """Wrap the widest columns to fit a terminal, and cut the rules that would fill it."""
    sizes = widths(lines)
    room = width - len(GAP) * (len(sizes) - 1)
    for placed, column in enumerate(sorted(range(len(sizes)), key=sizes.__getitem__)):
        sizes[column] = min(sizes[column], room // (len(sizes) - placed))
        room -= sizes[column]
    was_cut = False
    for line, column in product(lines, range(first_cuttable, len(sizes))):
        if len(line[column]) > (most := _MOST_LINES_OF_A_CELL * sizes[column]):
            line[column], was_cut = f"{line[column][:most].rpartition(' ')[0]} … (cut)", True
    if was_cut:
        warn("long cells are cut to fit the terminal; a pipe or --format csv gives them whole")
    return text_table(lines, sizes)


def latex_table(rows: SetRows) -> str:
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
    notes = filter(None, [more, rows.notice, *answer.captions()])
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
