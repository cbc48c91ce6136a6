r"""Plain equations, as papers print them: `A = B AND NOT C`. A name alone is an input.

>>> read_equations("A = B AND NOT A\nB").components.names
('A', 'B')
"""

import re
from collections.abc import Collection
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.plumbing.definitions import NAME, Definition, define
from colomoto_classifier.readers.plumbing.text import statements

_Equation: TypeAlias = tuple[str, str, str]
"""A place, a name and a rule."""

# Cell Collective writes names such as G(i/o).
_NAME = re.compile(rf"{NAME}(?:\([^\s()=,]*+\)\w*+)*+")
_EQUATION = re.compile(rf"({_NAME.pattern}(?:\s*+\(\s*+t\s*+\+\s*+1\s*+\))?)\s*+:?=(?!=)(.*)")
_NOW = re.compile(r"\(\s*+t\s*+\)")
_NEXT = re.compile(r"(?:\(\s*+t\s*+\+\s*+1\s*+\)|['\N{PRIME}\N{RIGHT SINGLE QUOTATION MARK}])$")
_UPDATE_OF = re.compile(r"f_?.+|next_.+|.+_(?:next|new)|.+\+|d.+/dt")
_SETTING_WORD = re.compile(r"[a-z_]{3,}")


def read_equations(text: str) -> Network:
    equations, listed = [], []
    for place, line in statements(text):
        if equation := _EQUATION.fullmatch(line):
            equations.append((place, equation[1].removesuffix(":"), equation[2].strip()))
        elif _NAME.fullmatch(line):
            listed.append(line)
        else:
            raise ClassifierError(
                f"{place}: expected an equation such as 'A = B AND NOT C', not {excerpt(line)}"
            )
    equations = _without_time(equations)
    builder = NetworkBuilder()
    for place, name, rule in equations:
        with located(place):
            builder.declare(name)
            if rule == "Random":
                raise ClassifierError("it holds initial values, but no rule such as 'A* = B'")
    names = {*listed, *(name for _, name, _ in equations)}
    definitions = [
        Definition(f"{place}, rule of {name}", name, _with_quotes(rule, names))
        for place, name, rule in equations
    ]
    network = define(builder, definitions, listed)
    if len(equations) > 1 and not listed:
        _check_if_unlinked(equations)
    # Components are declared in this order: with a rule, used by a rule, only listed.
    if unused := network.components.names[len(definitions) + len(builder.undeclared) :]:
        warn(f"read as free inputs, though no rule uses them: {listing(unused)}")
    return network


def _check_if_unlinked(equations: list[_Equation]) -> None:
    """Warn or refuse if no rule depends on another, as in a file of settings `key = value`."""
    names = [name for _, name, _ in equations]
    if not set(names).isdisjoint(word for *_, rule in equations for word in re.findall(NAME, rule)):
        return
    are_words = all(_SETTING_WORD.fullmatch(side) for _, *sides in equations for side in sides)
    if are_words and any(rule not in ("true", "false") for *_, rule in equations):
        raise ClassifierError(
            "it looks like a list of settings, not a model: no rule depends on another. If these "
            "are rules, list their inputs, each alone on a line"
        )
    if all(map(_UPDATE_OF.fullmatch, names)):
        warn(
            f"read as components of their own, which no rule uses: {listing(names)}. If they are "
            "the next values of the other names, write those on the left, as in 'A = B AND NOT C'"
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
    """Keep the brackets of a name from being read as those of the expression."""
    return _NAME.sub(lambda m: quoted(m[0]) if "(" in m[0] and m[0] in names else m[0], rule)


def _recognises(file: Document) -> object:
    lines = (line for _, line in statements(file.text) if not _NAME.fullmatch(line))
    return _EQUATION.match(next(lines, ""))


FORMAT = Format(_recognises, lambda file: read_equations(file.text))
