"""One question for each .bnet file of a folder, with a cactus plot and the peak memory."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

import colomoto_classifier as cc
from benchmarks.measure import duration, peak_megabytes, print_table, timed
from benchmarks.questions import regulators_in

_BOUNDS = {"all sizes": None, "max_size=3": 3}
_SLOWEST_SHOWN = 6


def readouts_of(path: Path) -> list[str]:
    """Return the first three components by name that regulate nothing and are not constant."""
    model = cc.load(path)
    readouts: list[str] = []
    for name in sorted(model.components.keys() - regulators_in(path)):
        try:
            is_constant = cc.check(model, name, [], on="steady_states", include=[])
        except cc.ClassifierError:
            return []  # There is no steady state.
        if not is_constant:
            readouts.append(name)
        if len(readouts) == 3:
            break
    return readouts


def report(folder: Path, timeout: float, output: Path) -> None:
    paths = sorted(folder.glob("*.bnet"))
    questions = {path: readouts for path in paths if (readouts := readouts_of(path))}
    runs = pd.DataFrame(
        {"model": path.stem, "bound": bound}
        | run(path, readouts, timeout, on="steady_states", max_size=max_size)
        for bound, max_size in _BOUNDS.items()
        for path, readouts in questions.items()
    )
    output.mkdir(parents=True, exist_ok=True)
    runs.to_csv(output / "sweep.csv", index=False)
    _cactus_plot(runs).savefig(output / "cactus.png")

    print(f"\n{len(questions)} of {len(paths)} models have the question.")
    print_table(
        ["Sets wanted", "Finished", "Median", "Slowest finished", "Peak memory of those"],
        (
            [
                bound,
                len(done),
                duration(done.seconds.median()),
                duration(done.seconds.max()),
                f"{done.megabytes.max():.0f} MB",
            ]
            for bound, done in runs[runs.complete].groupby("bound")
        ),
    )
    print_runs(runs.nlargest(_SLOWEST_SHOWN, "seconds"))


def print_runs(runs: pd.DataFrame) -> None:
    print_table(
        ["Model", "Sets", "Time", "Peak memory", "Exact"],
        (
            [
                one.model,
                f"{one.sets:,}",
                duration(one.seconds),
                f"{one.megabytes:.0f} MB",
                "in full" if one.complete else f"up to size {one.up_to:.0f}",
            ]
            for one in runs.itertuples()
        ),
    )


def run(path: Path, readouts: list[str], timeout: float, **options: Any) -> dict[str, object]:
    """Time one question, from the file to exact counts. The options are those of `classify`."""

    def answer() -> tuple[cc.Classifiers, dict[int, int]]:
        found = cc.classify(path, readouts, exclude=readouts, timeout=timeout, **options)
        return found, found.count_by_size()

    # A stopped or outgrown search process is replaced here, off the clock.
    cc.classify({"A": "A"}, "A")
    with peak_megabytes() as peak:
        (found, by_size), seconds = timed(answer)
    return {
        "readouts": " ".join(readouts),
        "sets": found.count(),
        "by_size": by_size,
        "complete": found.complete,
        "up_to": found.complete_up_to,
        "seconds": seconds,
        "megabytes": peak[0],
    }


def _cactus_plot(runs: pd.DataFrame) -> Figure:
    figure = Figure((6, 3.6), layout="constrained")
    axes = figure.subplots()
    for bound, done in runs[runs.complete].groupby("bound"):
        axes.semilogy(range(1, len(done) + 1), sorted(done.seconds), ".-", label=bound)
    axes.set(xlabel="models answered", ylabel="seconds, from file to exact counts")
    axes.grid(alpha=0.3)
    axes.legend()
    return figure
