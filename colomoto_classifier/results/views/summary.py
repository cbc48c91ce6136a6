"""A result at a glance, as plain text and as HTML."""

from collections.abc import Mapping
from dataclasses import replace
from html import escape
from itertools import islice

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.attractors.samples import errors_text
from colomoto_classifier.caveats.account import Account
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.tasks import decode_sets
from colomoto_classifier.layout import folded, html_table, html_view
from colomoto_classifier.limits import MOST_ATTRACTORS_IN_A_ROW, SECONDS_FOR_RULES
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.expressions import Writer
from colomoto_classifier.results.views.records import (
    SetRows,
    Wanted,
    described_phenotype,
    has_each_attractor,
)
from colomoto_classifier.worker.limits import LimitReached
from colomoto_classifier.worker.run import run

_LONGEST_UNFOLDED = 120
_MOST_PHENOTYPES, _MOST_PHENOTYPES_UNFOLDED = 64, 12


def as_text(answer: Answer) -> str:
    sets = answer.first_sets()
    lines = [sizes_line(answer)]
    errors = [_wrong(answer, text) for text in _errors(answer, sets)] or [""] * len(sets)
    lines += [f"  {{{_names(answer, s)}}}{note}" for s, note in zip(sets, errors, strict=True)]
    if more := answer.family.count - len(sets):
        lines.append(f"  ... and {more:,} more")
    return answer.report().as_text(*lines)


def sizes_line(answer: Answer) -> str | None:
    counts = [f"{count:,} of size {size}" for size, count in answer.family.count_by_size.items()]
    return ", ".join(counts) or None


def as_html(answer: Answer) -> str:
    table = _sets_table(answer) if answer.family.count else ""
    return answer.report().as_html(table, last_remark=sizes_line(answer))


def classifier_as_html(title: str, decoder: Decoder, positions: tuple[int, ...]) -> str:
    remarks = Account(decoder.observed, decoder.limits).limitations()
    return html_view(title[1:-1], remarks, _rules_table(decoder, positions))


def _rules_table(decoder: Decoder, positions: tuple[int, ...]) -> str:
    limits = replace(decoder.limits, timeout=SECONDS_FOR_RULES, progress=False)
    try:
        (batch,) = run(
            limits,
            decode_sets,
            decoder.pickled,
            [positions],
            True,
            False,
            MOST_ATTRACTORS_IN_A_ROW,
            1,
        )
    except LimitReached:
        return "<p><em>slow to work out; ask for <code>.rules</code></em></p>"
    rules = Writer(decoder, labelled=True, both=True).rules(batch[0]) if batch else {}
    if not rules:
        return "<p><em>The rules are too many or too long; predict() decodes readings.</em></p>"
    rows = [
        [escape(str(name)), _rule(rule)] for name, rule in islice(rules.items(), _MOST_PHENOTYPES)
    ]
    if (more := len(rules) - _MOST_PHENOTYPES) > 0:
        rows.append(["", f"... and {more:,} more in .rules"])
    return html_table([["phenotype", "rule"], *rows], is_html=True)


def _sets_table(answer: Answer) -> str:
    sets = answer.first_sets()
    columns = {
        "size": [str(len(positions)) for positions in sets],
        "components": [escape(_names(answer, positions)) for positions in sets],
    }
    if errors := _errors(answer, sets):
        columns["errors"] = errors
    if not has_each_attractor(answer):
        columns |= _rules_column(answer)
    rows = list(zip(*columns.values(), strict=True))
    if more := answer.family.count - len(sets):
        rows.append(("", f"... and {more:,} more", *[""] * (len(columns) - 2)))
    return html_table([list(columns), *rows], is_html=True)


def _rules_column(answer: Answer) -> dict[str, list[str]]:
    assert answer.decoder
    wanted = Wanted(
        len(answer.first_sets()), polynomial=False, timeout=SECONDS_FOR_RULES, progress=False
    )
    rows = SetRows(answer, wanted)
    written = list(rows.written_by(Writer(answer.decoder, labelled=True)))
    if rows.has_too_many_phenotypes:
        return {}
    cells = [_rules_cell(row.rules, is_first=row is written[0]) for row in written]
    cells += [
        f"<em>slow to work out; ask for <code>[{index}].rules</code></em>"
        for index in range(len(cells), rows.length)
    ]
    return {f"rule{escape(described_phenotype(written))}": cells}


def _rules_cell(rules: Mapping[Phenotype, str], is_first: bool) -> str:
    if len(rules) <= 2:
        return next(map(_rule, rules.values()), "<em>too long to write</em>")
    shown = islice(rules.items(), _MOST_PHENOTYPES)
    lines = [f"<div>{escape(str(name))}: {_rule(rule)}</div>" for name, rule in shown]
    if more := len(rules) - len(lines):
        lines.append(f"... and {more:,} more in <code>.rules</code>")
    is_open = is_first and len(rules) <= _MOST_PHENOTYPES_UNFOLDED
    return folded(f"{len(rules):,}&nbsp;phenotypes", "".join(lines), is_open)


def _rule(rule: str) -> str:
    code = f"<code>{escape(rule)}</code>"
    if len(rule) <= _LONGEST_UNFOLDED:
        return code
    # No start of the rule is shown: part of a rule reads like another rule.
    return folded(f"a rule of {len(rule):,} characters", code)


def _wrong(answer: Answer, count: str) -> str:
    if answer.decoder and (members := answer.decoder.members):
        return f" leaves out {count} {members.noun}{'s' * (count != '1')}"
    return f" gets {count} wrong"


def _errors(answer: Answer, sets: list[tuple[int, ...]]) -> list[str]:
    """Return nothing unless the question has a budget of errors."""
    if not (answer.decoder and answer.has_budget()):
        return []
    return [errors_text(count, answer.decoder.observed) for count in answer.decoder.errors(sets)]


def _names(answer: Answer, positions: tuple[int, ...]) -> str:
    return ", ".join(answer.components.display_names[position] for position in positions)
