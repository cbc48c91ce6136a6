"""A protocol for the bench."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import combinations, combinations_with_replacement, islice, product
from math import comb
from typing import TYPE_CHECKING

from colomoto_classifier.arguments import Path
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.designs import views
from colomoto_classifier.designs.blueprint import Blueprint, grouped
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import as_json, formatted
from colomoto_classifier.messages import counted
from colomoto_classifier.storage import Stored, record

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_PAIRS_SHOWN = 10


@record("plate")
class Plate(Stored):
    """The wells and markers that tell candidates apart, and what each candidate should show.

    `design` returns one. Print or `plot` it, take `to_midas` to the bench, and give the filled
    sheet to `compare`.
    """

    __stored__ = ("_blueprint",)

    def __init__(self, blueprint: Blueprint) -> None:
        self._blueprint = blueprint

    @property
    def experiments(self) -> pd.DataFrame:
        """A row for each well, and a column for each treatment: 1 where it is given."""
        import pandas as pd

        header, rows = views.wells(self._blueprint)
        return pd.DataFrame(rows, pd.RangeIndex(1, len(rows) + 1, name="well"), header, int)

    @property
    def markers(self) -> tuple[str, ...]:
        """What to measure, in every well."""
        return tuple(marker.name for marker in self._blueprint.markers)

    @property
    def pairs(self) -> int:
        """How many pairs of candidates it tells apart."""
        return self._blueprint.choice.pairs

    @property
    def optimal(self) -> bool:
        """Whether the most pairs, the fewest wells and the fewest markers are all proved."""
        return self._blueprint.is_optimal

    @property
    def bounds(self) -> dict[str, int]:
        """What is proved of the best plate: its `most_pairs`, `fewest_experiments` and so on."""
        return self._blueprint.bounds._asdict()

    @property
    def groups(self) -> dict[str, tuple[str, ...]]:
        """The candidates that show the same on this plate, under the names in `expected`."""
        return {group.name: group.members for group in self._blueprint.groups}

    @property
    def behaviours(self) -> list[tuple[str, ...]]:
        """The candidates that show the same in every experiment, on all the markers."""
        return list(grouped(self._blueprint.candidates, self._blueprint.sorted.behaviours).values())

    @property
    def confused(self) -> Collection[tuple[str, str]]:
        """The pairs of candidates that it does not tell apart, in either order."""
        return _ConfusedPairs(self._blueprint)

    def expected(self) -> pd.DataFrame:
        """Return what each group of candidates should show in each well.

        Returns
        -------
        pandas.DataFrame
            The group, its number of candidates, the well and the markers. Where a group can show
            several patterns, it has several rows, or levels such as `0|1`.
        """
        import pandas as pd

        header, rows = views.expected(self._blueprint)
        return pd.DataFrame(rows, columns=header)

    def to_midas(self, path: Path | None = None, *, time: float | None = None) -> pd.DataFrame:
        """Return a MIDAS sheet, whose `DV:` columns you fill in with values from 0 to 1.

        Parameters
        ----------
        path
            Also write it there, as CSV. A file with other content is never overwritten.
        time
            For the column `DA:ALL`, which can stay empty.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas as pd

        header, rows = views.midas(self._blueprint, time)
        if path is not None:
            _write_new(path, formatted("csv", header, rows))
        empty = [title for title in header if title.startswith(("DA:", "DV:"))]
        return pd.DataFrame(rows, columns=header).astype(dict.fromkeys(empty, float))

    def plot(self) -> Figure:
        """Draw the treatments of each well, above what each group of candidates should show.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from colomoto_classifier.designs.drawing import plot_plate

        return plot_plate(self._blueprint)

    def report(self, form: str = "table") -> Report:
        """Return the plate as the command prints it.

        Parameters
        ----------
        form
            `"table"`, `"json"`, or `"csv"` for the MIDAS sheet.
        """
        blueprint, report = self._blueprint, self._blueprint.report()
        if form == "csv":
            return replace(report, output=[formatted(form, *views.midas(blueprint, None))])
        if form != "json":
            return replace(report, output=[f"{text}\n" for text in views.as_text(blueprint, None)])
        fields = ("pairs", "optimal", "bounds", "markers", "groups")
        tables = {"experiments": views.wells(blueprint), "expected": views.expected(blueprint)}
        values = {name: getattr(self, name) for name in fields} | {
            name: [dict(zip(header, row, strict=True)) for row in rows]
            for name, (header, rows) in tables.items()
        }
        return replace(report, output=[as_json(values | report.record())])

    def __str__(self) -> str:
        return self._blueprint.report().as_text(*views.as_text(self._blueprint, None))

    def __repr__(self) -> str:
        return self._blueprint.report().as_text(*views.as_text(self._blueprint))

    def _repr_html_(self) -> str:
        return self._blueprint.report().as_html(*views.as_html(self._blueprint))


class _ConfusedPairs(Collection[tuple[str, str]]):
    """They can be millions, so they are not listed."""

    def __init__(self, blueprint: Blueprint) -> None:
        self._blueprint = blueprint
        self._group_of = {name: k for k, one in enumerate(blueprint.groups) for name in one.members}

    def __len__(self) -> int:
        return comb(len(self._blueprint.candidates), 2) - self._blueprint.choice.pairs

    def __contains__(self, pair: object) -> bool:
        names = set(pair) if isinstance(pair, tuple | list | set | frozenset) else set()
        groups = [self._group_of[name] for name in names if name in self._group_of]
        return len(names) == len(groups) == 2 and self._blueprint.confuses(*groups)

    def __iter__(self) -> Iterator[tuple[str, str]]:
        members = [group.members for group in self._blueprint.groups]
        for one, other in combinations_with_replacement(range(len(members)), 2):
            if one == other:
                yield from combinations(members[one], 2)
            elif self._blueprint.confuses(one, other):
                yield from product(members[one], members[other])

    def __repr__(self) -> str:
        if not self:
            return "All candidates are told apart."
        lines = [f"  [{one}] and [{other}]" for one, other in islice(self, _PAIRS_SHOWN)]
        more = [f"  ... and {len(self) - len(lines):,} more"] * (len(self) > len(lines))
        return "\n".join([f"Not told apart: {counted(len(self), 'pair')}.", *lines, *more])


def _write_new(path: Path, text: str) -> None:
    """Running a notebook again must not wipe the sheet that has been filled in since."""
    try:
        with open(os.path.expanduser(path), "a+", encoding="utf-8", errors="replace") as file:
            file.seek(0)
            if not (old := file.read(len(text) + 1)):
                file.write(text)
    except OSError as error:
        raise ClassifierError(f"{os.fspath(path)} cannot be written ({error.strerror})") from None
    if old not in ("", text):
        raise ClassifierError(
            f"{os.fspath(path)} exists and may hold results: delete it, or give another name"
        )
