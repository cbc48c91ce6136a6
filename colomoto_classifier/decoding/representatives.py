"""Replace interchangeable components by one representative, so that sets share their decoding."""

from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.family import Group


class CanonicalSet(NamedTuple):
    """A set with each member replaced by its representative."""

    representatives: tuple[int, ...]
    """Their positions, ascending."""
    members: dict[int, tuple[int, bool]]
    """By representative, in the order of the members: the member, and whether it is negated."""


class Representatives:
    def __init__(self, components: Components, groups: Sequence[Group]) -> None:
        self._entries = [(position, (position, False)) for position in range(len(components))]
        for group in groups:
            firsts: dict[object, int] = {}
            for position in group:
                if (component := components[position]).max_level == 1:
                    # The text of a rule is shared too, so the levels must have the same names.
                    first = firsts.setdefault((component.level_names, component.ranges), position)
                    self._entries[position] = first, (position, group[position] != group[first])

    def canonical(self, positions: Sequence[int], last: bool = False) -> CanonicalSet:
        """Of interchangeable members keep the first, as rules do, or the last, as normal forms."""
        entries = list(map(self._entries.__getitem__, positions))
        members = dict(entries)
        if len(members) < len(entries):
            chosen = members if last else dict(reversed(entries))
            members = dict(sorted(chosen.items(), key=lambda entry: entry[1]))
        return CanonicalSet(tuple(sorted(members)), members)
