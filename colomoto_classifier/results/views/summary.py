"""A result at a glance, as plain text and as HTML."""

import math
from collections.abc import Mapping
from html import escape
from itertools import islice, takewhile

from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.records import decoded_rows, described_phenotype
from colomoto_classifier.states.phenotypes import Phenotype

_SETS_SHOWN = 10
# Past this a rule is too long to take in, and too slow for a summary.
_MOST_PATTERNS = 256
_LEFT = 'style="text-align:left;vertical-align:top"'
_ALARM = 'style="background:#b3261e;color:white;font-weight:bold;padding:.5em .8em"'


def as_text(answer: Answer) -> str:
    sets = list(islice(ranked(answer.family), _SETS_SHOWN))
    lines = [answer.partial_notice(), answer.headline(), *answer.remarks(), sizes_line(answer)]
    errors = [f" gets {count:,} wrong" for count in _errors(answer, sets)] or [""] * len(sets)
    lines += [f"  {{{_names(answer, s)}}}{note}" for s, note in zip(sets, errors, strict=True)]
    if more := answer.family.count - len(sets):
        lines.append(f"  ... and {more:,} more")
    return "\n".join(filter(None, lines))


def sizes_line(answer: Answer) -> str | None:
    counts = [f"{count:,} of size {size}" for size, count in answer.family.count_by_size.items()]
    return ", ".join(counts) or None


def as_html(answer: Answer) -> str:
    notice = answer.partial_notice()
    parts = [f"<p {_ALARM}>{escape(notice)}</p>"] if notice else []
    parts.append(f"<p><strong>{escape(answer.headline())}</strong></p>")
    parts += [f"<p>{escape(line)}</p>" for line in [*answer.remarks(), sizes_line(answer)] if line]
    if answer.family.count:
        parts.append(_sets_table(answer))
    # The classes keep MathJax away from names with dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _sets_table(answer: Answer) -> str:
    def is_small(positions: tuple[int, ...]) -> bool:
        return math.prod(answer.components[p].max_level + 1 for p in positions) <= _MOST_PATTERNS

    sets = list(islice(ranked(answer.family), _SETS_SHOWN))
    rows = decoded_rows(answer, list(takewhile(is_small, sets)), polynomials=False, labelled=True)
    rules = [_rules_cell(row.rules, unfolded=row is rows[0]) for row in rows]
    rules += ["<em>long; see <code>.rules</code></em>"] * (len(sets) - len(rows))
    heading = f"rule{escape(described_phenotype(rows))}"
    errors = [f"<td {_LEFT}>{count:,}</td>" for count in _errors(answer, sets)]
    lines = [
        f"<tr><th>size</th><th {_LEFT}>components</th>{'<th>errors</th>' if errors else ''}"
        f"<th {_LEFT}>{heading}</th></tr>"
    ]
    lines += [
        f"<tr><td {_LEFT}>{len(positions)}</td><td {_LEFT}>{escape(_names(answer, positions))}</td>"
        f"{wrong}<td {_LEFT}>{rule}</td></tr>"
        for positions, wrong, rule in zip(sets, errors or [""] * len(sets), rules, strict=True)
    ]
    if more := answer.family.count - len(sets):
        lines.append(f'<tr><td colspan="3" {_LEFT}>... and {more:,} more</td></tr>')
    return f"<table>{''.join(lines)}</table>"


def _rules_cell(rules: Mapping[Phenotype, str], unfolded: bool) -> str:
    codes = {escape(str(name)): f"<code>{escape(rule)}</code>" for name, rule in rules.items()}
    if len(codes) <= 2:
        return next(iter(codes.values()), "")
    lines = "<br>".join(f"{name}: {code}" for name, code in codes.items())
    summary = f"<summary>{len(codes)}&nbsp;phenotypes</summary>"
    return f"<details{' open' if unfolded else ''}>{summary}{lines}</details>"


def _errors(answer: Answer, sets: list[tuple[int, ...]]) -> list[int]:
    """Return nothing unless the question has a budget of errors."""
    return answer.decoder.errors(sets) if answer.decoder and answer.has_budget() else []


def _names(answer: Answer, positions: tuple[int, ...]) -> str:
    return ", ".join(answer.components.display_names[position] for position in positions)
