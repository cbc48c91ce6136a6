"""Results as the text of each `--format`."""

import json
from collections.abc import Mapping, Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.views.exports import cell_text, to_csv
from colomoto_classifier.results.views.records import Row, cell, described_phenotype, first_rows
from colomoto_classifier.states.phenotypes import Phenotype

_WIDEST_PADDING = 60


def as_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


def tabulated(form: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    if form == "csv":
        return to_csv(header, rows)
    if form == "json":
        return as_json([dict(zip(header, row, strict=True)) for row in rows])
    cells = [list(map(cell_text, row)) for row in [header, *rows]]
    widths = [min(_WIDEST_PADDING, max(map(len, column))) for column in zip(*cells, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in cells)


def classifiers_text(found: Classifiers, form: str, limit: int | None) -> str:
    if form == "csv":
        return found.to_csv(limit=limit)
    if form == "latex":
        return found.to_latex(limit=limit)
    rows = first_rows(found._answer, limit, labelled=form == "table")
    if form == "json":
        sets = [
            {
                "size": len(row.components),
                "components": row.components,
                "labels": row.labels,
                "polynomial": cell(row.polynomials),
                "rule": cell(row.rules),
                "polynomials": _by_text(row.polynomials),
                "rules": _by_text(row.rules),
            }
            | ({} if row.errors is None else {"errors": row.errors})
            for row in rows
        ]
        return as_json(_facts(found) | {"classifiers": sets})
    return _classifiers_table(rows) if rows else ""


def _classifiers_table(rows: Sequence[Row]) -> str:
    """Give each set a line or, with more than two phenotypes, a line for each phenotype."""
    first = ["size", "components"] if rows[0].errors is None else ["size", "components", "errors"]

    def start_of(row: Row) -> Sequence[object]:
        return (len(row.labels), row.labels, row.errors)[: len(first)]

    if len(rows[0].rules) <= 2:
        header = [*first, f"rule{described_phenotype(rows)}", "polynomial"]
        lines = [(*start_of(r), cell(r.rules), cell(r.polynomials)) for r in rows]
        return tabulated("table", header, lines)
    long_lines = []
    for row in rows:
        start = start_of(row)
        for name, rule in (row.rules or {"": ""}).items():
            long_lines.append((*start, name, rule, row.polynomials.get(name)))
            start = [None] * len(first)
    return tabulated("table", [*first, "phenotype", "rule", "polynomial"], long_lines)


def counts_text(found: Classifiers, form: str) -> str:
    if form == "latex":
        raise ClassifierError("--count prints as table, csv or json")
    if form == "json":
        return as_json(_facts(found))
    return tabulated(form, ["size", "count"], list(found.count_by_size().items()))


def check_text(check: Check, form: str) -> str:
    if form == "table":
        return f"{check}\n"
    fields = ["spare", "witness", "additions", "addition_count"]
    if check.errors is not None:
        fields.append("errors")
    return as_json({"enough": bool(check)} | {field: getattr(check, field) for field in fields})


def _facts(found: Classifiers) -> dict[str, object]:
    fields = ("complete", "complete_up_to", "witness", "mixed_attractors")
    counts = {"count": found.count(), "count_by_size": found.count_by_size()}
    if found.least_errors is not None:
        counts["least_errors"] = found.least_errors
    return counts | {field: getattr(found, field) for field in fields}


def _by_text(by_phenotype: Mapping[Phenotype, str]) -> dict[str, str]:
    return {str(name): text for name, text in by_phenotype.items()}
