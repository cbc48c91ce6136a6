"""A DataFrame as the text of a `--format`."""

from typing import TYPE_CHECKING

from colomoto_classifier.cli.output import tabulated

if TYPE_CHECKING:
    import pandas as pd


def frame_text(frame: "pd.DataFrame", form: str) -> str:
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    if form != "json":
        rows = [list(map(_in_one_cell, row)) for row in rows]
    return tabulated(form, list(frame.columns), rows)


def _in_one_cell(value: object) -> object:
    if isinstance(value, dict):
        return ", ".join(f"{name}={_levels(levels)}" for name, levels in value.items())
    return tuple(map(str, value)) if isinstance(value, tuple) else value


def _levels(levels: object) -> str:
    return "|".join(map(str, levels)) if isinstance(levels, tuple) else str(levels)
