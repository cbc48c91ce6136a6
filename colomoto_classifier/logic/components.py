"""The things that can be measured, and how the names that users type are resolved."""

import difflib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.storage import record

Levels: TypeAlias = tuple[int, ...]
"""One level for each component of a sequence."""


@record("component")
@dataclass(frozen=True)
class Component:
    """One thing to measure, read at a level from 0 to `max_level`."""

    name: str
    max_level: int = 1
    label: str | None = None
    """Another name for it, accepted wherever its name is."""
    level_names: tuple[int | str, ...] = ()
    """What a data table calls each level, where that is not the level itself."""

    shown_by_label: bool = True
    """False where the label is a description, and people use the name."""
    ranges: tuple[int, ...] = ()
    """If it is read as a range: the model's levels, as a bit mask, that each reading stands for."""
    aliases: tuple[str, ...] = ()
    """Ids in the file that are not its name. They are accepted, but never shown."""

    @property
    def shown(self) -> str:
        return self.label if self.label and self.shown_by_label else self.name

    def value_of(self, level: int) -> int | str:
        return self.level_names[level] if self.level_names else level


@record("components")
class Components:
    """The components of a model or table, in its order."""

    __stored__ = ("_components",)

    def __init__(self, components: Iterable[Component]) -> None:
        self._components = tuple(components)
        self.names = tuple(component.name for component in self._components)
        self._positions = {name: position for position, name in enumerate(self.names)}

    def __len__(self) -> int:
        return len(self._components)

    def __iter__(self) -> Iterator[Component]:
        return iter(self._components)

    def __getitem__(self, position: int) -> Component:
        return self._components[position]

    def find(self, name: object) -> int | None:
        """Return the position of the component with this name or, failing that, id or label."""
        if not isinstance(name, str):
            return None
        if name in self._positions:
            return self._positions[name]
        if name in self._aliased:
            return self._aliased[name]
        labelled = self._labelled.get(name, [])
        if len(labelled) > 1:
            names = ", ".join(self.names[position] for position in labelled)
            raise ClassifierError(f"the label {name!r} is shared by {names}: use one of these")
        return labelled[0] if labelled else None

    def position(self, name: object) -> int:
        """Like `find`, but an unknown name is an error that offers the nearest ones."""
        position = self.find(name)
        if position is None:
            if isinstance(name, str) and "," in name:
                parts = [part.strip() for part in name.split(",")]
                if all(part in self._positions for part in parts):
                    raise ClassifierError(f"unknown component {name!r}; give a list: {parts}")
            known = [*self.names, *self._labelled]
            raise ClassifierError(f"unknown component {name!r}{suggestion(name, known)}")
        return position

    def positions(self, names: str | Iterable[str]) -> list[int]:
        """Return the distinct positions of one name or several, in the order given."""
        return list(dict.fromkeys(map(self.position, one_or_many(names))))

    def find_bit(self, name: object) -> tuple[int, int] | None:
        """Return the position and the threshold that a bit name such as `X_b2` stands for."""
        return self._bits.get(name) if isinstance(name, str) else None

    @cached_property
    def bit_names(self) -> tuple[tuple[str, ...], ...]:
        """The names of each component's threshold bits: bioLQM's, with `_` added on a clash."""
        taken = set(self.names)
        all_names = []
        for component in self:
            names = [component.name]
            if component.max_level > 1:
                stem, thresholds = component.name, range(1, component.max_level + 1)
                while not taken.isdisjoint(names := [f"{stem}_b{k}" for k in thresholds]):
                    stem += "_"
                taken.update(names)
            all_names.append(tuple(names))
        return tuple(all_names)

    @cached_property
    def all_bit_names(self) -> tuple[str, ...]:
        return tuple(name for names in self.bit_names for name in names)

    @cached_property
    def display_names(self) -> tuple[str, ...]:
        """What to show people: the label, with the name added where the label is ambiguous."""
        uses = Counter(text for c in self for text in {c.name, c.label or c.name})
        return tuple(
            c.shown if c.shown == c.name or uses[c.shown] == 1 else f"{c.label} ({c.name})"
            for c in self
        )

    def named_by_labels(self) -> "Components":
        """Make each label the name, unless another component answers to it too."""
        uses = Counter(text for c in self for text in {c.name, c.label, *c.aliases})
        return Components(
            replace(c, name=c.label, aliases=(*c.aliases, c.name))
            if c.label and c.label != c.name and uses[c.label] == 1
            else c
            for c in self
        )

    def state(self, levels: Levels) -> dict[str, int | str]:
        return {c.name: c.value_of(level) for c, level in zip(self, levels, strict=True)}

    @cached_property
    def _aliased(self) -> dict[str, int]:
        return {alias: position for position, c in enumerate(self) for alias in c.aliases}

    @cached_property
    def _labelled(self) -> dict[str, list[int]]:
        labelled: dict[str, list[int]] = {}
        for position, component in enumerate(self):
            if component.label:
                for text in {component.label, self.display_names[position]}:
                    labelled.setdefault(text, []).append(position)
        return labelled

    @cached_property
    def _bits(self) -> dict[str, tuple[int, int]]:
        return {
            name: (position, threshold)
            for position, names in enumerate(self.bit_names)
            for threshold, name in enumerate(names, 1)
        }


def suggestion(name: object, known: Sequence[str]) -> str:
    """Return '; did you mean ...?' for the known names nearest to a wrong one, if any."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    folded = str(name).casefold()
    nearest = difflib.get_close_matches(folded, by_folded, n=3) or [
        candidate for candidate in by_folded if folded and folded in candidate
    ]
    if not nearest:
        return ""
    return f"; did you mean {' or '.join(repr(by_folded[near]) for near in nearest[:3])}?"
