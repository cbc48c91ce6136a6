"""The data behind a `Plate`, and what it says of itself."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb
from typing import NamedTuple, TypeVar

from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.designs.patterns import Expected, Fields, Shown
from colomoto_classifier.designs.treatments import Experiment, Treatment
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.messages import counted
from colomoto_classifier.storage import record

_CANDIDATES_NAMED = 8
_LONGEST_GROUP_NAME = 60

Key = TypeVar("Key", bound=Hashable)


@record("sorted candidates")
class Sorted(NamedTuple):
    behaviours: tuple[int, ...]
    """By candidate. Those of one behaviour show the same in every experiment."""
    pairs: int
    """How many pairs of candidates all experiments together tell apart."""


@record("choice")
class PlateChoice(NamedTuple):
    wells: tuple[Experiment, ...]
    panel: tuple[int, ...]
    pairs: int
    expected: Expected


@record("bounds")
class Bounds(NamedTuple):
    """What is proved. Each of the later ones holds for the plates that are best in the earlier."""

    most_pairs: int
    fewest_experiments: int
    fewest_markers: int


class Lookalikes(NamedTuple):
    """The candidates that show the same on a plate."""

    name: str
    members: tuple[str, ...]
    shown: tuple[tuple[Cube, ...], ...]
    """By well."""


@record("blueprint")
@dataclass(frozen=True)
class Blueprint:
    noun: str
    """What the candidates are: 'model' or 'mutant'."""
    candidates: tuple[str, ...]
    treatments: tuple[Treatment, ...]
    measurable: tuple[Component, ...]
    experiments: int
    """How many there were to choose from."""
    shows_all: bool
    assumptions: tuple[Fact, ...]
    titles: tuple[tuple[str, ...], ...]
    """For each treatment, its columns in a MIDAS sheet."""
    assays: dict[str, str]
    """For each marker that is an assay, what it reads."""
    sorted: Sorted
    choice: PlateChoice
    bounds: Bounds
    stopped_because: str | None = None

    @property
    def markers(self) -> list[Component]:
        return [self.measurable[marker] for marker in self.choice.panel]

    @property
    def is_optimal(self) -> bool:
        choice = self.choice
        return (choice.pairs, len(choice.wells), len(choice.panel)) == self.bounds

    @cached_property
    def groups(self) -> list[Lookalikes]:
        """The largest come first."""
        showing = grouped(
            self.candidates, [self.choice.expected[k] for k in self.sorted.behaviours]
        )
        return [Lookalikes(group_name(names), names, shown) for shown, names in showing.items()]

    @cached_property
    def _packed(self) -> tuple[Fields, list[list[Shown]]]:
        fields = Fields([marker.max_level for marker in self.markers])
        wells = (group.shown for group in self.groups)
        return fields, [[frozenset(map(fields.cube, cubes)) for cubes in own] for own in wells]

    def confuses(self, one: int, other: int) -> bool:
        """Tell whether the plate fails to tell two groups apart."""
        fields, shown = self._packed
        may_share = not self.shows_all
        return one == other or (
            may_share and all(map(fields.share_a_pattern, shown[one], shown[other]))
        )

    def headline(self) -> str:
        choice, count = self.choice, len(self.candidates)
        if not choice.pairs:
            return f"No plate tells any two of the {counted(count, self.noun)} apart"
        total = comb(count, 2)
        pairs = f"{choice.pairs:,} of the {total:,} pairs of" if choice.pairs < total else "all"
        wells, markers = counted(len(choice.wells), "well"), counted(len(choice.panel), "marker")
        kind = "An optimal plate" if self.is_optimal else "A plate"
        return f"{kind}: {wells} and {markers} tell apart {pairs} {counted(count, self.noun)}"

    def captions(self) -> list[Fact]:
        if self.is_optimal:
            return []
        choice = self.choice
        reached = choice.pairs, len(choice.wells), len(choice.panel)
        return [wording.plate_not_proved(self.stopped_because, reached, tuple(self.bounds))]

    def report(self) -> Report:
        facts = [*self._on_what_is_left(), *self.assumptions]
        return Report(self.headline(), facts, notice=next(iter(self.captions()), None))

    def _on_what_is_left(self) -> Iterator[Fact]:
        alike = list(grouped(self.candidates, self.sorted.behaviours).values())
        if len(alike) < len(self.candidates):
            names = [group for group in alike if group[1:]]
            is_short = sum(map(len, names)) <= _CANDIDATES_NAMED
            yield wording.behaviours(
                self.noun,
                len(self.candidates),
                len(alike),
                self.experiments,
                names if is_short else [],
            )
        differing = comb(len(self.candidates), 2) - sum(comb(len(group), 2) for group in alike)
        if self.sorted.pairs < differing:
            yield wording.shared_patterns(differing - self.sorted.pairs)
        if self.bounds.most_pairs < self.sorted.pairs:
            yield wording.more_wells(self.sorted.pairs)
        if self.shows_all and self.choice.pairs:
            yield wording.needs_many_cells()


def grouped(names: Sequence[str], keys: Sequence[Key]) -> dict[Key, tuple[str, ...]]:
    """Return the names by their keys, the largest group first."""
    groups: dict[Key, list[str]] = {}
    for name, key in zip(names, keys, strict=True):
        groups.setdefault(key, []).append(name)
    return {key: tuple(own) for key, own in sorted(groups.items(), key=lambda one: -len(one[1]))}


def group_name(members: Sequence[str]) -> str:
    first, *others = members
    if not others:
        return first
    in_full = ", ".join(f"[{name}]" for name in members)
    return in_full if len(in_full) <= _LONGEST_GROUP_NAME else f"[{first}] and {len(others):,} more"
