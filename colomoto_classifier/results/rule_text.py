"""Rules in the language of `phenotypes`, `where` and .bnet files."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from colomoto_classifier.attractors.ranges import WORDS
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import levels_in
from colomoto_classifier.logic.expression import quoted_value
from colomoto_classifier.logic.rule import Bound, Rule


def rule_template(
    rule: Rule, members: Sequence[Component], occurring: Mapping[int, Sequence[int]]
) -> str:
    """Write a cover as an OR of ANDs and a negated one as an AND of ORs.

    The text has `{0}`, `{1}`, ... where the members' names go. `occurring` has the readings of
    the members that are read as ranges; a test names no other.
    """
    inner, outer = (" | ", " & ") if rule.negated else (" & ", " | ")
    if not rule.cover or not rule.cover[0]:
        return "1" if bool(rule.cover) != rule.negated else "0"
    terms = []
    for term in rule.cover:
        tests = [
            _test(
                members[member], f"{{{member}}}", list(bounds), rule.negated, occurring.get(member)
            )
            for member, bounds in groupby(term, key=lambda bound: bound.member)
        ]
        text = inner.join(tests)
        terms.append(f"({text})" if len(tests) > 1 and len(rule.cover) > 1 else text)
    return outer.join(terms)


def _test(
    component: Component,
    name: str,
    bounds: list[Bound],
    negated: bool,
    occurring: Sequence[int] | None,
) -> str:
    top = component.max_level
    if top == 1 and not component.level_names:
        return name if bounds[0].above != negated else f"!{name}"
    levels = [
        level
        for level in range(top + 1)
        if all((level >= bound.level) == bound.above for bound in bounds) != negated
    ]
    if component.ranges:
        return _range_test(component, name, levels, occurring or range(top + 1))
    if len(levels) > 1 and not component.level_names:
        low, high = levels[0], levels[-1]
        if len(levels) <= high - low:
            gap = [level for level in range(top + 1) if level not in levels]
            return f"({name} < {gap[0]} | {name} > {gap[-1]})" if gap[1:] else f"{name} != {gap[0]}"
        if low == 0 or high == top:
            return f"{name} >= {low}" if low else f"{name} <= {high}"
        return f"({name} >= {low} & {name} <= {high})"
    values = (quoted_value(str(component.value_of(level))) for level in levels)
    tests = [f"{name} == {value.replace('{', '{{').replace('}', '}}')}" for value in values]
    return f"({' | '.join(tests)})" if len(tests) > 1 else tests[0]


def _range_test(
    component: Component, name: str, passing: list[int], occurring: Sequence[int]
) -> str:
    def text(reading: int) -> str:
        if component.level_names == WORDS:
            return WORDS[reading]
        # In braces, doubled for the template: `X == 1` would ask about one state, not all.
        return "{{" + ",".join(map(str, levels_in(component.ranges[reading]))) + "}}"

    failing = [reading for reading in range(component.max_level + 1) if reading not in passing]
    sign, operator, named = (
        ("!=", " & ", failing) if len(failing) < len(passing) else ("==", " | ", passing)
    )
    # A test of a reading that never occurs would always hold, or never.
    named = [reading for reading in named if reading in occurring] or named
    tests = [f"{name} {sign} {text(reading)}" for reading in named]
    return f"({operator.join(tests)})" if len(tests) > 1 else tests[0]
