"""Listing and counting states, beside mpbn's own iterators."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import mpbn

import colomoto_classifier as cc
from benchmarks.measure import duration, median_seconds, print_table, timed

_MODELS = ("019", "002", "072", "078")
_ROWS = 10_000
_CHAIN = 5_000


def report(folder: Path | None) -> None:
    paths = [folder / f"{number}.bnet" for number in _MODELS] if folder else []
    paths = [path for path in paths if path.exists()]
    cc.example("cell_fate").steady_states()  # Imports mpbn in the search process.
    print_table(
        ["Model", "List", "Rows", "Ours", "mpbn's iterator", "Ratio"],
        (row for path in paths for row in compare(path)),
    )
    print_table(["Work", "Time"], ((work, duration(time)) for work, time in _timings(paths)))


def compare(path: Path, limit: int = _ROWS) -> Iterator[list[object]]:
    """Time both lists of a model. Neither side's time includes reading it."""
    model = cc.load(path)
    network = mpbn.MPBooleanNetwork(model.to_minibn(), boolfunclib="aeon")
    for name, ours, theirs in (
        ("steady states", model.steady_states, network.fixedpoints),
        ("attractors", model.attractors, network.attractors),
    ):
        frame, our_time = timed(partial(ours, limit=limit))
        count, their_time = timed(partial(_length, theirs(limit=limit)))
        assert len(frame) == count
        times = map(duration, (our_time, their_time))
        yield [path.stem, name, f"{count:,}", *times, f"1/{their_time / our_time:.1f}"]


def chain(length: int) -> dict[str, str]:
    """Four inputs, and so 16 steady states."""
    return {"x0": "a & b | c & !d"} | {f"x{k}": f"!x{k - 1}" for k in range(1, length - 4)}


def _length(states: Iterator[object]) -> int:
    return sum(1 for _ in states)


def _timings(paths: list[Path]) -> Iterator[tuple[str, float]]:
    model = cc.load(chain(_CHAIN))
    for work in (model.count_steady_states, model.steady_states, model.attractors):
        yield f"A chain of {_CHAIN:,} components: `{work.__name__}()`", median_seconds(work, 3)
    for path in paths[:1]:
        yield f"BBM {path.stem}: the first row of `states`", median_seconds(partial(head, path), 3)


def head(path: Path) -> None:
    command = [sys.executable, "-m", "colomoto_classifier", "states", str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout.readline()
        assert process.stdout.readline()
        process.stdout.close()
