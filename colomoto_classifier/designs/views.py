"""A plate as rows, as text and as HTML."""

from html import escape
from typing import TypeAlias

from colomoto_classifier.attractors.phenotypes import unused
from colomoto_classifier.designs.blueprint import Blueprint
from colomoto_classifier.designs.sheets import ASSAY_NOTE
from colomoto_classifier.designs.treatments import well_text
from colomoto_classifier.layout import Grid, html_table, in_blocks, terminal_width
from colomoto_classifier.logic.cubes import LevelSet, levels_in
from colomoto_classifier.messages import counted

HeadedRows: TypeAlias = tuple[list[str], list[list[object]]]

_GROUPS_AT_A_GLANCE = 12
_CUBES_IN_A_CELL = 3


def wells(blueprint: Blueprint) -> HeadedRows:
    numbers = range(len(blueprint.treatments))
    header = [treatment.name for treatment in blueprint.treatments]
    return header, [[int(k in well) for k in numbers] for well in blueprint.choice.wells]


def expected(blueprint: Blueprint) -> HeadedRows:
    markers = [marker.name for marker in blueprint.markers]
    rows: list[list[object]] = [
        [group.name, len(group.members), well, *map(_reading, cube)]
        for group in blueprint.groups
        for well, cubes in enumerate(group.shown, 1)
        for cube in cubes
    ]
    return [*(unused(title, markers) for title in ("group", "candidates", "well")), *markers], rows


def midas(blueprint: Blueprint, time: float | None) -> HeadedRows:
    """A drug with several targets has a column for each, so the sheet needs no key."""
    choice, columns = blueprint.choice, dict[str, set[int]]()
    for number, (treatment, titles) in enumerate(
        zip(blueprint.treatments, blueprint.titles, strict=True)
    ):
        # A stimulus that no well gets is held at 0, and not left free.
        is_used = any(number in well for well in choice.wells)
        for hold, title in zip(treatment.holds, titles, strict=True):
            if is_used or hold.is_stimulus:
                columns.setdefault(f"TR:{title}", set()).add(number)
    names = [marker.name for marker in blueprint.markers]
    same: dict[str, object] = {"DA:ALL": time, **{f"DV:{name}": None for name in names}}
    same |= {f"ID:{ASSAY_NOTE}{n}": blueprint.assays[n] for n in names if n in blueprint.assays}
    return ["ID:well", "TR:cells:CellLine", *columns, *same], [
        [number, 1, *(int(not own.isdisjoint(well)) for own in columns.values()), *same.values()]
        for number, well in enumerate(choice.wells, 1)
    ]


def as_text(blueprint: Blueprint, limit: int | None = _GROUPS_AT_A_GLANCE) -> list[str]:
    return [
        part if isinstance(part, str) else in_blocks(part, terminal_width()).rstrip()
        for part in _parts(blueprint, limit)
    ]


def as_html(blueprint: Blueprint) -> list[str]:
    return [
        f"<p>{escape(part)}</p>" if isinstance(part, str) else html_table(part)
        for part in _parts(blueprint, _GROUPS_AT_A_GLANCE)
    ]


def _parts(blueprint: Blueprint, limit: int | None) -> list[str | Grid]:
    wells, groups = blueprint.choice.wells, blueprint.groups
    if not wells:
        return []
    numbers = range(1, len(wells) + 1)
    treated = [
        [str(k), well_text(blueprint.treatments, well)]
        for k, well in zip(numbers, wells, strict=True)
    ]
    shown = [[group.name, *map(_cell, group.shown)] for group in groups[:limit]]
    more = len(groups) - len(shown)
    order = ", in this order" * (len(blueprint.markers) > 1)
    return [
        [["well", "treatments"], *treated],
        f"Measure {', '.join(marker.shown for marker in blueprint.markers)}. "
        f"The levels to expect{order}:",
        [[f"{blueprint.noun}s", *(f"well {k}" for k in numbers)], *shown],
        *[f"... and {counted(more, 'more group')} in expected()"] * bool(more),
    ]


def _cell(cubes: tuple[tuple[LevelSet, ...], ...]) -> str:
    texts = [" ".join(str(_reading(levels)) for levels in cube) for cube in cubes]
    if cubes[1:] and cubes[0][1:]:
        texts = [f"({text})" for text in texts]
    return " or ".join(texts[:_CUBES_IN_A_CELL]) + " or ..." * (len(texts) > _CUBES_IN_A_CELL)


def _reading(levels: LevelSet) -> int | str:
    first, *others = levels_in(levels)
    return "|".join(map(str, [first, *others])) if others else first
