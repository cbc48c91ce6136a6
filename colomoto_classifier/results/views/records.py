"""Classifiers as rows of text, for frames and exports."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.decoding.tasks import decode
from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.polynomial import polynomial_template
from colomoto_classifier.states.phenotypes import Phenotype

MAX_ROWS = 100_000


class Row(NamedTuple):
    """Polynomials and rules are by phenotype, and empty where they are too long to write."""

    components: tuple[str, ...]
    labels: tuple[str, ...]
    polynomials: dict[Phenotype, str]
    rules: dict[Phenotype, str]
    errors: int | None = None
    """None unless the question has a budget of errors."""


def first_sets(answer: Answer, limit: int | None) -> list[tuple[int, ...]]:
    """Return the sets of a table, or refuse one that is too long to be wanted."""
    count = answer.family.count
    if limit is None and count > MAX_ROWS:
        raise ClassifierError(
            f"there are {count:,} classifiers, too many for one table (over {MAX_ROWS:,}): "
            "pass limit to get the smallest ones, or max_size to the search"
        )
    wanted = count if limit is None else min(count, whole_number("limit", limit))
    return list(islice(ranked(answer.family), wanted))


def first_rows(answer: Answer, limit: int | None, labelled: bool = False) -> list[Row]:
    return decoded_rows(answer, first_sets(answer, limit), labelled=labelled)


def decoded_rows(
    answer: Answer,
    sets: Sequence[tuple[int, ...]],
    polynomials: bool = True,
    labelled: bool = False,
) -> list[Row]:
    """Decode the sets in one go. With `labelled`, rules use the labels."""
    if not sets:
        return []
    decoder, components, rows = answer.decoder, answer.components, []
    assert decoder
    in_rules = list(map(quoted, components.display_names if labelled else components.names))
    in_polynomials = [list(map(quoted, names)) for names in components.bit_names]
    # Sets of interchangeable components get the very same decoding, and so the same templates.
    templates: dict[object, tuple[dict[Phenotype, str], dict[Phenotype, str]]] = {}
    for positions, decoding in zip(sets, decoder.ask(decode, sets, True, polynomials), strict=True):
        shape = id(decoding), *[components[position].level_names for position in positions]
        if shape not in templates:
            forms = decoder.by_name(decoding.polynomials or {})
            templates[shape] = (
                {name: polynomial_template(form) for name, form in forms.items()},
                decoder.rule_templates(positions, decoding.rules),
            )
        bits = [bit for position in positions for bit in in_polynomials[position]]
        names = [in_rules[position] for position in positions]
        rows.append(
            Row(
                tuple([components.names[position] for position in positions]),
                tuple([components.display_names[position] for position in positions]),
                {name: text.format(*bits) for name, text in templates[shape][0].items()},
                {name: text.format(*names) for name, text in templates[shape][1].items()},
            )
        )
    if blank := sum(not row.rules or (polynomials and not row.polynomials) for row in rows):
        warn(f"{blank} sets have a rule or polynomial too long to write; those cells are empty")
    if decoder.has_budget():
        return [row._replace(errors=n) for row, n in zip(rows, decoder.errors(sets), strict=True)]
    return rows


def cell(by_phenotype: Mapping[Phenotype, str]) -> str | None:
    """Return the text of the first of two phenotypes or, of more, that of each with its name."""
    if not by_phenotype:
        return None
    if len(by_phenotype) <= 2:
        return next(iter(by_phenotype.values()))
    return "; ".join(f"[{name}] {text}" for name, text in by_phenotype.items())


def described_phenotype(rows: Sequence[Row]) -> str:
    """Return ' for X' where cells describe a phenotype X that the question does not make plain."""
    names = list(rows[0].rules) if rows else []
    return f" for {names[0]}" if 0 < len(names) <= 2 and names[0] is not True else ""


def records(answer: Answer, rows: Sequence[Row]) -> dict[str, list[object]]:
    """Return the columns of a table of classifiers."""
    columns: dict[str, list[object]] = {
        "size": [len(row.components) for row in rows],
        "components": [row.components for row in rows],
        "labels": [row.labels for row in rows],
        "errors": [row.errors for row in rows],
        "polynomial": [cell(row.polynomials) for row in rows],
        "rule": [cell(row.rules) for row in rows],
    }
    if answer.components.display_names == answer.components.names:
        del columns["labels"]
    if not answer.has_budget():
        del columns["errors"]
    return columns
