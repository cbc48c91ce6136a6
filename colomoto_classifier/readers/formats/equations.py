r"""Plain equations, as papers print them: `A = B AND NOT C`. A name alone is an input.

>>> read_equations("A = B AND NOT A\nB").components.names
('A', 'B')
"""

import re
from collections.abc import Collection, Mapping
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.bnet import without_probability
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.rules import NAME, Definition, define
from colomoto_classifier.readers.text import statements

_Equation: TypeAlias = tuple[str, str, str]
"""A place, a name and a rule."""

# Cell Collective writes names such as G(i/o).
_NAME = re.compile(rf"{NAME}(?:\([^\s()=,]*+\)\w*+)*+")
_OPERATOR = r"(?i:and|or|not)(?![^\s(!~])"
# Its names can also be several words, such as `Cyclin D`.
_WORDS = re.compile(rf"(?!{_OPERATOR}){_NAME.pattern}(?:[^\S\t]++(?!{_OPERATOR}){_NAME.pattern})*+")
_OPERAND = re.compile(rf"""{_OPERATOR}|"[^"]*+"|'[^']*+'|`[^`]*+`|({_WORDS.pattern})""")
_OTHER_OPERATOR = re.compile(r"xor|xnor|nand|nor|if|then|else|[-+/.·]|[^\w -~]", re.IGNORECASE)
# Cell Collective starts every rule with a bracket and a space.
_CELL_COLLECTIVE_RULE = re.compile(r"(?:NOT ++)?\( ")
_NUMBERED = re.compile(r"[0-9]++[.:]? ")
_EQUATION = re.compile(
    rf"((?:{_WORDS.pattern}|{_NAME.pattern})(?:\s*+\(\s*+t\s*+\+\s*+1\s*+\))?)\s*+:?=(?!=)(.*)"
)
_NOW = re.compile(r"\(\s*+t\s*+\)")
_NEXT = re.compile(r"(?:\(\s*+t\s*+\+\s*+1\s*+\)|['\N{PRIME}\N{RIGHT SINGLE QUOTATION MARK}])$")
_UPDATE_OF = re.compile(r"(?:f_?|next_)(.+)|(.+)(?:_next|_new|\+)|d(.+)/dt")
_SETTING_WORD = re.compile(r"[a-z_]{3,}")


def read_equations(text: str) -> Network:
    equations, listed = [], {}
    for place, line in statements(text):
        if equation := _EQUATION.fullmatch(line):
            with located(place):
                rule = without_probability(equation[2].strip())
            equations.append((place, _spaced_once(equation[1].removesuffix(":")), rule))
        elif _is_name(line):
            listed[_spaced_once(line)] = place
        else:
            raise _no_equation(place, line)
    equations = _without_time(equations)
    used = {name for *_, rule in equations for name in _operands(rule)}
    spaced = _check_spaced_names(equations, listed, used)
    for place, _, rule in equations:
        if rule == "Random":
            raise ClassifierError(f"{place}: it holds initial values, but no rule such as 'A* = B'")
    names = {*listed, *spaced, *(name for _, name, _ in equations)}
    definitions = [
        Definition(place, name, _with_quotes(rule, names)) for place, name, rule in equations
    ]
    network = define(definitions, listed)
    if len(equations) > 1 and not listed:
        _check_if_unlinked(equations, used)
    known = used.union(name for _, name, _ in equations)
    if unused := [name for name in listed if name not in known]:
        warn(f"read as free inputs, though no rule uses them: {listing(unused)}")
    return network


def _check_spaced_names(
    equations: list[_Equation], listed: Mapping[str, str], used: Collection[str]
) -> list[str]:
    """Refuse words that are more likely a title, a numbering or an expression than one name.

    Return the operands of several words that are names even if no line defines or lists them,
    which holds only for rules in Cell Collective's form.
    """
    for name, place in listed.items():
        if " " in name and name not in used:
            raise _no_equation(place, name)
    defined = {name for _, name, _ in equations}
    is_cell_collective = all(_CELL_COLLECTIVE_RULE.match(rule) for *_, rule in equations)
    may_be_outputs = is_cell_collective or not defined.isdisjoint(used)
    for place, name, rule in equations:
        if " " in name and name not in used and (_NUMBERED.match(name) or not may_be_outputs):
            raise _no_equation(place, f"{name} = {rule}")
    if not is_cell_collective:
        return []
    spaced = (name for name in used if " " in name)
    return [name for name in spaced if not any(map(_OTHER_OPERATOR.fullmatch, name.split()))]


def _no_equation(place: str, line: str) -> ClassifierError:
    return ClassifierError(
        f"{place}: expected an equation such as 'A = B AND NOT C', not {excerpt(line)}"
    )


def _check_if_unlinked(equations: list[_Equation], used: Collection[str]) -> None:
    """Refuse if no rule depends on another, as in a file of settings `key = value`."""
    names = [name for _, name, _ in equations]
    if not set(names).isdisjoint(used):
        return
    are_words = all(_SETTING_WORD.fullmatch(side) for _, *sides in equations for side in sides)
    if are_words and any(rule not in ("true", "false") for *_, rule in equations):
        raise ClassifierError(
            "it looks like a list of settings, not a model: no rule depends on another. If these "
            "are rules, list their inputs, each alone on a line"
        )
    updates = [_UPDATE_OF.fullmatch(name) for name in names]
    if all(updates) and any(update[update.lastindex or 0] in used for update in updates if update):
        raise ClassifierError(
            f"{listing(names)} may be the next values of other names. If so, write those on the "
            "left, as in 'A = B AND NOT C'; if not, list the inputs, each alone on a line"
        )


def _without_time(equations: list[_Equation]) -> list[_Equation]:
    """Read `A(t+1) = B(t)` and `A' = B` as `A = B`. A prime on only some names is part of them."""
    if not all(_NEXT.search(name) for _, name, _ in equations):
        for place, name, _ in equations:
            if name.endswith(")") and _NEXT.search(name):
                raise ClassifierError(f"{place}: only some of the equations have '(t+1)'")
        return equations
    return [
        (place, _NEXT.sub("", name).strip(), _NOW.sub("", rule)) for place, name, rule in equations
    ]


def _with_quotes(rule: str, names: Collection[str]) -> str:
    """Keep the spaces and brackets of a name from being read as those of the expression."""

    def written(operand: re.Match[str]) -> str:
        name = _spaced_once(operand[1] or "")
        return quoted(name) if name in names and not re.fullmatch(NAME, name) else operand[0]

    return _OPERAND.sub(written, rule)


def _operands(rule: str) -> list[str]:
    return [_spaced_once(words) for words in _OPERAND.findall(rule) if words]


def _spaced_once(words: str) -> str:
    return " ".join(words.split())


def _is_name(line: str) -> bool:
    return bool(_NAME.fullmatch(line) or _WORDS.fullmatch(line))


def _recognises(file: Document) -> object:
    lines = (line for _, line in statements(file.text) if not _is_name(line))
    return _EQUATION.match(next(lines, ""))


FORMAT = Format(_recognises, lambda file: read_equations(file.text))
