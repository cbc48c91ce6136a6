"""Results as the text of each `--format`."""

import json
from collections.abc import Mapping, Sequence

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.attractors.samples import errors_text
from colomoto_classifier.cli.columns import aligned, terminal_width, wrapped
from colomoto_classifier.cli.command import say
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.views.exports import (
    cell_text,
    csv_table,
    latex_table,
    notice_row,
    to_csv,
)
from colomoto_classifier.results.views.records import (
    Row,
    Rows,
    Wanted,
    cell,
    described_phenotype,
)


def as_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


def tabulated(form: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    if form == "csv":
        return to_csv(header, rows)
    if form == "json":
        return as_json([dict(zip(header, row, strict=True)) for row in rows])
    return aligned([list(map(cell_text, row)) for row in [header, *rows]], terminal_width())


def classifiers_text(found: Classifiers, form: str, rows: Rows) -> str:
    if form == "csv":
        return csv_table(rows)
    if form == "latex":
        return latex_table(rows)
    if form == "json":
        sets = [_as_fields(row, rows.wanted) for row in rows.read(both=True)]
        cut = {"rows_decoded": rows.written} if rows.stopped_because else {}
        return as_json(_facts(found) | cut | {"classifiers": sets})
    return _classifiers_table(list(rows.read(labelled=True)), rows.wanted, found._answer.decoder)


def _as_fields(row: Row, wanted: Wanted) -> dict[str, object]:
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


def _classifiers_table(rows: Sequence[Row], wanted: Wanted, decoder: Decoder | None) -> str:
    """Give each set a line or, with more than two phenotypes, a line for each phenotype."""
    if not rows:
        return ""
    first = ["size", "components"] if rows[0].errors is None else ["size", "components", "errors"]
    is_long = any(len(row.rules or row.polynomials) > 2 for row in rows)
    has = {"phenotype": is_long, "rule": wanted.rule, "polynomial": wanted.polynomial}
    last = [column for column in has if has[column]]
    lines = [[*first, *last]]
    if last:
        lines[0][len(first)] += described_phenotype(rows)
    for row in rows:
        errors = errors_text(row.errors or 0, decoder.observed if decoder else None)
        start = [str(len(row.labels)), cell_text(row.labels), errors][: len(first)]
        for name in row.rules or row.polynomials or [""]:
            cells = {
                "phenotype": name,
                "rule": row.rules.get(name),
                "polynomial": row.polynomials.get(name),
            }
            lines.append([*start, *(cell_text(cells[column]) for column in last)])
            start = [""] * len(first)
    if (width := terminal_width()) is None:
        return aligned(lines, None)
    text, was_cut = wrapped(lines, width, cuttable=range(len(first) + is_long, len(lines[0])))
    if was_cut:
        say("long cells are cut to fit the terminal; a pipe or --format csv gives them whole")
    return text


def counts_text(found: Classifiers, form: str) -> str:
    if form == "latex":
        raise ClassifierError("--count prints as table, csv or json")
    if form == "json":
        return as_json(_facts(found))
    text = tabulated(form, ["size", "count"], list(found.count_by_size().items()))
    return text + notice_row(found._answer.partial_notice()) * (form == "csv")


def check_text(check: Check, form: str) -> str:
    if form == "table":
        return f"{check}\n"
    fields = ["spare", "witness", "additions", "addition_count"]
    if check.errors is not None:
        fields.append("errors")
    facts = {"enough": bool(check)} | {field: getattr(check, field) for field in fields}
    facts["observed"] = check._facts()
    return as_json(facts | {"warnings": check._warnings} if check._warnings else facts)


def _facts(found: Classifiers) -> dict[str, object]:
    fields = ("complete", "complete_up_to", "witness", "mixed_attractors")
    counts = {"count": found.count(), "count_by_size": found.count_by_size()}
    if found.least_errors is not None:
        counts["least_errors"] = found.least_errors
    account = {"observed": found._answer.facts()}
    return counts | {field: getattr(found, field) for field in fields} | account


def _by_text(by_phenotype: Mapping[Phenotype, str]) -> dict[str, str]:
    return {str(name): text for name, text in by_phenotype.items()}
