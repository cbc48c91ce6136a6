"""A folder's models on their minimal trap spaces, beside the time that mpbn needs to list them."""

from functools import partial
from pathlib import Path

import mpbn
import pandas as pd

from benchmarks.measure import duration, print_table, seconds_within
from benchmarks.questions import READINGS, attractor_questions
from benchmarks.sweep import print_runs, run

_MOST_SECONDS = 30
_MOST_SECONDS_TO_LIST = 0.5
_SLOW_SECONDS = 2


def report(folder: Path, timeout: float, output: Path) -> None:
    timeout = min(timeout, _MOST_SECONDS)
    runs = pd.DataFrame(
        {"stem": path.stem, "readings": readings, "model": f"{path.stem}, {readings}s"}
        | run(path, readouts, timeout, on="attractors", readings=readings)
        for readings in READINGS
        for path, readouts in attractor_questions(folder, readings).items()
    )
    listing = {stem: listing_seconds(folder / f"{stem}.bnet") for stem in runs.stem.unique()}
    runs["listing"] = runs.stem.map(listing).astype(float)
    output.mkdir(parents=True, exist_ok=True)
    runs.to_csv(output / "trap_spaces.csv", index=False)

    print_table(
        [
            "Readings",
            "Questions",
            f"Finished in {timeout:g} s",
            "Median",
            f"Listed by mpbn in {duration(_MOST_SECONDS_TO_LIST)}",
            "On those, our median",
            "mpbn's median",
        ],
        (_summary(str(readings), some) for readings, some in runs.groupby("readings", sort=False)),
    )
    print_runs(runs[runs.seconds > _SLOW_SECONDS].sort_values("seconds"))


def listing_seconds(path: Path) -> float | None:
    """Time mpbn from the file to the last minimal trap space. None if that takes too long."""
    return seconds_within(_MOST_SECONDS_TO_LIST, partial(_count_trap_spaces, path))


def _count_trap_spaces(path: Path) -> int:
    return sum(1 for _ in mpbn.load(str(path)).attractors())


def _summary(readings: str, runs: pd.DataFrame) -> list[object]:
    listed = runs.dropna(subset="listing")
    return [
        readings,
        len(runs),
        runs.complete.sum(),
        duration(runs.seconds.median()),
        len(listed),
        duration(listed.seconds.median()),
        duration(listed.listing.median()),
    ]
