"""Questions from a start: a file of cases, and a folder's models from rest."""

import json
from pathlib import Path

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table
from benchmarks.questions import attractor_questions
from benchmarks.sweep import print_runs, run

_SECONDS = 10
_SLOW_SECONDS = 2


def report(folder: Path, cases: Path) -> None:
    """The paths in the case files are relative to the folder above `cases`."""
    runs = {"the folder, from rest with free inputs": pd.DataFrame(_from_rest(folder))}
    for name in ("starts.json", "synchronous.json"):
        runs[name] = pd.DataFrame(
            {"model": case["name"]}
            | run(cases.parent / case["model"], case["phenotypes"], _SECONDS, **_options(case))
            for case in json.loads((cases / name).read_text())
            if "phenotypes" in case
        )
    print_table(
        ["Questions", "Number", f"Finished in {_SECONDS} s", "Median", "Slowest finished"],
        (
            [
                name,
                len(some),
                some.complete.sum(),
                duration(some.seconds.median()),
                duration(some.seconds[some.complete].max()),
            ]
            for name, some in runs.items()
        ),
    )
    every = pd.concat(some.astype({"up_to": float}) for some in runs.values())
    print_runs(every[every.seconds > _SLOW_SECONDS].sort_values("seconds"))


def _from_rest(folder: Path) -> list[dict[str, object]]:
    runs = []
    for path, readouts in attractor_questions(folder, "snapshot").items():
        start = {"*": 0} | dict.fromkeys(cc.load(path).inputs, "*")
        runs.append(
            {"model": path.stem} | run(path, readouts, _SECONDS, on="attractors", start=start)
        )
    return runs


def _options(case: dict[str, dict[str, object]]) -> dict[str, object]:
    """`run` excludes the readouts itself."""
    return {name: value for name, value in case["options"].items() if name != "exclude"}
