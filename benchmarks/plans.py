"""The sweep's questions as plans: how many are proved optimal, and how many beat every panel."""

import os
from pathlib import Path
from typing import Any

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed
from benchmarks.sweep import readouts_of

_SECONDS = 10
_SLOWEST_SHOWN = 6


def report(folder: Path, output: Path) -> None:
    paths = sorted(folder.glob("*.bnet"))
    runs = pd.DataFrame(_run(path, readouts) for path in paths if (readouts := readouts_of(path)))
    output.mkdir(parents=True, exist_ok=True)
    runs.to_csv(output / "plans.csv", index=False)

    planned = runs.dropna(subset="cost")
    proved = planned[planned.cost == planned.lower_bound]
    print(f"\nThe load average was {os.getloadavg()[1]:.1f} on {os.cpu_count()} cores.")
    print_table(
        ["Questions", "Have a plan", f"Proved in {_SECONDS} s", "Beat the best panel", "Median"],
        [
            [
                len(runs),
                len(planned),
                len(proved),
                (planned.cost < planned.panel).sum(),
                duration(planned.seconds.median()),
            ]
        ],
    )
    print_table(
        ["Model", "Best panel", "Plan", "Lower bound", "Time"],
        (
            [run.model, *map(int, (run.panel, run.cost, run.lower_bound)), duration(run.seconds)]
            for run in planned.nlargest(_SLOWEST_SHOWN, "seconds").itertuples()
        ),
    )
    for run in runs[runs.cost.isna()].itertuples():
        print(f"\nModel {run.model}: {run.failure}")


def _run(path: Path, readouts: list[str]) -> dict[str, object]:
    # A stopped or outgrown search process is replaced here, off the clock.
    cc.classify({"A": "A"}, "A")
    asked: dict[str, Any] = {"on": "steady_states", "exclude": readouts}
    try:
        plan, seconds = timed(lambda: cc.plan(path, readouts, timeout=_SECONDS, **asked))
    except cc.ClassifierError as error:
        return {"model": path.stem, "cost": None, "failure": str(error).partition(":")[0]}
    size = int(plan.lower_bound)
    while not cc.classify(path, readouts, max_size=size, **asked):
        size += 1
    facts = {"cost": plan.cost, "lower_bound": plan.lower_bound, "seconds": seconds}
    return {"model": path.stem, "panel": size} | facts
