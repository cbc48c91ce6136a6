"""Interchangeable components as one, so that sets which differ only by those share their work."""

from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.family import Group


class Cast(NamedTuple):
    """A set in terms of the components that stand in for its members."""

    shared: tuple[int, ...]
    """The stand-ins, rising."""
    members: dict[int, tuple[int, bool]]
    """For each, in the order of the members: its member, and whether that is its opposite."""


class StandIns:
    def __init__(self, components: Components, groups: Sequence[Group]) -> None:
        self._roles = [(position, (position, False)) for position in range(len(components))]
        for group in groups:
            firsts: dict[object, int] = {}
            for position in group:
                if (component := components[position]).max_level == 1:
                    # Twins share a rule's text, so they must call their levels alike.
                    first = firsts.setdefault((component.level_names, component.ranges), position)
                    self._roles[position] = first, (position, group[position] != group[first])

    def cast(self, positions: Sequence[int], last: bool = False) -> Cast:
        """Of members that are twins, rules use the first; a normal form has only the `last`."""
        roles = list(map(self._roles.__getitem__, positions))
        members = dict(roles)
        if len(members) < len(roles):
            chosen = members if last else dict(reversed(roles))
            members = dict(sorted(chosen.items(), key=lambda role: role[1]))
        return Cast(tuple(sorted(members)), members)
