"""A folder's models on their synchronous attractors, and a sample of them beside BoolNet."""

import multiprocessing
import shutil
import subprocess
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed
from benchmarks.questions import attractor_readouts
from benchmarks.sweep import run

_MOST_SECONDS = 10
_SECONDS_BESIDE_BOOLNET = 3
_SECONDS_TO_START_R = 1
_ONE_MODEL_IN = 12
_WORKERS = 2

# R's own start is off the clock, as Python's is.
_BOOLNET = """
library(BoolNet)
seconds <- system.time({
  network <- loadNetwork(commandArgs(TRUE)[1])
  found <- getAttractors(network, method = "sat.exhaustive")
}, gcFirst = FALSE)[["elapsed"]]
cat(length(found$attractors), seconds)
"""


def report(folder: Path, timeout: float, output: Path) -> None:
    timeout, paths = min(timeout, _MOST_SECONDS), sorted(folder.glob("*.bnet"))
    output.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(
        _WORKERS,
        multiprocessing.get_context("spawn"),
        initializer=warnings.simplefilter,
        initargs=("ignore", cc.ClassifierWarning),
    ) as pool:
        runs = pd.DataFrame(pool.map(partial(_classified, timeout=timeout), paths))
        runs.to_csv(output / "synchronous.csv", index=False)
        print_table(
            ["Models", f"Finished in {timeout:g} s", "Median"],
            [[len(runs), runs.complete.sum(), duration(runs.seconds.median())]],
        )
        print("\nUnfinished:", ", ".join(runs.model[~runs.complete]) or "none")
        if not shutil.which("Rscript"):
            print("\nThere is no R here, so BoolNet was not timed.")
            return
        sample = pd.DataFrame(pool.map(_listed_by_both, paths[::_ONE_MODEL_IN]))
    sample.to_csv(output / "boolnet.csv", index=False)
    _print_comparison(sample.merge(runs))


def _classified(path: Path, timeout: float) -> dict[str, object]:
    readouts = attractor_readouts(path)["range"] or [min(cc.load(path).components)]
    try:
        figures = run(path, readouts, timeout, on="synchronous")
    except cc.ClassifierError as refusal:
        figures = {"complete": False, "seconds": timeout, "refusal": str(refusal)}
    return {"model": path.stem} | figures


def _listed_by_both(path: Path) -> dict[str, object]:
    """Time the list of attractors, from the file. What does not finish is left out."""
    row: dict[str, object] = {"model": path.stem}
    limit = _SECONDS_BESIDE_BOOLNET
    # A stopped search process is replaced here, off the clock.
    cc.load({"A": "A"}).attractors(on="synchronous")
    try:
        listed, seconds = timed(lambda: cc.load(path).attractors(on="synchronous", timeout=limit))
        if listed.attrs["complete"]:
            row |= {"count": len(listed), "count_seconds": seconds}
    except cc.ClassifierError as refusal:
        row["count_failure"] = str(refusal)
    try:
        command, most = ["Rscript", "-e", _BOOLNET, str(path)], limit + _SECONDS_TO_START_R
        answer = subprocess.run(command, capture_output=True, text=True, timeout=most, check=True)
    except subprocess.SubprocessError as failure:
        return row | {"boolnet_failure": type(failure).__name__}
    count, elapsed = answer.stdout.split()
    return row | {"boolnet": int(count), "boolnet_seconds": float(elapsed)}


def _print_comparison(sample: pd.DataFrame) -> None:
    seconds = pd.DataFrame(
        {
            "BoolNet: all attractors": sample.get("boolnet_seconds"),
            "`Model.attractors`: all attractors": sample.get("count_seconds"),
            "`classify`: all minimal sets": sample.seconds.where(sample.complete),
        }
    )
    seconds = seconds.where(seconds <= _SECONDS_BESIDE_BOOLNET)
    by_all = seconds.dropna()
    print_table(
        [
            f"Of {len(sample)} models",
            f"Finished in {_SECONDS_BESIDE_BOOLNET} s",
            f"Median of the {len(by_all)} that all finish",
            "Their total",
        ],
        (
            [job, seconds[job].count(), duration(times.median()), duration(times.sum())]
            for job, times in by_all.items()
        ),
    )
    counted = sample.loc[by_all.index]
    print(
        "\nThe counts differ on:",
        ", ".join(counted.model[counted["count"] != counted.boolnet]) or "none",
    )
