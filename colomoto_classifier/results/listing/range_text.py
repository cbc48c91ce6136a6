"""Ranges of levels as text that the other tools of the stack take."""

from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.readers.given.values import show_levels


class RangeText(str):
    """`*` or such as `1|2`. `ginsim.show` turns a row into numbers, and draws -1 as not fixed."""

    __slots__ = ()

    def __int__(self) -> int:
        return -1


def level_or_text(component: Component, levels: LevelSet) -> int | str:
    shown = show_levels(component, levels)
    if isinstance(shown, int):
        return shown
    return RangeText(shown if isinstance(shown, str) else "|".join(map(str, shown)))
